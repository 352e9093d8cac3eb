import type { Dialect } from "./dialect.js";

/** Sizes and quotients of entries that square nothing, so that they hold over the whole range. */
export function division({ complex }: Dialect): string {
  const body = complex
    ? `const size = roughModulus(divisor);
       const phase = divisor / size;
       const turn = conj(phase) / abs2(phase);
       for (let i = 0; i < count; i++) x[i * step] = (x[i * step] * turn) / size;`
    : "for (let i = 0; i < count; i++) x[i * step] = x[i * step] / divisor;";
  return `
/** Within a factor of the root of 2. */
function roughModulus(value: Entry): Real {
  return abs(re(value))${complex ? " + abs(im(value))" : ""};
}

function divideEntries(count: Int, divisor: Entry, x: Entries, step: Int): void {
  ${body}
}`;
}
