import { times } from "../../kernels/description/variant.js";
import { type Dialect, sweep, timesI } from "./dialect.js";

/** Takes the columns of `a` several at a time, so that they share the loads of a vector. */
function byGroups(body: (group: number) => string): string {
  const loop = (group: number): string => `
    while (j + ${group} <= columns) {
      ${times(group, (c) => `const a${c} = a + (j + ${c}) * stride;`)}
      ${body(group)}
      j += ${group};
    }`;
  return `let j = 0; ${[4, 2, 1].map(loop).join("")}`;
}

/** The parts of the sums `dot0`, `dot1`, ... of conjugated columns `a0`, `a1`, ... times `x`. */
export function dotParts({ complex, native }: Dialect, group: number) {
  return {
    start: times(group, (c) => {
      const sums = `let straight${c} = splat(0.0); ${complex ? `let crossed${c} = splat(0.0);` : ""}`;
      return `let dot${c} = entry(0.0, 0.0); ${native ? sums : ""}`;
    }),
    scalar: times(group, (c) => `dot${c} += conj(a${c}[i]) * x[i];`),
    vector: `const xs = load(reals(x + i)); ${complex ? "const turned = swapPairs(xs) * pairs(1.0, -1.0);" : ""}
      ${times(group, (c) => `const v${c} = load(reals(a${c} + i)); straight${c} += v${c} * xs; ${complex ? `crossed${c} += v${c} * turned;` : ""}`)}`,
    end: times(
      native ? group : 0,
      (c) => `dot${c} += entry(sumLanes(straight${c}), ${complex ? `sumLanes(crossed${c})` : "0.0"});`,
    ),
  };
}

/** Adds to `y` the columns `a0`, `a1`, ... times `s0`, `s1`, ... The vector part finds them loaded as `v0`, `v1`, ... */
export function combinationParts({ complex }: Dialect, group: number, columns = "a", loaded = "v") {
  const terms = (term: (c: number) => string): string => times(group, term).replaceAll("\n", " + ");
  const crossed = complex ? ` + ${timesI(terms((c) => `${loaded}${c} * im(s${c})`))}` : "";
  return {
    scalar: `y[i] += ${terms((c) => `${columns}${c}[i] * s${c}`)};`,
    vector: `store(reals(y + i), load(reals(y + i)) + ${terms((c) => `${loaded}${c} * re(s${c})`)}${crossed});`,
  };
}

/** Products of a matrix and a vector. */
export function vectors(dialect: Dialect): string {
  const { complex, native } = dialect;
  return `
function sumOfSquares(count: Int, x: Reals): Real {
  let sum = 0.0;
  ${native ? "let sums = splat(0.0);" : ""}
  ${sweep(dialect, "count", "sum += x[i] * x[i];", "sums += load(x + i) * load(x + i);", "LANES")}
  return sum${native ? " + sumLanes(sums)" : ""};
}

function scale(count: Int, factor: Entry, x: Entries): void {
  ${sweep(dialect, "count", "x[i] *= factor;", `const xs = load(reals(x + i)); store(reals(x + i), xs * re(factor)${complex ? ` + ${timesI("xs")} * im(factor)` : ""});`)}
}

/** y = A^H x */
function dotColumns(rows: Int, columns: Int, a: Entries, stride: Int, x: Entries, y: Entries): void {
  ${byGroups((group) => {
    const { start, scalar, vector, end } = dotParts(dialect, group);
    return `${start} ${sweep(dialect, "rows", scalar, vector)} ${end} ${times(group, (c) => `y[j + ${c}] = dot${c};`)}`;
  })}
}

/** y += sign A x */
function addColumns(rows: Int, columns: Int, sign: Real, a: Entries, stride: Int, x: Entries, y: Entries): void {
  ${byGroups((group) => {
    const { scalar, vector } = combinationParts(dialect, group);
    return `${times(group, (c) => `const s${c} = sign * x[j + ${c}];`)}
      ${sweep(dialect, "rows", scalar, times(group, (c) => `const v${c} = load(reals(a${c} + i));`) + vector)}`;
  })}
}

/** A -= factor x y^H */
function subtractOuter(rows: Int, columns: Int, factor: Entry, x: Entries, y: Entries, a: Entries, stride: Int): void {
  ${byGroups((group) => {
    const vector = `const xs = load(reals(x + i)); ${complex ? `const turned = ${timesI("xs")};` : ""}
      ${times(group, (c) => `store(reals(a${c} + i), load(reals(a${c} + i)) - xs * re(s${c})${complex ? ` - turned * im(s${c})` : ""});`)}`;
    return `${times(group, (c) => `const s${c} = factor * conj(y[j + ${c}]);`)}
      ${sweep(dialect, "rows", `const own = x[i]; ${times(group, (c) => `a${c}[i] -= own * s${c};`)}`, vector)}`;
  })}
}`;
}
