import { times, type Variant } from "./variant.js";

/** In reals. A stretch this long of the sum stays in the first cache while the terms go by. */
const STRETCH = 1024;

/** A sum of scaled tensors, in one pass over each. */
export function combination({ complex }: Variant): string {
  const values = complex
    ? ["re * term[at] - im * term[at + 1]", "re * term[at + 1] + im * term[at]"]
    : ["re * term[at]"];
  const loop = (operator: string, parts: readonly string[]): string => `
    for (let at = 0; at < length; at += ${parts.length}) {
      ${times(parts.length, (part) => `sum[at${part ? " + 1" : ""}] ${operator} ${parts[part]};`)}
    }`;
  const eitherWay = (parts: readonly string[]): string =>
    `if (accumulates) { ${loop("+=", parts)} } else { ${loop("=", parts)} }`;
  return `
function addScaled(sum: Reals, term: Reals, length: Int, re: Real${complex ? ", im: Real" : ""}, accumulates: Bool): void {
  ${complex ? `if (im === 0.0) { ${eitherWay(["re * term[at]"])} } else { ${eitherWay(values)} }` : eitherWay(values)}
}

/** The factors follow the terms, as elements, and the sum follows them. Returns whether it is all finite, if it began so. */
function combine(buffers: Buffers, count: Int, length: Int): Bool {
  const factors = buffers[count];
  const sum = buffers[count + 1];
  for (let first = 0; first < length; first += ${STRETCH}) {
    for (let number = 0; number < count; number++) {
      const term = buffers[number];
      addScaled(sum + first, term + first, min(${STRETCH}, length - first), factors[number * WIDTH]${complex ? ", factors[number * WIDTH + 1]" : ""}, number > 0);
    }
  }
  return !mayHaveOverflowed() || isAllFinite(sum, length);
}`;
}
