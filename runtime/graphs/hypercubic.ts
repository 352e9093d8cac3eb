/** The one definition of chains and of square and cubic lattices. The first axis runs fastest. */
import { WickError } from "../errors.js";
import type { Edge } from "./graph.js";

export interface Hypercubic {
  readonly extents: readonly number[];
  readonly periodic: boolean;
}

export function volume(extents: readonly number[]): number {
  return extents.reduce((a, b) => a * b, 1);
}

export function coordinates(extents: readonly number[], site: number): number[] {
  let rest = site;
  return extents.map((extent) => {
    const coordinate = rest % extent;
    rest = (rest - coordinate) / extent;
    return coordinate;
  });
}

/** Axis by axis, the edge that arrives and then the one that leaves. Across the boundary the last site leads to the first. */
export function edgesByAxis({ extents, periodic }: Hypercubic, site: number): Edge[] {
  if (site < 0 || site >= volume(extents)) {
    const reason = `there is no site ${site} in a lattice of ${volume(extents)}`;
    throw new WickError("out-of-bounds", reason, { hint: "sites count from 0" });
  }
  let stride = 1;
  return coordinates(extents, site).flatMap((x, axis) => {
    const extent = extents[axis];
    const moved = (step: number): number => site + (((x + step + extent) % extent) - x) * stride;
    const arriving = periodic || x > 0 ? [{ from: moved(-1), to: site }] : [];
    const leaving = periodic || x < extent - 1 ? [{ from: site, to: moved(1) }] : [];
    stride *= extent;
    return [...arriving, ...leaving];
  });
}

export function neighboursByAxis(lattice: Hypercubic, site: number): number[] {
  return edgesByAxis(lattice, site).map(({ from, to }) => (from === site ? to : from));
}

/** Site by site, those that leave it. */
export function hypercubicEdges(lattice: Hypercubic): Edge[] {
  const leaving = (_: unknown, site: number): Edge[] => edgesByAxis(lattice, site).filter(({ from }) => from === site);
  return Array.from({ length: volume(lattice.extents) }, leaving).flat();
}
