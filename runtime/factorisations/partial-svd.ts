import { BoundedCache } from "../bounded-cache.js";
import { WickError } from "../errors.js";
import { solver } from "../linalg/dense.js";
import { allocate } from "../memory.js";
import { Random } from "../random.js";
import { Repetition } from "../repetition.js";
import { compareCharges } from "../shaping/fusion.js";
import { formatLegs, ket, type Leg, sameLegs, space } from "../space.js";
import { type Structure, structureOf, symmetryOf } from "../structure.js";
import type { Charge, Symmetry } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { type Matrix, matricesOf, multiply, pickColumns, range } from "./matrix.js";
import { checkOptions } from "./options.js";
import { ranksOf } from "./qr.js";
import { type Decomposition, SVD_OPTIONS, type SvdOptions, svdFactors, triplesOf } from "./svd.js";
import { truncate } from "./truncation.js";
import { chargesOf, unfoldBriefly } from "./unfolding.js";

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

const NAME = "partialSvd";

/**
 * The leading singular triples by random probing (Halko, Martinsson and Tropp, "Finding structure with randomness").
 * The error counts only the values that were found.
 */
export function partialSvd(matrix: UnformedMatrix, options: PartialSvdOptions): Decomposition {
  checkOptions(NAME, options, [...SVD_OPTIONS, "oversample", "iterations", "seed"], "keep");
  const { keep, oversample = keep, iterations = 2, seed = 0 } = options;
  const probes = probeStructure(matrix.columns, keep + oversample);
  const spansColumns = probes.shape[0] === probes.shape.slice(1).reduce((total, size) => total * size, 1);
  // The rows of a projection are already graded by size, so orthogonalising them too would gain no digits.
  const repetition = new Repetition(2 * (spansColumns ? 1 : iterations + 1));
  let pass = project(matrix, randomProbes(probes, seed), repetition);
  for (let done = 0; done < iterations && !spansColumns && !pass.spansRows; done++)
    pass = project(matrix, pass.projection, repetition);

  const unfolded = unfoldBriefly(NAME, pass.projection, 1);
  const { u, values, vh } = triplesOf(unfolded);
  const cut = truncate(values, options);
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

function project({ columns, fromLeft, fromRight }: UnformedMatrix, probes: Tensor, repetition: Repetition): Pass {
  const image = repetition.apply(fromRight, probes);
  const rows = image.legs.slice(0, -1);
  checkLegs("fromRight", image, [...rows, probes.legs[0].dual]);
  const unfolded = unfoldBriefly(NAME, image, rows.length);
  const { layout, type, batch } = unfolded;
  const [charges, bases] = [chargesOf(layout), matricesOf(solver().qr(batch).q)];
  const basis = new Bond(image.structure.symmetry, charges, ranksOf(unfolded)).left(rows, type, bases);
  const projection = repetition.apply(fromLeft, basis);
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

/** Any one sector may hold all the leading values, so each gets `count` probes, or as many as it has states. */
function probeStructure(columns: readonly Leg[], count: number): Structure {
  const symmetry = symmetryOf(columns);
  const states = columns.reduce((total, leg) => total * leg.space.size, 1);
  if (!symmetry) return structureOf([ket(space(Math.min(count, states))), ...columns]);
  const sectors = balancingSectors(symmetry, columns).map(([charge, size]) => [charge, Math.min(count, size)] as const);
  return structureOf([ket(space(symmetry, sectors)), ...columns]);
}

/** How many states of the legs each charge on a ket would make neutral. */
function balancingSectors(symmetry: Symmetry, legs: readonly Leg[]): [Charge, number][] {
  let sectors: [Charge, number][] = [[symmetry.neutral, 1]];
  for (const { space, flow } of legs) {
    const onward = new Map<string, [Charge, number]>();
    for (const [before, states] of sectors) {
      for (const { charge, size } of space.sectors) {
        const sum = flow === 0 ? before : symmetry.combine(before, charge, -flow);
        if (size > 0) onward.set(String(sum), [sum, (onward.get(String(sum))?.[1] ?? 0) + states * size]);
      }
    }
    sectors = [...onward.values()];
  }
  return sectors.sort(([a], [b]) => compareCharges(a, b));
}

/** Weighed in numbers. An iteration asks for the same ones at every step. */
const probeData = new BoundedCache<string, Float32Array>(2 ** 20, ({ length }) => 100 + length);

/** Uniform and never zero. They are real and single, so that the products have the type of M. */
function randomProbes(structure: Structure, seed: number): Tensor {
  const draw = (): Float32Array => {
    const data = allocate("f32", structure.size, "the probes of a partial SVD") as Float32Array;
    const stream = new Random(seed);
    for (let at = 0; at < data.length; at++) data[at] = ((stream.uint32() >> 9) + 0.5) / 2 ** 22;
    return data;
  };
  const data = structure.size > 2 ** 19 ? draw() : probeData.obtain(`${seed} ${structure.size}`, draw).slice();
  return new Tensor(structure, "f32", data);
}
