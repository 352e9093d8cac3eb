import { namesOf, times, type Variant } from "./variant.js";

/** A tile with no more depth than this is done before a hint about its own part of the result could help. */
const SHALLOW = 16;

/** Where the next block begins in the operand that streams by and in the result, and how many tiles of this one are done. */
export const FORECASTS =
  "nextOperand: Reals, operandForecast: Ints, nextResult: Reals, resultForecast: Ints, tiles: Int";

/** Each tensor comes with tables of offsets, so one kernel serves packed operands and those read where they lie. */
export function stripParameters({ complex }: Variant): string {
  return [
    "rows: Reals, rowOffsets: Ints, rowDepths: Ints, columns: Reals, columnOffsets: Ints, columnDepths: Ints, depth: Int",
    "result: Reals, resultRows: Ints, resultColumns: Ints, panels: Int",
    FORECASTS,
    `sign: Real${complex ? ", rowImaginary: Real, columnImaginary: Real" : ""}, accumulates: Bool`,
  ].join(", ");
}

/** The family of micro-kernels. Nearly all the arithmetic of a large contraction happens in these. */
export function microKernels(variant: Variant): string {
  const { tileRows, tileVectors } = variant;
  const parameters = stripParameters(variant);
  const call = (name: string): string => `${name}(${namesOf(parameters)});`;
  const byHeight = (vectors: number): string =>
    times(tileRows, (less) => {
      const rows = tileRows - less;
      return `${less > 0 ? "else " : ""}${rows > 1 ? `if (height === ${rows})` : ""} ${call(`strip${rows}x${vectors}`)}`;
    });
  const fetchAhead = `
/** Asks for one tile's share of the next block, so that memory works while the processor multiplies. */
function fetchAhead(origin: Reals, forecast: Ints, tile: Int): Int {
  const end = min((tile + 1) * forecast[FORECAST_RATE], forecast[FORECAST_LENGTH]);
  for (let line = tile * forecast[FORECAST_RATE]; line < end; line++) prefetch(origin + forecast[FORECAST_FIELDS + line]);
  return end;
}`;
  return `${variant.native ? fetchAhead : ""}
${[tileVectors, 1].map((vectors) => times(tileRows, (row) => strip(variant, row + 1, vectors, false))).join("\n")}
${strip(variant, tileRows, tileVectors, true)}

/** Multiplies some rows by panels of columns: whole tiles if they are wide, and otherwise single vectors. */
function multiplyStrip(height: Int, isWide: Bool, isPacked: Bool, ${parameters}): void {
  if (isPacked && isWide && height === TILE_ROWS) ${call("packedStrip")}
  else if (isWide) { ${byHeight(tileVectors)} }
  else { ${byHeight(1)} }
}`;
}

/**
 * A complex row is two real rows, its real and its imaginary parts, and the two sums are combined at the end. With one
 * lane, a complex vector is two variables.
 */
function strip(variant: Variant, rows: number, vectors: number, isPacked: boolean): string {
  const { complex, wide, native } = variant;
  const parts = complex ? 2 : 1;
  const halves = complex && !wide ? 2 : 1;
  const eachVector = (line: (vector: number, half: number) => string): string =>
    times(vectors, (vector) => times(halves, (half) => line(vector, half)));
  const eachRow = (line: (row: number, part: number) => string): string =>
    times(rows, (row) => times(parts, (part) => line(row, part)));
  const sum = (row: number, part: number, vector: number, half: number): string =>
    `sum${row * parts + part}_${vector * halves + half}`;
  const place = (row: number, vector: number, half: number): string => `c${row} + place${vector} + ${half}`;
  const value = (row: number, vector: number, half: number): string => {
    const own = sum(row, 0, vector, half);
    if (!complex) return `sign * ${own}`;
    if (wide) return `straight * ${own} + crossed * swapPairs(${sum(row, 1, vector, 0)})`;
    return `straight${half} * ${own} + crossed${half} * ${sum(row, 1, vector, 1 - half)}`;
  };
  const factors = [
    ["straight", "sign", "sign * columnImaginary"],
    ["crossed", "-sign * rowImaginary * columnImaginary", "sign * rowImaginary"],
  ].map(([name, re, im]) =>
    wide ? `const ${name} = pairs(${re}, ${im});` : `const ${name}0 = ${re}; const ${name}1 = ${im};`,
  );
  const stores = (store: string, kept: (at: string) => string = () => ""): string =>
    times(rows, (row) =>
      eachVector(
        (vector, half) =>
          `${store}(${place(row, vector, half)}, ${kept(place(row, vector, half))}${value(row, vector, half)});`,
      ),
    );
  const position = (vector: number): string => `(panel * ${vectors} + ${vector}) * VECTOR_ELEMENTS`;
  const ownTile = times(rows, (row) =>
    [`${position(0)}]`, `${position(vectors - 1)}] + LANES - 1`]
      .map((column) => `prefetch(result + resultRows[${row}] + resultColumns[${column});`)
      .join("\n"),
  );
  const hints = `
    if (hasForecast) {
      fetchAhead(nextOperand, operandForecast, tiles + panel);
      fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    ${isPacked ? `if (depth > ${SHALLOW} && resultForecast[FORECAST_RATE] === 0) { ${ownTile} }` : ""}`;
  return `
function ${isPacked ? "packedStrip" : `strip${rows}x${vectors}`}(${stripParameters(variant)}): void {
  ${times(isPacked ? 1 : rows, (row) => `const a${row} = pinned(rows + rowOffsets[${row}]);`)}
  ${native ? "const hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;" : ""}
  for (let panel = 0; panel < panels; panel++) {
    ${times(isPacked ? 1 : vectors, (vector) => `const b${vector} = pinned(columns + columnOffsets[${position(vector)}]);`)}
    ${native ? hints : ""}
    ${eachRow((row, part) => eachVector((vector, half) => `let ${sum(row, part, vector, half)} = splat(0.0);`))}
    ${isPacked ? "unrollNextLoop();" : ""}
    for (let k = 0; k < depth; k++) {
      const inRows = ${isPacked ? "k * TILE_ROWS * WIDTH" : "rowDepths[k]"};
      const inColumns = ${isPacked ? "k * TILE_ELEMENTS * WIDTH" : "columnDepths[k]"};
      ${eachVector((vector, half) => {
        const from = isPacked
          ? `b0 + inColumns + ${vector * halves + half} * LANES`
          : `b${vector} + inColumns + ${half}`;
        return `const y${vector * halves + half} = load(${from});`;
      })}
      ${eachRow((row, part) => {
        const x = `x${row * parts + part}`;
        return `const ${x} = splat(${isPacked ? `a0[inRows + ${row * parts + part}]` : `a${row}[inRows + ${part}]`});
          ${eachVector((vector, half) => `${sum(row, part, vector, half)} += ${x} * y${vector * halves + half};`)}`;
      })}
    }
    ${complex ? factors.join("\n") : ""}
    ${times(rows, (row) => `const c${row} = result + resultRows[${row}];`)}
    ${times(vectors, (vector) => `const place${vector} = resultColumns[${position(vector)}];`)}
    if (accumulates) { ${stores("store", (at) => `load(${at}) + `)} }
    ${native && vectors > 1 ? `else if (resultForecast[FORECAST_RATE] === BYPASSED) { ${stores("storeBypassing")} }` : ""}
    else { ${stores("store")} }
  }
}`.replaceAll(/ \+ 0\b(?! \*)/g, "");
}
