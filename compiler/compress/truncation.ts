/** Truncates one bond by a pair of projectors, which are the best for the tree of tensors around it. */
import { ELEMENTS } from "../../runtime/element.js";
import { type Decomposition, svd } from "../../runtime/factorisations/index.js";
import { withAdjointMetric } from "../../runtime/shaping/adjoint.js";
import { mapEntries } from "../../runtime/shaping/entrywise.js";
import type { LiveNetwork } from "./live-network.js";
import type { Operand } from "./pieces.js";
import { Roots, replaced } from "./roots.js";

export interface TruncationOptions {
  readonly keep: number;
  readonly cutoff: number;
  readonly gauge: number;
}

/** By the bits of a real. Singular values below this, relative to the largest, are rounding and must not be inverted. */
const NOISE = { 64: 1e-14, 32: 1e-6 };

/** A truncation that discards less than this would show the rounding of a Gram tensor. */
const LEAST_ROUGH_WEIGHT = 1e-14;

interface Core extends Decomposition {
  readonly roots: readonly Operand[];
  readonly isRough: boolean;
}

/** Gives the discarded weight. */
export function truncateBond(network: LiveNetwork, a: number, b: number, options: TruncationOptions): number {
  const { keep, cutoff, gauge } = options;
  const bond = network.bondsOf(a).get(b) ?? [];
  const { bits } = ELEMENTS[network.type];
  const coreOf = (isPrecise: boolean): Core => {
    const trees = new Roots(network, [a, b], gauge, isPrecise);
    const roots = [trees.of(a, bond), trees.of(b, bond)];
    const { tensor } = network.contract(roots, [roots[0].indices[0], roots[1].indices[0]]);
    // With each side's own charge on its vectors, the projectors have none, and so are even.
    const charge = roots[0].tensor.structure.symmetry && roots[0].tensor.charge;
    return {
      ...svd(tensor, 1, { keep, cutoff: Math.max(cutoff, NOISE[bits]), charge }),
      roots,
      isRough: trees.isRough,
    };
  };
  const quick = coreOf(false);
  const needsDigits = quick.isRough && Math.max(quick.error, cutoff ** 2) < LEAST_ROUGH_WEIGHT;
  const { left, values, right, roots, error } = needsDigits ? coreOf(true) : quick;

  const [row, column, kept] = [roots[0].indices[0], roots[1].indices[0], network.newIndex()];
  const scale = { tensor: mapEntries(values, (value) => (value.isZero ? 0 : value.sqrt().pow(-1))), indices: [kept] };
  const scaled = (operands: readonly Operand[], output: readonly string[]): Operand =>
    network.contract([network.contract(operands, output), scale], output);
  const undoLeft = { tensor: withAdjointMetric(left, 1), indices: [row, kept], conj: true };
  const undoRight = { tensor: withAdjointMetric(right, 1), indices: [kept, column], conj: true };
  const project = (number: number, projector: Operand): void => {
    const node = network.node(number);
    network.set(number, network.contract([node, projector], replaced(node.indices, bond, kept)));
  };
  project(a, scaled([roots[1], undoRight], [...bond, kept]));
  project(b, scaled([undoLeft, roots[0]], [kept, ...bond]));
  return error;
}
