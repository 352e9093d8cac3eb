/** The Ising model on an open grid of any dimension: as a network, and solved by a transfer matrix. */
import { space, type Tensor, tabulate } from "../../runtime/index.js";

export interface Grid {
  readonly count: number;
  readonly edges: readonly (readonly [number, number])[];
}

export function grid(...lengths: readonly number[]): Grid {
  const count = lengths.reduce((a, b) => a * b, 1);
  const edges: [number, number][] = [];
  for (let axis = 0, stride = 1; axis < lengths.length; stride *= lengths[axis++])
    for (let site = 0; site < count; site++)
      if (Math.floor(site / stride) % lengths[axis] < lengths[axis] - 1) edges.push([site, site + stride]);
  return { count, edges };
}

export function incident({ edges }: Grid, site: number): number[] {
  return edges.flatMap((edge, number) => (edge.includes(site) ? [number] : []));
}

/** Each end of a bond has the symmetric root of the Boltzmann matrix. */
export function isingFactors(graph: Grid, beta: number): { tensor: Tensor; indices: string[] }[] {
  const [even, odd] = [Math.sqrt(Math.cosh(beta) / 2), Math.sqrt(Math.sinh(beta) / 2)];
  const weightOf = (states: readonly number[], spin: number): number =>
    states.reduce((weight, state) => weight * (state === spin ? even + odd : even - odd), 1);
  return Array.from({ length: graph.count }, (_, site) => {
    const edges = incident(graph, site);
    const legs = edges.map(() => space(2).leg(0));
    const tensor = tabulate(legs, (states) => weightOf(states, 0) + weightOf(states, 1));
    return { tensor, indices: edges.map((edge) => `b${edge}`) };
  });
}

/** ln Z, from the weights of all states of one layer. */
export function isingLnZ(lengths: readonly number[], beta: number): number {
  const { count, edges } = grid(...lengths.slice(0, -1));
  const layers = lengths[lengths.length - 1];
  const broken = new Uint8Array(2 ** count);
  for (const [a, b] of edges)
    for (let state = 0; state < broken.length; state++) broken[state] += ((state >> a) ^ (state >> b)) & 1;
  const flip = Math.exp(-2 * beta);
  const powers = Float64Array.from({ length: edges.length + 1 }, (_, power) => flip ** power);
  const weights = new Float64Array(broken.length).fill(1);
  const sumOver = (spin: number, other: number): void => {
    const stride = 2 ** spin;
    for (let start = 0; start < weights.length; start += 2 * stride) {
      for (let state = start; state < start + stride; state++) {
        const up = weights[state];
        weights[state] += other * weights[state + stride];
        weights[state + stride] += other * up;
      }
    }
  };
  for (let layer = 0; layer < layers; layer++) {
    for (let state = 0; state < weights.length; state++) weights[state] *= powers[broken[state]];
    // The last sums, with nothing to couple to, add all states pairwise.
    for (let spin = 0; spin < count; spin++) sumOver(spin, layer < layers - 1 ? flip : 1);
  }
  return Math.log(weights[0]) + beta * (layers * edges.length + (layers - 1) * count);
}
