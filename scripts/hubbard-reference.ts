/** The Hubbard model by exact diagonalisation, on bit strings. It uses nothing of Wick's. */

type Edges = readonly (readonly number[])[];

interface Model {
  readonly sites: number;
  readonly U: number;
  readonly up: number;
  readonly down: number;
  readonly t?: number;
}

const ones = (bits: number): number => (bits === 0 ? 0 : (bits & 1) + ones(bits >>> 1));

/** The strings of one spin with `count` particles, and for each the hops as [target, sign]. */
function sector(edges: Edges, sites: number, count: number): { strings: number[]; hops: number[][][] } {
  const strings = Array.from({ length: 2 ** sites }, (_, bits) => bits).filter((bits) => ones(bits) === count);
  const numbers = new Map(strings.map((bits, number) => [bits, number]));
  const hops = strings.map((bits) =>
    edges.flatMap(([x, y]) => {
      if (((bits >> x) & 1) === ((bits >> y) & 1)) return [];
      const between = (2 ** Math.max(x, y) - 2 ** (Math.min(x, y) + 1)) & bits;
      return [[numbers.get(bits ^ (1 << x) ^ (1 << y)) as number, ones(between) % 2 ? -1 : 1]];
    }),
  );
  return { strings, hops };
}

/** The lowest eigenvalue of a tridiagonal matrix, by bisection on Sturm's count. */
function lowestOf(diagonal: readonly number[], beside: readonly number[]): number {
  let [low, high] = [-1e4, 1e4];
  for (let round = 0; round < 100; round++) {
    const middle = (low + high) / 2;
    let pivot = 1;
    const isAbove = diagonal.some((entry, k) => {
      pivot = entry - middle - (k > 0 ? beside[k - 1] ** 2 / pivot : 0);
      return pivot <= 0;
    });
    [low, high] = isAbove ? [low, middle] : [middle, high];
  }
  return low;
}

/** Of -t Σ c†c + U Σ n↑ n↓, by Lanczos iteration. */
export function groundEnergy(edges: Edges, { sites, U, up, down, t = 1 }: Model): number {
  const [ups, downs] = [sector(edges, sites, up), sector(edges, sites, down)];
  const width = downs.strings.length;
  const doubles = Float64Array.from(ups.strings.flatMap((a) => downs.strings.map((b) => ones(a & b))));
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
  const apply = (vector: Float64Array): Float64Array => {
    const result = vector.map((entry, k) => U * doubles[k] * entry);
    for (let a = 0; a < ups.strings.length; a++) {
      for (const [to, sign] of ups.hops[a])
        for (let b = 0; b < width; b++) result[to * width + b] -= t * sign * vector[a * width + b];
      for (let b = 0; b < width; b++)
        for (const hop of downs.hops[b]) result[a * width + hop[0]] -= t * hop[1] * vector[a * width + b];
    }
    return result;
  };
  let vector: Float64Array = doubles.map((_, k) => Math.sin(k * k + 1));
  let [previous, length, energy] = [vector.map(() => 0), Math.sqrt(dot(vector, vector)), Infinity];
  const [diagonal, beside]: number[][] = [[], []];
  for (let step = 1; step <= 1000; step++) {
    const unit = vector.map((entry) => entry / length);
    const image = apply(unit);
    const mean = dot(unit, image);
    vector = image.map((entry, k) => entry - mean * unit[k] - length * previous[k]);
    [previous, length] = [unit, Math.sqrt(dot(vector, vector))];
    diagonal.push(mean);
    beside.push(length);
    if (step % 10 !== 0 && length > 1e-10) continue;
    const lowest = lowestOf(diagonal, beside);
    if (length <= 1e-10 || energy - lowest < 1e-12) return lowest;
    energy = lowest;
  }
  throw new Error("the Lanczos iteration did not converge");
}
