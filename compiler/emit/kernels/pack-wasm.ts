import { toBase85 } from "../../../runtime/wasm/base85.js";

/** What makes WebAssembly's text format into something to ship. Only `npm run generate` has these tools. */
export interface WasmTools {
  assemble(text: string): Uint8Array;
  /** An LZMA stream with no header. */
  compress(data: Uint8Array): Uint8Array;
}

/** Declares `MODULES` as the runtime's `PackedModules`. They are much alike, so together they take little more than one does. */
export function packedModules(texts: Readonly<Record<string, string>>, { assemble, compress }: WasmTools): string {
  const binaries = Object.values(texts).map(assemble);
  let end = 0;
  const spans = Object.keys(texts).map((key, at) => {
    end += binaries[at].length;
    return `${key}: [${end - binaries[at].length}, ${end}]`;
  });
  const text = toBase85(compress(Buffer.concat(binaries)));
  return `export const MODULES = {\n  spans: { ${spans.join(", ")} },\n  text: "${text}" as string,\n} as const;\n`;
}
