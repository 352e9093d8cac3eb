import { type Dialect, EPSILON, sweep } from "./dialect.js";

/** Halving the logarithm of a bracket from 1e-150 to 1e2 reaches one rounding in fewer steps than this. */
const BISECTIONS = 70;

/**
 * The secular equation 1 + sum of weight / (pole - x) = 0, with ascending poles. If `isSingular`, poles and roots stand for
 * their squares. A root is found as a distance from its nearest pole, so every pole - root has all its digits.
 */
export function secular(dialect: Dialect): string {
  const { native } = dialect;
  /** `body` is written with `get` and `set`, for reals and for vectors alike. */
  const each = (body: (get: (x: string) => string, set: (x: string, value: string) => string) => string): string =>
    sweep(
      dialect,
      "count",
      body(
        (x) => `${x}[i]`,
        (x, value) => `${x}[i] = ${value};`,
      ),
      body(
        (x) => `load(${x} + i)`,
        (x, value) => `store(${x} + i, ${value});`,
      ),
      "LANES",
    );
  return `
function fillGaps(isSingular: Bool, count: Int, poles: Reals, origin: Real, gaps: Reals): void {
  const slope = isSingular ? 1.0 : 0.0;
  const offset = isSingular ? origin : 1.0;
  ${each((get, set) => set("gaps", `(${get("poles")} - origin) * (${get("poles")} * slope + offset)`))}
}

/** to = above / below */
function divideEach(count: Int, above: Reals, below: Reals, to: Reals): void {
  ${each((get, set) => set("to", `${get("above")} / ${get("below")}`))}
}

function multiplyEach(count: Int, factors: Reals, to: Reals): void {
  ${each((get, set) => set("to", `${get("to")} * ${get("factors")}`))}
}

/** Gives the sum of some terms at x, and writes its derivative. */
function sumOverPoles(count: Int, gaps: Reals, weights: Reals, x: Real, derivative: Reals): Real {
  let sum = 0.0;
  let slope = 0.0;
  ${native ? "let sums = splat(0.0); let slopes = splat(0.0);" : ""}
  ${sweep(
    dialect,
    "count",
    "const inverse = 1.0 / (gaps[i] - x); const term = weights[i] * inverse; sum += term; slope += term * inverse;",
    "const inverse = 1.0 / (load(gaps + i) - x); const term = load(weights + i) * inverse; sums += term; slopes += term * inverse;",
    "LANES",
  )}
  derivative[0] = slope${native ? " + sumLanes(slopes)" : ""};
  return sum${native ? " + sumLanes(sums)" : ""};
}

/** The least positive t with level - near / t + far / (gap - t) = 0. */
function rootOfTwoPoles(level: Real, near: Real, far: Real, gap: Real): Real {
  const middle = level * gap + near + far;
  const other = level * gap - near + far;
  const root = gap > 0.0 ? sqrt(other * other + 4.0 * near * far) : -sqrt(other * other + 4.0 * near * far);
  return middle * gap > 0.0 ? 2.0 * near * gap / (middle + root) : (middle - root) / (2.0 * level);
}

/**
 * Gives the root above the pole j, and writes each pole - root. Steps fit two poles to the value and the slope, in one of
 * two ways (Li, "Solving secular equations stably and efficiently"). Bisection takes over if they leave the bracket or run out.
 */
function secularRoot(isSingular: Bool, count: Int, poles: Reals, weights: Reals, j: Int, gaps: Reals, slopes: Reals, sweeps: Int): Real {
  const isLast = j === count - 1;
  let origin = j;
  let side = 1.0;
  let t = weights[0];
  fillGaps(isSingular, count, poles, poles[j], gaps);
  if (count > 1) {
    const neighbour = isLast ? j - 1 : j + 1;
    const gap = gaps[neighbour];
    let low = 1.0e-150;
    let high = isLast ? 0.0 : 0.75 * gap;
    for (let i = 0; i < count && isLast; i++) high += 2.0 * weights[i];
    const probe = isLast ? 0.25 * high : 0.5 * gap;
    const value = 1.0 + sumOverPoles(count, gaps, weights, probe, slopes);
    if (value < 0.0 && !isLast) {
      origin = neighbour;
      side = -1.0;
      fillGaps(isSingular, count, poles, poles[origin], gaps);
    }
    const weight = weights[origin];
    const others = value + weights[j] / probe - weights[neighbour] / (gap - probe);
    t = rootOfTwoPoles(side * others, weight, weights[j + neighbour - origin], gap);
    if (!(t > low && t < high)) t = probe;
    let previous = 0.0;
    let keepsWeight = true;
    for (let step = 0; step < sweeps + ${BISECTIONS}; step++) {
      const below = sumOverPoles(origin, gaps, weights, side * t, slopes);
      const above = sumOverPoles(count - origin - 1, gaps + origin + 1, weights + origin + 1, side * t, slopes + 1);
      const rest = side * (1.0 + below + above);
      const excess = rest - weight / t;
      if (abs(excess) <= 2.0 * ${EPSILON} * (1.0 + abs(below) + abs(above) + weight / t)) break;
      if (excess < 0.0) low = t;
      else high = t;
      if (high - low <= 2.0 * ${EPSILON} * high) break;
      if (excess * previous > 0.0 && abs(excess) > 0.1 * abs(previous)) keepsWeight = !keepsWeight;
      previous = excess;
      const near = keepsWeight ? 0.0 : slopes[origin - j];
      const far = keepsWeight ? slopes[0] + slopes[1] : slopes[1 + j - origin];
      const next = rootOfTwoPoles(rest + near * t - far * (gap - t), weight + near * t * t, far * (gap - t) * (gap - t), gap);
      if (abs(next - t) <= ${EPSILON} * t) break;
      t = step < sweeps && next > low && next < high ? next : sqrt(low * high);
    }
  }
  const x = side * t;
  ${each((get, set) => set("gaps", `${get("gaps")} - x`))}
  return isSingular ? sqrt(poles[origin] * poles[origin] + x) : poles[origin] + x;
}`;
}
