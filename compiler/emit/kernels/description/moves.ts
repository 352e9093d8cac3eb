import { times, type Variant } from "./variant.js";

/** Moves between the blocks of a tensor and a matrix in the workspace, with the blocks' signs. */
export function moves({ complex, wide }: Variant): string {
  const parts = (line: (part: string) => string): string => times(complex ? 2 : 1, (part) => line(part ? " + 1" : ""));
  const eachRow = (body: (put: (at: string, value: string) => string) => string): string =>
    [true, false]
      .map(
        (adds) => `${adds ? "if (accumulates)" : "else"} {
          for (let i = 0; i < height; i++) {
            const from = matrix + i * stride + first * WIDTH;
            const to = origin + rows[i] + columns[first];
            ${body((at, value) => (adds ? `${at} + ${value}` : value))}
          }
        }`,
      )
      .join("\n");
  const vectorRun = `if (run >= LANES) {
    // The last vector may overlap the one before it, so it is read first.
    const last = run - LANES;
    ${eachRow(
      (put) => `const tail = ${put("load(to + last)", "sign * load(from + last)")};
        for (let j = 0; j < last; j += LANES) store(to + j, ${put("load(to + j)", "sign * load(from + j)")});
        store(to + last, tail);`,
    )}
    first = end;
  } else`;
  const oneColumn = `
    ${eachRow((put) => parts((part) => `to[0${part}] = ${put(`to[0${part}]`, `sign * from[0${part}]`)};`))}
    first++;`;
  return `
/** Stores a row-major matrix in a block, or adds it, by the runs of columns that lie side by side there. */
function addTile(matrix: Reals, stride: Int, origin: Reals, rows: Ints, height: Int, columns: Ints, breadth: Int, sign: Real, accumulates: Bool): void {
  let first = 0;
  while (first < breadth) {
    ${
      wide
        ? `let end = first + 1;
          while (end < breadth && columns[end] === columns[end - 1] + WIDTH) end++;
          const run = (end - first) * WIDTH;
          ${vectorRun} { ${oneColumn} }`
        : oneColumn
    }
  }
}

function gatherEntries(matrix: Reals, origin: Reals, entries: Ints, count: Int, scale: Real, rescale: Real): void {
  for (let i = 0; i < count; i++) {
    const from = origin + half(entries[i]);
    ${parts((part) => `matrix[i * WIDTH${part}] = negateIfOdd(from[0${part}], entries[i]);`)}
  }
  if (scale !== 1.0 || rescale !== 1.0) {
    for (let i = 0; i < count * WIDTH; i++) matrix[i] = matrix[i] * scale * rescale;
  }
}

function scatterEntries(matrix: Reals, stride: Int, breadth: Int, origin: Reals, entries: Ints, count: Int): void {
  let from = matrix;
  for (let first = 0; first < count; first += breadth) {
    for (let j = 0; j < breadth; j++) {
      const to = origin + half(entries[first + j]);
      ${parts((part) => `to[0${part}] = negateIfOdd(from[j * WIDTH${part}], entries[first + j]);`)}
    }
    from += stride;
  }
}`.replaceAll("0 + 1", "1");
}
