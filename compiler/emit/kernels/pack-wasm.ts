import { deflateSync } from "fflate";

/** Turns WebAssembly's text format into a binary. */
export type Assembler = (text: string) => Uint8Array;

/** Declares some modules as `PackedModules`. They are much alike, so deflated together they take little more than one does. */
export function packedModules(name: string, modules: readonly (readonly [key: string, binary: Uint8Array])[]): string {
  let end = 0;
  const spans = modules.map(([key, { length }]) => {
    end += length;
    return `${key}: [${end - length}, ${end}]`;
  });
  const deflated = deflateSync(Buffer.concat(modules.map(([, binary]) => binary)), { level: 9, mem: 12 });
  const text = Buffer.from(deflated).toString("base64");
  return `export const ${name} = {\n  spans: { ${spans.join(", ")} },\n  text: "${text}" as string,\n} as const;\n`;
}
