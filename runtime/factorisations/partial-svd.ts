import { type Applying, applied } from "../applications.js";
import { WickError } from "../errors.js";
import { solver } from "../linalg/dense.js";
import { Repetition } from "../repetition.js";
import { formatLegs, type Leg, sameLegs } from "../space.js";
import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { type Matrix, matricesOf, multiply, pickColumns, range } from "./matrix.js";
import { checkOptions } from "./options.js";
import { ProbeSectors } from "./probes.js";
import { ranksOf } from "./qr.js";
import { type Decomposition, SVD_OPTIONS, type SvdOptions, svdFactors, type Triples, triplesOf } from "./svd.js";
import { type Cut, truncate } from "./truncation.js";
import { chargesOf, type Unfolded, unfoldBriefly } from "./unfolding.js";

/** A tensor M[rows..., columns...] that is known only by its products. The leg k is a ket on Z and a bra on Q. */
export interface UnformedMatrix {
  readonly columns: readonly Leg[];
  /** Takes Q[rows..., k] to conj(Q)[rows, k] * M[rows, columns] * metric(rows), with the legs [k, columns...]. */
  readonly fromLeft: (q: Tensor) => Tensor;
  /** Takes Z[k, columns...] to M[rows, columns] * conj(Z)[k, columns] * metric(columns), with the legs [rows..., k]. */
  readonly fromRight: (z: Tensor) => Tensor;
}

export interface PartialSvdOptions extends SvdOptions {
  readonly keep: number;
  /** Probe vectors beyond `keep`. The default is `keep`. */
  readonly oversample?: number;
  /** Power iterations. The default is 2. */
  readonly iterations?: number;
  readonly seed?: number;
}

export type Side = "fromLeft" | "fromRight";

interface Probe {
  readonly side: Side;
  readonly block: Tensor;
}

const NAME = "partialSvd";
export const ITERATIONS = 2;

/**
 * The leading singular triples by random probing (Halko, Martinsson and Tropp, "Finding structure with randomness").
 * The error counts only the values that were found.
 */
export function partialSvd(matrix: UnformedMatrix, options: PartialSvdOptions): Decomposition {
  const { sectors, repetition } = repetitionFor(matrix.columns, options);
  try {
    return applied(probing(matrix.columns, sectors, options), ({ side, block }) =>
      repetition.on(block, () => matrix[side](block)),
    );
  } finally {
    repetition.end();
  }
}

export function checkPartialOptions(options: PartialSvdOptions): void {
  checkOptions(NAME, options, [...SVD_OPTIONS, "oversample", "iterations", "seed"], "keep");
}

/** Checks the options, and sets up the calls that `probing` will ask for. */
export function repetitionFor(
  columns: readonly Leg[],
  options: PartialSvdOptions,
): { sectors: ProbeSectors; repetition: Repetition } {
  checkPartialOptions(options);
  const { keep, oversample = keep, iterations = ITERATIONS } = options;
  const sectors = new ProbeSectors(columns, keep + oversample);
  return { sectors, repetition: new Repetition(2 * (sectors.spansColumns ? 1 : iterations + 1)) };
}

export function* probing(
  columns: readonly Leg[],
  sectors: ProbeSectors,
  options: PartialSvdOptions,
): Applying<Decomposition, Probe> {
  const { keep, oversample = keep, iterations = ITERATIONS, seed = 0 } = options;
  for (;;) {
    // The rows of a projection are already graded by size, so orthogonalising them too would gain no digits.
    let pass = yield* project(columns, sectors.draw(seed));
    for (let done = 0; done < iterations && !sectors.spansColumns && !pass.spansRows; done++)
      pass = yield* project(columns, pass.projection);
    const unfolded = unfoldBriefly(NAME, pass.projection, 1);
    const triples = triplesOf(unfolded);
    const cut = truncate(triples.values, options);
    if (!sectors.widen(unfolded.layout, cut.counts, oversample / keep))
      return factorsOf(pass, unfolded, triples, cut, options);
  }
}

function factorsOf(
  pass: Pass,
  unfolded: Unfolded,
  { u, values, vh }: Triples,
  cut: Cut,
  options: SvdOptions,
): Decomposition {
  const lifted = chargesOf(unfolded.layout).map((charge, at) =>
    multiply(pass.bases.get(String(charge)) as Matrix, pickColumns(u[at], range(0, cut.counts[at]))),
  );
  return svdFactors(unfolded, pass.rows, { u: lifted, values, vh }, cut, options);
}

interface Pass {
  readonly rows: readonly Leg[];
  /** Orthonormal columns, by the charge of their rows. */
  readonly bases: ReadonlyMap<string, Matrix>;
  /** M in those bases. */
  readonly projection: Tensor;
  readonly spansRows: boolean;
}

function* project(columns: readonly Leg[], probes: Tensor): Applying<Pass, Probe> {
  const image = yield { side: "fromRight", block: probes };
  const rows = image.legs.slice(0, -1);
  checkLegs("fromRight", image, [...rows, probes.legs[0].dual]);
  const unfolded = unfoldBriefly(NAME, image, rows.length);
  const { layout, type, batch } = unfolded;
  const [charges, bases] = [chargesOf(layout), matricesOf(solver().qr(batch).q)];
  const basis = new Bond(image.structure.symmetry, charges, ranksOf(unfolded)).left(rows, type, bases);
  const projection = yield { side: "fromLeft", block: basis };
  checkLegs("fromLeft", projection, [basis.legs[rows.length].dual, ...columns]);
  return {
    rows,
    bases: new Map(charges.map((charge, at) => [String(charge), bases[at]])),
    projection,
    spansRows: bases.every((own) => own.rows === own.columns),
  };
}

function checkLegs(product: string, { legs }: Tensor, wanted: readonly Leg[]): void {
  if (sameLegs(legs, wanted)) return;
  throw new WickError(
    "wrong-legs",
    `${product} of ${NAME} gave the legs ${formatLegs(legs)}, not ${formatLegs(wanted)}`,
  );
}
