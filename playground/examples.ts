import hopping from "./hopping.wick?raw";

const shipped = import.meta.glob<string>("../dsl/examples/*.wick", { query: "?raw", import: "default", eager: true });

export const EXAMPLES: ReadonlyMap<string, string> = new Map([
  ["hopping", hopping],
  ...Object.entries(shipped).map(([path, text]) => [path.replace(/^.*\/|\.wick$/g, ""), text] as const),
]);
