/** Compressed contraction: a product whose bonds are truncated on the way. */
import { scale } from "../../runtime/combination.js";
import { commonType, ELEMENTS } from "../../runtime/element.js";
import { WickError } from "../../runtime/errors.js";
import { checkOptions } from "../../runtime/factorisations/options.js";
import { formatBytes, memoryCap, preparing } from "../../runtime/memory.js";
import type { ProductPart } from "../../runtime/product-parts.js";
import type { Tensor } from "../../runtime/tensor.js";
import type { WrittenProduct } from "../network/check.js";
import { assemble, checkProduct, contractNetwork } from "../network/run-time.js";
import type { CompressedPlan } from "../plan/compressed/rehearsal.js";
import { labelProblem } from "../plan/problem.js";
import { LiveNetwork } from "./live-network.js";
import { indexNamer, piecesOf } from "./pieces.js";
import { sharedPlan } from "./plans.js";
import { sitesOf } from "./sites.js";
import { type TruncationOptions, truncateBond } from "./truncation.js";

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

/** Like `compressParts`, and also gives the plan, unless the contraction was exact. */
export function compressNetwork(
  product: WrittenProduct,
  tensors: readonly Tensor[],
  options: CompressOptions,
  planner = sharedPlan,
): Compressed & { readonly plan?: CompressedPlan } {
  const truncation = checked(options);
  checkProduct(product, tensors);
  const exactly = (): Compressed => ({ value: contractNetwork(product, tensors), error: 0 });
  const newIndex = indexNamer(product);
  const pieces = piecesOf(product, tensors, newIndex);
  const { sites, spaces } = sitesOf(pieces, product.output);
  if (sites.length < 3 || tensors.some(({ structure }) => structure.size === 0)) return exactly();
  const inputs = sites.map(({ indices }) => indices);
  const { problem } = labelProblem({ inputs, output: product.output }, (index) => spaces.get(index)?.size ?? 1);
  const { bytes } = ELEMENTS[tensors.map(({ type }) => type).reduce(commonType)];
  // Symmetry and a cutoff both leave less than the plan counts, by an amount that only a run shows.
  const isPeakKnown = truncation.cutoff === 0 && tensors.every(({ structure }) => !structure.symmetry);

  let peak = 0;
  for (const isFrugal of [false, true]) {
    const plan = preparing(() => planner(problem, { chi: options.keep, late: options.late, isFrugal }));
    if (plan.steps.every(({ kind }) => kind === "merge")) return exactly();
    peak = plan.peak * bytes;
    if (isPeakKnown && peak > memoryCap()) continue;
    try {
      return { ...follow(plan, new LiveNetwork(sites, pieces, product.output, newIndex), truncation), plan };
    } catch (error) {
      if (!(error instanceof WickError && error.code === "too-large")) throw error;
    }
  }
  const need = isPeakKnown ? `${formatBytes(peak)} and room to work` : `up to ${formatBytes(peak)}`;
  throw new WickError(
    "too-large",
    `compressed contraction to bonds of ${options.keep} does not fit in ${formatBytes(memoryCap())} of memory: the leanest plan that was found needs ${need}`,
    { hint: "keep fewer states, or allow more memory" },
  );
}

function checked({ keep, cutoff = 0, late = true, gauge = 2 }: CompressOptions): TruncationOptions {
  checkOptions("compress", { keep, cutoff }, ["keep", "cutoff"], "keep");
  const refusal = (option: string, wanted: string, found: unknown): WickError =>
    new WickError("bad-option", `the option '${option}' of compress must be ${wanted}, not ${found}`);
  if (typeof late !== "boolean") throw refusal("late", "true or false", late);
  if (!Number.isInteger(gauge) || gauge < 0) throw refusal("gauge", "a whole number from 0 up", gauge);
  return { keep, cutoff, gauge };
}

function follow({ steps }: CompressedPlan, network: LiveNetwork, truncation: TruncationOptions): Compressed {
  let error = 0;
  for (const { kind, a, b } of steps) {
    if (kind === "merge") network.merge(a, b);
    else error += truncateBond(network, a, b, truncation);
  }
  const value = network.result();
  return { value: network.sign < 0 ? scale(value, -1) : value, error };
}
