import { expandEntries } from "../kernels/expand-entries.js";
import type { KernelFunction } from "../kernels/ir.js";
import { C_INTRINSICS, C_TYPES, lowerToPlainC } from "../kernels/lower-c.js";
import { lowerToTypeScript } from "../kernels/lower-typescript.js";
import { lowerToWasm } from "../kernels/lower-wasm.js";
import { packedModules, type WasmTools } from "../kernels/pack-wasm.js";
import { parseKernels } from "../kernels/parse.js";
import type { Dialect, Routine } from "./description/dialect.js";
import { products } from "./description/product.js";
import { HELPERS, ROUTINES } from "./routines.js";

const HEADER = "// Generated from compiler/emit/linalg by `npm run generate`. Do not edit.";

/** The height of the product's register tile, in vectors. */
const TILE_VECTORS = { scalar: 2, wasm: 2, sixteenRegisters: 2, thirtyTwoRegisters: 4 };

/** The built-in factorisations of each back end, with paths relative to generated/. */
export function factorisationFiles(tools: WasmTools): { path: string; text: string }[] {
  return [
    { path: "linalg/js-real.ts", text: typeScriptModule(false) },
    { path: "linalg/js-complex.ts", text: typeScriptModule(true) },
    { path: "linalg/wasm.ts", text: wasmModules(tools) },
    { path: "linalg/c.ts", text: `${HEADER}\nexport const FACTORISATIONS: string = \`${cSource()}\`;\n` },
  ];
}

/** Runs a routine on each matrix of a batch. Every routine gets the same parameters here, so one caller serves all. */
function batchLoop({ name, operands }: Routine): string {
  const each = (text: (at: number, type: string, size: string) => string, separator: string): string =>
    operands.map(([type, size], at) => text(at, type, size)).join(separator);
  return `
function ${name}Batch(count: Int, shapes: Ints, rightShapes: Ints, data0: Reals, data1: Reals, data2: Reals, data3: Reals, work: Reals, indices: Ints, sweeps: Int): Bool {
  ${each((at, type) => `let operand${at} = ${type === "Entries" ? "entries" : ""}(data${at});`, "\n")}
  for (let matrix = 0; matrix < count; matrix++) {
    const rows = shapes[2 * matrix];
    const columns = shapes[2 * matrix + 1];
    const breadth = rightShapes[2 * matrix + 1];
    const lesser = min(rows, columns);
    if (lesser > 0 && !${name}(rows, columns, breadth, ${each((at) => `operand${at}`, ", ")}, entries(work), indices, sweeps)) return false;
    ${each((at, _, size) => `operand${at} += ${size};`, "\n")}
  }
  return true;
}`;
}

function describe(dialect: Dialect, tileVectors: number): KernelFunction[] {
  const parts = [
    products(dialect, tileVectors),
    ...HELPERS.map((helper) => helper(dialect)),
    ...ROUTINES.flatMap((routine) => [routine.describe(dialect), batchLoop(routine)]),
  ];
  return reachable(expandEntries(parseKernels(parts.join("\n")), dialect.complex));
}

/** Leaves out the helpers that no routine of this dialect calls. */
function reachable(kernels: readonly KernelFunction[]): KernelFunction[] {
  const names = new Set(ROUTINES.map(({ name }) => `${name}Batch`));
  for (const name of names) {
    JSON.stringify(kernels.find((kernel) => kernel.name === name)?.body, (key, value) => {
      if (key === "callee") names.add(value);
      return value;
    });
  }
  return kernels.filter(({ name }) => names.has(name));
}

function typeScriptModule(complex: boolean): string {
  return [
    HEADER,
    `const WIDTH = ${complex ? 2 : 1};`,
    ...describe({ complex, native: false }, TILE_VECTORS.scalar).map(lowerToTypeScript),
    `export const routines = { ${ROUTINES.map(({ name }) => `${name}: ${name}Batch`).join(", ")} };\n`,
  ].join("\n\n");
}

function wasmModules(tools: WasmTools): string {
  const exports = ROUTINES.map(({ name }) => `${name}Batch`);
  const text = (complex: boolean): string =>
    lowerToWasm(describe({ complex, native: true }, TILE_VECTORS.wasm), { bits: 64, complex, constants: {}, exports });
  return `${HEADER}\n${packedModules({ f64: text(false), c128: text(true) }, tools)}`;
}

/** One text for both element types and every processor. Only the product stands once for each register tile. */
function cSource(): string {
  const part = (complex: boolean): string => {
    const [narrow, wide] = [TILE_VECTORS.sixteenRegisters, TILE_VECTORS.thirtyTwoRegisters].map((vectors) =>
      lowerToPlainC(describe({ complex, native: true }, vectors)).split("\n\n"),
    );
    const only = (own: readonly string[], other: readonly string[]): string =>
      own.filter((text) => !other.includes(text)).join("\n\n");
    // Each text begins with the prototypes of all its functions, so their order is free.
    return [
      `#if defined(__AVX512F__) || defined(__aarch64__)\n${only(wide, narrow)}\n#else\n${only(narrow, wide)}\n#endif`,
      ...narrow.filter((text) => wide.includes(text)),
    ].join("\n\n");
  };
  const entries = ROUTINES.map(
    ({
      name,
    }) => `EXPORTED Bool wick_${name}(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_${name}Batch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}`,
  );
  return [
    `${C_TYPES}\n${C_INTRINSICS}`,
    `#if COMPLEX\n${part(true)}\n#else\n${part(false)}\n#endif`,
    "static Reals onCacheLine(Reals at) { return at + -(uintptr_t)at % 64 / sizeof(Real); }",
    `${entries.join("\n\n")}\n`,
  ].join("\n\n");
}
