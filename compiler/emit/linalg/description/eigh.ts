import { times } from "../../kernels/description/variant.js";
import { type Dialect, type Routine, sweep } from "./dialect.js";
import { combinationParts, dotParts } from "./vectors.js";

/** The columns of one product that updates the lower triangle. */
export const STRIP = 48;

/** Each entry below the diagonal is read once, for its row and for its column. */
export function triangleProduct(dialect: Dialect, symmetry: "Hermitian" | "Antisymmetric"): string {
  const isHermitian = symmetry === "Hermitian";
  const loop = (group: number, test: string): string => {
    const [dots, combination] = [dotParts(dialect, group), combinationParts(dialect, group)];
    const corner = (c: number): string =>
      times(group, (r) => {
        const entry = r === c ? `re(a${c}[${c - group}])` : r > c ? `conj(a${c}[${r - group}])` : `a${r}[${c - group}]`;
        if (r === c && !isHermitian) return "";
        return `dot${c} ${isHermitian || r > c ? "+=" : "-="} ${entry} * s${r};`;
      });
    return `
      while (${test}) {
        const x = vector + j + ${group};
        const y = result + j + ${group};
        const rows = size - j - ${group};
        ${times(group, (c) => `const a${c} = a + (j + ${c}) * stride + j + ${group}; const s${c} = vector[j + ${c}];`)}
        ${dots.start}
        ${times(group, corner)}
        ${sweep(dialect, "rows", dots.scalar + combination.scalar, dots.vector + combination.vector)}
        ${dots.end}
        ${times(group, (c) => `result[j + ${c}] ${isHermitian ? "+=" : "-="} dot${c};`)}
        j += ${group};
      }`;
  };
  const group = dialect.complex ? 2 : 4;
  return `
/** result = A vector, from the lower triangle of A. */
function multiply${symmetry}(size: Int, a: Entries, stride: Int, vector: Entries, result: Entries): void {
  clear(size, result);
  let j = 0;
  ${loop(1, `j < size % ${group}`)}
  ${loop(group, "j < size")}
}`;
}

export const eigh: Routine = {
  name: "eigh",
  operands: [
    ["Entries", "rows * rows"],
    ["Reals", "rows"],
    ["Entries", "rows * rows"],
  ],
  describe: (dialect) => `${triangleProduct(dialect, "Hermitian")}

/**
 * Q^H A Q is the real band d and e. The reflectors replace A below its first row. Within a panel, A is not touched:
 * the true matrix is A - P S^H, where P has each reflector beside its image, and S has them the other way round.
 */
function tridiagonalise(size: Int, a: Entries, stride: Int, d: Reals, e: Reals, taus: Entries, work: Entries): void {
  const block = min(reflectorsInPanel(size), size);
  const panel = work;
  const swapped = panel + 2 * block * stride;
  const overlaps = swapped + 2 * block * stride;
  const factors = overlaps + padded(2 * block);
  const rest = factors + padded(2 * block);
  for (let first = 0; first < size; first += block) {
    const end = min(first + block, size);
    for (let j = first; j < end; j++) {
      const done = 2 * (j - first);
      const column = a + j * stride;
      for (let k = 0; k < done; k++) factors[k] = conj(swapped[k * stride + j]);
      addColumns(size - j, done, -1.0, panel + j, stride, factors, column + j);
      d[j] = re(column[j]);
      const rows = size - j - 1;
      if (rows === 0) return;
      clear(j + 1, column);
      const v = column + j + 1;
      const image = panel + (done + 1) * stride + j + 1;
      e[j] = makeReflector(rows, v, taus + j);
      multiplyHermitian(rows, v + stride, stride, v, image);
      dotColumns(rows, done, panel + j + 1, stride, v, overlaps);
      for (let k = 0; k < done; k++) factors[k] = overlaps[k + 1 - 2 * (k % 2)];
      addColumns(rows, done, -1.0, panel + j + 1, stride, factors, image);
      scale(rows, taus[j], image);
      dotColumns(rows, 1, image, stride, v, overlaps);
      factors[0] = 0.5 * re(taus[j] * overlaps[0]);
      addColumns(rows, 1, -1.0, v, stride, factors, image);
      copy(rows, v, image - stride);
      copy(rows, image, swapped + done * stride + j + 1);
      copy(rows, v, swapped + (done + 1) * stride + j + 1);
    }
    for (let j = end; j < size; j += ${STRIP}) {
      multiply(size - j, min(${STRIP}, size - j), 2 * block, -1.0, panel + j, stride, false, swapped + j, stride, true, true, a + j * stride + j, stride, rest);
    }
  }
}

function eigh(size: Int, columns: Int, breadth: Int, given: Entries, values: Reals, vectors: Entries, work: Entries, indices: Ints, sweeps: Int): Bool {
  const stride = padded(size);
  const a = work;
  const taus = a + stride * size;
  const d = reals(taus + stride);
  const e = d + stride;
  const banded = e + stride;
  const q = entries(banded + stride * size);
  transpose(size, size, given, size, a, stride, 1.0);
  tridiagonalise(size, a, stride, d, e, taus, entries(banded));
  solveBand(false, size, d, e, banded, banded, stride, reals(q), indices, sweeps);
  for (let j = 0; j < size; j++) values[j] = d[indices[j]];
  arrangeVectors(size, size, indices, 1, banded, stride, size, q, stride);
  applyReflectors(size - 1, size - 1, a + 1, stride, taus, size, size - 1, false, q + 1, stride, q + stride * size);
  transpose(size, size, q, stride, vectors, size, 1.0);
  return true;
}`,
};
