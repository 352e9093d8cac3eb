/** Compressed contraction: a product whose bonds are truncated on the way. */
import { BoundedCache } from "../../runtime/bounded-cache.js";
import { scale } from "../../runtime/combination.js";
import { ELEMENTS } from "../../runtime/element.js";
import { checkOptions } from "../../runtime/factorisations/options.js";
import { preparing } from "../../runtime/memory.js";
import type { ProductPart } from "../../runtime/product-parts.js";
import type { Tensor } from "../../runtime/tensor.js";
import type { WrittenProduct } from "../network/check.js";
import { assemble, checkProduct, contractNetwork } from "../network/run-time.js";
import { canonicalForm } from "../plan/canonical.js";
import { BondGraph, type Merge } from "../plan/compressed/bond-graph.js";
import { type CompressedPlan, type Policy, rehearse } from "../plan/compressed/rehearsal.js";
import { findMerges } from "../plan/compressed/search.js";
import { labelProblem, type Problem } from "../plan/problem.js";
import { LiveNetwork } from "./live-network.js";
import { indexNamer, piecesOf } from "./pieces.js";
import { sitesOf } from "./sites.js";
import { truncateBond } from "./truncation.js";

export interface CompressOptions {
  /** The most states that a truncated bond keeps. */
  readonly keep: number;
  /** A truncated bond also loses the singular values below this times the largest. */
  readonly cutoff?: number;
  /** Truncates a bond just before it is used, which is the default, and not as soon as it is too large. */
  readonly late?: boolean;
  /** How many bonds away the tensors lie that a truncation takes into account. */
  readonly gauge?: number;
}

export interface Compressed {
  readonly value: Tensor;
  /** The sum of the weights that the truncations discarded. */
  readonly error: number;
}

export function compressParts(
  parts: readonly ProductPart[],
  output: readonly string[],
  options: CompressOptions,
): Compressed {
  const { product, tensors, coefficient } = assemble(parts, output);
  const { value, error } = compressNetwork(product, tensors, options);
  return { value: coefficient ? scale(value, coefficient) : value, error };
}

export function compressNetwork(
  product: WrittenProduct,
  tensors: readonly Tensor[],
  options: CompressOptions,
  planner = sharedPlan,
): Compressed {
  const { keep, cutoff = 0, late = true, gauge = 2 } = options;
  checkOptions("compress", { keep, cutoff }, ["keep", "cutoff"], "keep");
  checkProduct(product, tensors);
  const exactly = (): Compressed => ({ value: contractNetwork(product, tensors), error: 0 });
  const newIndex = indexNamer(product);
  const pieces = piecesOf(product, tensors, newIndex);
  const { sites, spaces } = sitesOf(pieces, product.output);
  if (sites.length < 3 || tensors.some(({ structure }) => structure.size === 0)) return exactly();
  const inputs = sites.map(({ indices }) => indices);
  const { problem } = labelProblem({ inputs, output: product.output }, (index) => spaces.get(index)?.size ?? 1);
  const plan = preparing(() => planner(problem, { chi: keep, late }));
  if (plan.loss === 0) return exactly();
  const network = new LiveNetwork(sites, pieces, product.output, newIndex);
  const noise = tensors.some(({ type }) => ELEMENTS[type].bits === 64) ? 1e-14 : 1e-6;
  let error = 0;
  for (const { kind, a, b } of plan.steps) {
    if (kind === "merge") network.merge(a, b);
    else error += truncateBond(network, a, b, { keep, cutoff: Math.max(cutoff, noise), gauge });
  }
  const value = network.result();
  return { value: network.sign < 0 ? scale(value, -1) : value, error };
}

const trees = new BoundedCache<string, readonly Merge[]>(2 ** 20, ({ length }) => 16 + length);

function sharedPlan(problem: Problem, policy: Policy): CompressedPlan {
  const graph = BondGraph.of(problem);
  const { sequence, fingerprint } = canonicalForm(problem);
  const merges = trees.obtain(`${graph.count} ${fingerprint} ${policy.chi} ${policy.late}`, () =>
    findMerges(BondGraph.of({ ...problem, inputs: sequence.map((site) => problem.inputs[site]) }), policy),
  );
  return rehearse(
    graph,
    merges.map(([a, b]) => [sequence[a], sequence[b]]),
    policy,
  );
}
