import { ELEMENTS } from "../../../runtime/element.js";
import * as TAPE_LAYOUT from "../../../runtime/tape.js";
import { C_ENTRIES } from "./c-entries.js";
import { axes } from "./description/axes.js";
import { combination } from "./description/combination.js";
import { loops } from "./description/loops.js";
import { microKernels } from "./description/micro-kernel.js";
import { moves } from "./description/moves.js";
import { packing } from "./description/packing.js";
import { product } from "./description/product.js";
import { tape } from "./description/tape.js";
import { task } from "./description/task.js";
import type { Variant } from "./description/variant.js";
import type { KernelFunction } from "./ir.js";
import { C_INTRINSICS, C_TYPES, lowerToC } from "./lower-c.js";
import { lowerToTypeScript } from "./lower-typescript.js";
import { lowerToWasm } from "./lower-wasm.js";
import { packedModules, type WasmTools } from "./pack-wasm.js";
import { parseKernels } from "./parse.js";
import { C_THREADS } from "./threads.js";
import { vectorLanes } from "./wasm-intrinsics.js";

const HEADER = "// Generated from compiler/emit/kernels by `npm run generate`. Do not edit.";

type Tile = Pick<Variant, "tileRows" | "tileVectors">;

/** Real and complex register tiles. They leave room for one row of operands and one broadcast value. */
const TILES = {
  scalar: [tile(3, 3), tile(1, 2)],
  // The engine keeps a register for itself, and loads all of a step's operands before it multiplies.
  wasm: [tile(4, 2), tile(2, 2)],
  sixteenRegisters: [tile(6, 2), tile(3, 2)],
  thirtyTwoRegisters: [tile(8, 3), tile(4, 3)],
};

function tile(tileRows: number, tileVectors: number): Tile {
  return { tileRows, tileVectors };
}

/** The general tier, which can run any tape. Each kernel comes after those that it calls. */
function describe(variant: Variant): KernelFunction[] {
  const parts = [microKernels, () => axes, packing, moves, product, loops, task, tape, combination];
  return parseKernels(parts.map((part) => part(variant)).join("\n"));
}

/** The general kernels of each back end, with paths relative to generated/. */
export function generalKernelFiles(tools: WasmTools): { path: string; text: string }[] {
  return [
    { path: "kernels/js-real.ts", text: typeScriptModule(false) },
    { path: "kernels/js-complex.ts", text: typeScriptModule(true) },
    { path: "kernels/wasm.ts", text: wasmModules(tools) },
    { path: "kernels/c.ts", text: `${HEADER}\nexport const GENERAL_KERNELS: string = \`${cSource()}\`;\n` },
  ];
}

function usedConstants(code: string, constants: Readonly<Record<string, number>>): [string, number][] {
  return Object.entries(constants).filter(([name]) => new RegExp(`\\b${name}\\b`).test(code));
}

function typeScriptModule(complex: boolean): string {
  const { tileRows, tileVectors } = TILES.scalar[Number(complex)];
  const code = describe({ complex, wide: false, native: false, tileRows, tileVectors })
    .map(lowerToTypeScript)
    .join("\n\n");
  const sizes = {
    WIDTH: complex ? 2 : 1,
    LANES: 1,
    VECTOR_ELEMENTS: 1,
    TILE_ROWS: tileRows,
    TILE_ELEMENTS: tileVectors,
  };
  return [
    HEADER,
    'import type { SpecialKernel } from "../../runtime/backends/backend.js";',
    "",
    ...usedConstants(code, { ...sizes, ...TAPE_LAYOUT }).map(([name, value]) => `const ${name} = ${value};`),
    "",
    code,
    "",
    "export const kernels = { runTape, tileRows: TILE_ROWS, tileColumns: TILE_ELEMENTS };",
    "export { combine };\n",
  ].join("\n");
}

function wasmModules(tools: WasmTools): string {
  const tiles: string[] = [];
  const texts: Record<string, string> = {};
  for (const [type, { bits, width }] of Object.entries(ELEMENTS)) {
    const complex = width === 2;
    const { tileRows, tileVectors } = TILES.wasm[Number(complex)];
    const vectorElements = vectorLanes(bits) / width;
    const tileColumns = tileVectors * vectorElements;
    const kernels = describe({ complex, wide: true, native: false, tileRows, tileVectors });
    const constants = { ...TAPE_LAYOUT, TILE_ROWS: tileRows, TILE_ELEMENTS: tileColumns };
    texts[type] = lowerToWasm(kernels, { bits, complex, constants, exports: ["runTape"] });
    tiles.push(`  ${type}: { tileRows: ${tileRows}, tileColumns: ${tileColumns}, vectorElements: ${vectorElements} },`);
  }
  return [HEADER, "export const TILES = {", ...tiles, "};", packedModules(texts, tools)].join("\n");
}

/** One text for every element type and processor. The preprocessor picks its part when it is compiled. */
function cSource(): string {
  const eitherType = (text: (complex: boolean) => string): string =>
    `#if COMPLEX\n${text(true)}\n#else\n${text(false)}\n#endif`;
  const lowered = (tiles: readonly Tile[], complex: boolean): string[] =>
    lowerToC(describe({ complex, wide: true, native: true, ...tiles[Number(complex)] })).split("\n\n");
  // The kernels up to the last that depends on the tile stand once for each tile, and the others only once.
  const boundary = (kernels: readonly string[]): number =>
    kernels.findIndex((text) => text.includes("k_packRows(")) + 1;
  const tiled = (tiles: readonly Tile[]): string =>
    eitherType((complex) => {
      const { tileRows, tileVectors } = tiles[Number(complex)];
      const kernels = lowered(tiles, complex);
      const sizes = `#define TILE_ROWS ${tileRows}\n#define TILE_ELEMENTS (${tileVectors} * VECTOR_ELEMENTS)`;
      return [sizes, ...kernels.slice(0, boundary(kernels))].join("\n\n");
    });
  const code = `#if defined(__AVX512F__) || defined(__aarch64__)
${tiled(TILES.thirtyTwoRegisters)}
#else
${tiled(TILES.sixteenRegisters)}
#endif

${eitherType((complex) => {
  const kernels = lowered(TILES.sixteenRegisters, complex);
  return kernels.slice(boundary(kernels)).join("\n\n");
})}

${C_THREADS}

${C_ENTRIES}
`;
  const constants = usedConstants(code, TAPE_LAYOUT).map(([name, value]) => `  ${name} = ${value},`);
  return `${C_TYPES}\n${C_INTRINSICS}\n\nenum {\n${constants.join("\n")}\n};\n\n${code}`;
}
