import { times } from "../../kernels/description/variant.js";
import type { Dialect } from "./dialect.js";

/** The reals of a packed block, which stays in the second cache, and its greatest depth. */
const PACKED_REALS = 24576;
const DEPTH = 256;

/** A product of entries, or one of reals for the real problems within a complex one. */
interface Kind {
  readonly suffix: string;
  readonly pointer: "Entries" | "Reals";
  readonly complex: boolean;
}

/**
 * `multiply` and `multiplyReals`. Only the left operand is packed: the right one is broadcast from where it lies, so the
 * thin products of blocked reflectors copy nothing large. A register tile is `tileVectors` high.
 */
export function products({ complex, native }: Dialect, tileVectors: number): string {
  const reals: Kind = { suffix: "Reals", pointer: "Reals", complex: false };
  if (complex)
    return (
      product({ suffix: "", pointer: "Entries", complex }, native, tileVectors) + product(reals, native, tileVectors)
    );
  return `${product(reals, native, tileVectors)}
${signature({ suffix: "", pointer: "Entries", complex })} {
  multiplyReals(rows, columns, depth, sign, reals(a), aStride, isAdjointA, reals(b), bStride, isAdjointB, accumulates, reals(c), cStride, reals(work));
}`;
}

function signature({ suffix, pointer }: Kind): string {
  return `/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
function multiply${suffix}(rows: Int, columns: Int, depth: Int, sign: Real, a: ${pointer}, aStride: Int, isAdjointA: Bool, b: ${pointer}, bStride: Int, isAdjointB: Bool, accumulates: Bool, c: ${pointer}, cStride: Int, work: ${pointer}): void`;
}

/** The register tile of one height, and the packing for it. */
function tile(kind: Kind, native: boolean, tileVectors: number): string {
  const { suffix, pointer, complex } = kind;
  const { lanes, breadth } = shapeOf(kind, native);
  const height = `(${tileVectors} * ${lanes})`;
  const each = (line: (vector: number, column: number) => string): string =>
    times(breadth, (column) => times(tileVectors, (vector) => line(vector, column)));
  const read = (at: string): string => (native ? `load(reals(${at}))` : `(${at})[0]`);
  const write = (at: string, value: string): string =>
    native ? `store(reals(${at}), ${value});` : `(${at})[0] = ${value};`;
  const zero = native ? "splat(0.0)" : complex ? "entry(0.0, 0.0)" : "0.0";
  const isSplit = native && complex;
  const step = (column: number): string => {
    const x = `b${column}[k * depthStep]`;
    const add = (sum: string, factor: string): string => `
      const ${sum}Factor${column} = ${factor};
      ${times(tileVectors, (vector) => `${sum}${vector}_${column} += a${vector} * ${sum}Factor${column};`)}`;
    if (isSplit) return add("sum", `splat(re(${x}))`) + add("crossed", `splat(im(${x}))`);
    return add("sum", native ? `splat(${x})` : complex ? `entry(re(${x}), imaginarySign * im(${x}))` : x);
  };
  const stores = (column: number): string =>
    times(tileVectors, (vector) => {
      const at = `c + ${column} * cStride + ${vector} * ${lanes}`;
      const crossed = isSplit ? ` + swapPairs(crossed${vector}_${column}) * turn` : "";
      return write(at, `${read(at)} + sum${vector}_${column} * sign${crossed}`);
    });
  return `
/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
function addTile${tileVectors}${suffix}(columns: Int, depth: Int, sign: Real, a: ${pointer}, b: ${pointer}, depthStep: Int, columnStep: Int, imaginarySign: Real, c: ${pointer}, cStride: Int): void {
  ${times(breadth, (column) => `const b${column} = b + min(${column}, columns - 1) * columnStep;`)}
  ${each((vector, column) => `let sum${vector}_${column} = ${zero}; ${isSplit ? `let crossed${vector}_${column} = ${zero};` : ""}`)}
  ${native ? times(breadth, (column) => `prefetch(reals(c + min(${column}, columns - 1) * cStride + ${height} - 1));`) : ""}
  for (let k = 0; k < depth; k++) {
    ${times(tileVectors, (vector) => `const a${vector} = ${read(`a + k * ${height} + ${vector} * ${lanes}`)};`)}
    ${times(breadth, step)}
  }
  ${isSplit ? "const turn = pairs(-sign * imaginarySign, sign * imaginarySign);" : ""}
  ${times(breadth, (column) => `if (columns > ${column}) { ${stores(column)} }`)}
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
function packPanel${tileVectors}${suffix}(rows: Int, depth: Int, a: ${pointer}, stride: Int, isAdjoint: Bool, panel: ${pointer}): void {
  if (rows < ${height}) clearReals(depth * ${height}${complex ? " * 2" : ""}, reals(panel));
  if (isAdjoint) {
    for (let i = 0; i < rows; i++) {
      unrollNextLoop();
      for (let k = 0; k < depth; k++) panel[k * ${height} + i] = ${complex ? "conj" : ""}(a[i * stride + k]);
    }
  } else if (rows < ${height}) {
    for (let i = 0; i < rows; i++) {
      for (let k = 0; k < depth; k++) panel[k * ${height} + i] = a[k * stride + i];
    }
  } else {
    for (let k = 0; k < depth; k++) {
      ${times(tileVectors, (vector) => write(`panel + k * ${height} + ${vector} * ${lanes}`, read(`a + k * stride + ${vector} * ${lanes}`)))}
    }
  }
}`;
}

function shapeOf({ complex }: Kind, native: boolean): { lanes: string; breadth: number } {
  return {
    lanes: !native ? "1" : complex ? "VECTOR_ELEMENTS" : "LANES",
    breadth: (native ? 6 : 4) / (complex ? 2 : 1),
  };
}

function product(kind: Kind, native: boolean, tileVectors: number): string {
  const { suffix, complex } = kind;
  const { lanes, breadth } = shapeOf(kind, native);
  const height = `(${tileVectors} * ${lanes})`;
  // The last rows take the lowest tile that holds them, which in the products of a small matrix may be all the rows.
  const heights = native ? Array.from({ length: tileVectors }, (_, less) => tileVectors - less) : [tileVectors];
  const fitting = (name: string, parameters: string): string =>
    heights
      .map((vectors, k) => {
        const call = `${name}${vectors}${suffix}(${parameters});`;
        return k === heights.length - 1 ? call : `if (tall > ${vectors - 1} * ${lanes}) { ${call} }`;
      })
      .join(" else ");
  const addTile = (target: string): string =>
    fitting("addTile", `wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ${target}`);
  return `${heights.map((vectors) => tile(kind, native, vectors)).join("\n")}

${signature(kind)} {
  for (let j = 0; j < columns && !accumulates; j++) clearReals(rows${complex ? " * 2" : ""}, reals(c + j * cStride));
  const depthStep = isAdjointB ? bStride : 1;
  const columnStep = isAdjointB ? 1 : bStride;
  const imaginarySign = isAdjointB ? -1.0 : 1.0;
  const ragged = work;
  const packed = work + ${height} * ${breadth};
  for (let start = 0; start < depth; start += ${DEPTH}) {
    const deep = min(${DEPTH}, depth - start);
    const block = quotient(${PACKED_REALS / (complex ? 2 : 1)}, deep * ${height}) * ${height};
    for (let top = 0; top < rows; top += block) {
      const high = min(block, rows - top);
      for (let i = 0; i < high; i += ${height}) {
        const origin = isAdjointA ? (top + i) * aStride + start : start * aStride + top + i;
        const tall = min(${height}, high - i);
        ${fitting("packPanel", "tall, deep, a + origin, aStride, isAdjointA, packed + i * deep")}
      }
      for (let j = 0; j < columns; j += ${breadth}) {
        const wide = min(${breadth}, columns - j);
        const right = b + start * depthStep + j * columnStep;
        for (let i = 0; i < high; i += ${height}) {
          const tile = c + j * cStride + top + i;
          const tall = min(${height}, high - i);
          if (tall % ${native ? lanes : height} === 0) {
            ${addTile("tile, cStride")}
            continue;
          }
          clearReals(${height} * ${breadth * (complex ? 2 : 1)}, reals(ragged));
          ${addTile(`ragged, ${height}`)}
          for (let column = 0; column < wide; column++) {
            for (let row = 0; row < high - i; row++) tile[column * cStride + row] += ragged[column * ${height} + row];
          }
        }
      }
    }
  }
}`;
}
