import { times, type Variant } from "./variant.js";

/** Rows whose depths lie side by side are packed so many at a time, with no look-up. */
const RUN = 8;

/**
 * Packing copies part of an operand into the order in which the micro-kernel reads it, and absorbs the permutation on the
 * way. The columns also take the sign and the scale. That has two factors, since their product may be out of range.
 */
export function packing({ complex, wide, tileRows, tileVectors }: Variant): string {
  const parts = (line: (part: number) => string): string => times(complex ? 2 : 1, line);
  const width = complex ? 2 : 1;
  /** All the loads come before the stores, so that the C compiler may join them into vectors. */
  const oneDepth = (depth: string, read: (row: number, real: number) => string): string =>
    `${times(tileRows * width, (real) => `const x${real} = ${read(Math.floor(real / width), real)};`)}
    ${times(tileRows * width, (real) => `panel[${depth} * stride + ${real}] = x${real};`)}`;
  const eachDepth = (body: string): string => `
    for (let k = 0; k < depth; k++) {
      const from = origin + depths[k];
      const to = matrix + k * stride;
      ${body}
    }`;
  const vectors = (count: number): string => `
    while (done + ${count} * VECTOR_ELEMENTS <= count) {
      const own = offsets + done;
      const at = done * WIDTH;
      if (hasWholeVectors(own, ${count} * VECTOR_ELEMENTS)) {
        ${times(count, (vector) => `const first${vector} = own[${vector} * VECTOR_ELEMENTS];`)}
        ${eachDepth(times(count, (vector) => `store(to + at + ${vector} * LANES, load(from + first${vector}) * scale * rescale);`))}
      } else {
        // One vector at a time, as more lines than that may not fit one set of the cache.
        ${times(count, (vector) => eachDepth(`store(to + at + ${vector} * LANES, gather(from, own + ${vector} * VECTOR_ELEMENTS) * scale * rescale);`))}
      }
      done += ${count} * VECTOR_ELEMENTS;
    }`;
  return `
/** Whether the elements of each vector lie side by side. */
function hasWholeVectors(offsets: Ints, count: Int): Bool {
  for (let first = 0; first < count; first += VECTOR_ELEMENTS) {
    if (!isEvenlySpaced(offsets + first, VECTOR_ELEMENTS, WIDTH)) return false;
  }
  return true;
}

/** Copies columns into a row-major matrix with one row for each depth. */
function copyColumns(matrix: Reals, stride: Int, origin: Reals, offsets: Ints, count: Int, depths: Ints, depth: Int, scale: Real, rescale: Real): void {
  let done = 0;
  ${wide ? vectors(tileVectors) + vectors(1) : ""}
  while (done < count) {
    const offset = offsets[done];
    ${eachDepth(parts((part) => `to[done * WIDTH + ${part}] = from[offset + ${part}] * scale * rescale;`))}
    done++;
  }
}

/** Whether a panel's columns lie a distance past another's. */
function isShifted(offsets: Ints, others: Ints, distance: Int): Bool {
  for (let i = 0; i < TILE_ELEMENTS; i++) {
    if (offsets[i] !== others[i] + distance) return false;
  }
  return true;
}

/**
 * Packs columns into panels as wide as the register tile. Where the operand runs from one panel to the next a period on,
 * those panels are filled together, so that each cache line is read once.
 */
function packColumns(packed: Reals, places: Ints, origin: Reals, offsets: Ints, count: Int, depths: Ints, depth: Int, scale: Real, rescale: Real, period: Int, periods: Ints): void {
  const stride = TILE_ELEMENTS * WIDTH;
  for (let lane = 0; lane < period; lane += TILE_ELEMENTS) {
    let first = lane;
    while (first < count) {
      let run = 1;
      while (first + run * period + TILE_ELEMENTS <= count && isShifted(offsets + first + run * period, offsets + first, run * WIDTH)) run++;
      if (run === 1) copyColumns(packed + places[first], stride, origin, offsets + first, min(TILE_ELEMENTS, count - first), depths, depth, scale, rescale);
      for (let k = 0; k < depth && run > 1; k++) {
        copyColumns(packed + places[first] + k * stride, places[period], origin + depths[k], offsets + first, TILE_ELEMENTS, periods, run, scale, rescale);
      }
      first += run * period;
    }
  }
  if (period > 0) return;
  // A few depths at a time read the source in a few streams, which the processor can fetch ahead.
  const isStreamed = count > TILE_ELEMENTS && offsets[1] === offsets[0] + WIDTH;
  const step = isStreamed ? 8 : depth;
  for (let k = 0; k < depth; k += step) {
    for (let first = 0; first < count; first += TILE_ELEMENTS) {
      copyColumns(packed + places[first] + k * stride, stride, origin, offsets + first, min(TILE_ELEMENTS, count - first), depths + k, min(step, depth - k), scale, rescale);
    }
  }
}

/** Packs rows into panels as high as the register tile. The last panel repeats its last row. */
function packRows(packed: Reals, places: Ints, origin: Reals, offsets: Ints, count: Int, depths: Ints, depth: Int): void {
  const stride = TILE_ROWS * WIDTH;
  const isStreamed = count > TILE_ROWS && offsets[1] === offsets[0] + WIDTH;
  const step = isStreamed ? 8 : depth;
  for (let start = 0; start < depth; start += step) {
    const end = min(start + step, depth);
    for (let first = 0; first < count; first += TILE_ROWS) {
      const panel = packed + places[first];
      ${times(tileRows, (row) => `const row${row} = origin + offsets[min(first + ${row}, count - 1)];`)}
      if (isStreamed && first + TILE_ROWS <= count && isEvenlySpaced(offsets + first, TILE_ROWS, WIDTH)) {
        for (let k = start; k < end; k++) { ${oneDepth("k", (_, real) => `row0[depths[k] + ${real}]`)} }
      } else {
        let k = start;
        while (k < end) {
          const at = depths[k];
          if (k + ${RUN} <= end && depths[k + ${RUN - 1}] === at + ${RUN - 1} * WIDTH && isEvenlySpaced(depths + k, ${RUN}, WIDTH)) {
            for (let j = 0; j < ${RUN}; j++) { ${oneDepth("(k + j)", (row, real) => `row${row}[at + j * WIDTH + ${real % width}]`)} }
            k += ${RUN};
          } else {
            ${oneDepth("k", (row, real) => `row${row}[at + ${real % width}]`)}
            k++;
          }
        }
      }
    }
  }
}`.replaceAll(/ \+ 0\b(?! \*)/g, "");
}
