/** Truncates one bond by a pair of projectors, which are the best for the tree of tensors around it. */
import { qr, svd } from "../../runtime/factorisations/index.js";
import { withAdjointMetric } from "../../runtime/shaping/adjoint.js";
import { mapEntries } from "../../runtime/shaping/entrywise.js";
import type { LiveNetwork } from "./live-network.js";
import type { Operand } from "./pieces.js";

export interface TruncationOptions {
  readonly keep: number;
  readonly cutoff: number;
  readonly gauge: number;
}

/** Gives the discarded weight. */
export function truncateBond(network: LiveNetwork, a: number, b: number, options: TruncationOptions): number {
  const bond = network.bondsOf(a).get(b) ?? [];
  const branches = treeAround(network, a, b, options.gauge);
  const [left, right] = [a, b].map((node) => rootOf(network, node, bond, branches));
  const [row, column, kept] = [left.indices[0], right.indices[0], network.newIndex()];
  const core = network.contract([left, right], [row, column]).tensor;
  // With each side's own charge on its vectors, the projectors have none, and so are even.
  const charge = left.tensor.structure.symmetry && left.tensor.charge;
  const { left: u, values, right: v, error } = svd(core, 1, { keep: options.keep, cutoff: options.cutoff, charge });
  const scale = { tensor: mapEntries(values, (value) => (value.isZero ? 0 : value.sqrt().pow(-1))), indices: [kept] };
  const undoU = { tensor: withAdjointMetric(u, 1), indices: [row, kept], conj: true };
  const undoV = { tensor: withAdjointMetric(v, 1), indices: [kept, column], conj: true };
  const ontoA = network.contract([network.contract([right, undoV], [...bond, kept]), scale], [...bond, kept]);
  const ontoB = network.contract([network.contract([undoU, left], [kept, ...bond]), scale], [kept, ...bond]);
  const restOf = (node: number): string[] => network.node(node).indices.filter((index) => !bond.includes(index));
  network.set(a, network.contract([network.node(a), ontoA], [...restOf(a), kept]));
  network.set(b, network.contract([ontoB, network.node(b)], [kept, ...restOf(b)]));
  return error;
}

/** The children of each node, in a tree that reaches `depth` bonds beyond the two. */
function treeAround(network: LiveNetwork, a: number, b: number, depth: number): Map<number, number[]> {
  const branches = new Map<number, number[]>([
    [a, []],
    [b, []],
  ]);
  let level = [a, b];
  for (let done = 0; done < depth && level.length > 0; done++) {
    level = level.flatMap((node) => {
      const children = [...network.bondsOf(node).keys()].filter((other) => !branches.has(other));
      for (const child of children) branches.set(child, []);
      branches.set(node, children);
      return children;
    });
  }
  return branches;
}

/** The R[row, bond...] of a QR factorisation of a node's subtree. */
function rootOf(
  network: LiveNetwork,
  number: number,
  bond: readonly string[],
  branches: Map<number, number[]>,
): Operand {
  const bonds = network.bondsOf(number);
  let weighted = network.node(number);
  const rowsOf = ({ indices }: Operand): string[] => indices.filter((index) => !bond.includes(index));
  for (const child of branches.get(number) ?? []) {
    const own = bonds.get(child) ?? [];
    const root = rootOf(network, child, own, branches);
    const rows = rowsOf(weighted).filter((index) => !own.includes(index));
    weighted = network.contract([root, weighted], [root.indices[0], ...rows, ...bond]);
  }
  const rows = rowsOf(weighted);
  const { right } = qr(network.contract([weighted], [...rows, ...bond]).tensor, rows.length);
  return { tensor: right, indices: [network.newIndex(), ...bond] };
}
