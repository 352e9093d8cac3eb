/** Finds the parts of a repeated product that are better contracted once, before the operand that changes meets them. */
import { type Leg, space } from "../../runtime/space.js";
import { type Structure, structureOf } from "../../runtime/structure.js";
import type { Factor, Network } from "./network.js";
import { orderNetwork } from "./order.js";

export interface Hoisting {
  /** One for each factor of `rest`. A factor that stays as it is has no network. */
  readonly groups: readonly { readonly members: readonly number[]; readonly network?: Network }[];
  readonly rest: Network;
  /** Stored in the groups that are contracted. */
  readonly elements: number;
}

export function hoist(
  network: Network,
  structures: readonly Structure[],
  varying: number,
  calls: number,
): Hoisting | undefined {
  if (network.planar || network.swaps?.length) return undefined;
  const partition = partitionOf(network, structures, varying, calls);
  if (partition.length === structures.length) return undefined;
  const groups: Hoisting["groups"][number][] = [];
  const factors: Factor[] = [];
  let elements = 0;
  for (const members of partition) {
    if (members.length === 1) {
      groups.push({ members });
      factors.push(network.factors[members[0]]);
      continue;
    }
    const open = openLegs(network, structures, members);
    if (!open) return undefined;
    const own = members.map((member) => network.factors[member]);
    const output = [...open.keys()].sort(byNeighbour(network, varying));
    groups.push({ members, network: { factors: own, output } });
    factors.push({ name: `(${own.map(({ name }) => name).join(" * ")})`, indices: output });
    elements += structureOf([...open.values()]).size;
  }
  return { groups, rest: { ...network, factors }, elements };
}

/**
 * Makes each group a matrix in memory: the legs that meet the changing operand or stay open come first, in their order
 * there, and then those between groups. The products from either side so get the same layout, and share their groups.
 */
function byNeighbour({ factors, output }: Network, varying: number): (a: string, b: string) => number {
  const sides = [factors[varying].indices, output].sort((a, b) => compare(outerOf(a), outerOf(b)));
  function outerOf(indices: readonly string[]): string {
    return String(indices.filter((index) => !(output.includes(index) && factors[varying].indices.includes(index))));
  }
  const outer = sides.flat();
  const place = (index: string): number => (outer.includes(index) ? outer.indexOf(index) : outer.length);
  return (a, b) => place(a) - place(b) || compare(a, b);
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** All the calls together cost as much as one whose changing operand is as many times wider. */
function partitionOf(network: Network, structures: readonly Structure[], varying: number, calls: number): number[][] {
  const { indices } = network.factors[varying];
  const isOwn = (index: string): boolean =>
    network.factors.every((own, k) => k === varying || !own.indices.includes(index));
  const wide = indices.findIndex(isOwn);
  const legs = structures.map((own, factor) =>
    own.legs.map((leg, position) => (factor === varying && position === wide ? widened(leg, calls) : leg)),
  );
  const { steps } = orderNetwork(network, legs, { charges: structures.map(({ charge }) => charge) });
  const nodes = structures.map((_, factor) => [factor]);
  const partition = [[varying]];
  for (const pair of steps) {
    const [left, right] = pair.map((node) => nodes[node]);
    if (left.includes(varying)) partition.push(right);
    if (right.includes(varying)) partition.push(left);
    nodes.push([...left, ...right].sort((a, b) => a - b));
  }
  return partition.sort(([a], [b]) => a - b);
}

function widened({ space: { symmetry, sectors, size }, flow }: Leg, factor: number): Leg {
  const wider = sectors.map((sector) => [sector.charge, factor * sector.size] as const);
  return (symmetry ? space(symmetry, wider) : space(factor * size)).leg(flow);
}

/** The legs of the group's product, or undefined if it cannot stand for the group as one factor with no change of sign. */
function openLegs(
  { factors, output, metric = [] }: Network,
  structures: readonly Structure[],
  members: readonly number[],
): Map<string, Leg> | undefined {
  const outside = new Set([...output, ...factors.flatMap(({ indices }, k) => (members.includes(k) ? [] : indices))]);
  const ends = new Map<string, Leg[]>();
  for (const member of members) {
    const { indices, conj } = factors[member];
    // An even factor passes any other for free, and the metric goes by which factor is written with conj.
    if (structures[member].parity !== 0) return undefined;
    if (indices.some((index) => metric.includes(index) && (conj || !outside.has(index)))) return undefined;
    for (const [position, leg] of structures[member].legs.entries())
      ends.set(indices[position], [...(ends.get(indices[position]) ?? []), conj ? leg.dual : leg]);
  }
  const open = new Map<string, Leg>();
  for (const [index, legs] of ends) {
    if (!outside.has(index)) continue;
    const directed = legs.filter(({ flow }) => flow !== 0);
    if (legs[0].space.symmetry && directed.length !== 1) return undefined;
    open.set(index, directed[0] ?? legs[0]);
  }
  return open;
}
