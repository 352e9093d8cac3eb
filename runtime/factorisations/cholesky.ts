import { WickError } from "../errors.js";
import { solver } from "../linalg/dense.js";
import { shiftInto } from "../shaping/doubles.js";
import type { Tensor } from "../tensor.js";
import { Bond, isTwisted } from "./bond.js";
import { leastAllowed, makeHermitian, rootsOf, spectraOf } from "./hermitian.js";
import { adjoint, type Matrix, matricesOf, pack, scaleColumns } from "./matrix.js";
import { alignedMatrices, unfoldSquare } from "./mirror.js";
import { checkOptions, type Orientation } from "./options.js";
import { ranksOf } from "./qr.js";
import type { Unfolded } from "./unfolding.js";

/** M[rows..., mirrored rows'...] = left[rows..., a] * conj(left)[rows'..., a], with lower triangles in `left`. */
export function cholesky(tensor: Tensor, rows: number, options: Orientation = {}): { left: Tensor } {
  checkOptions("cholesky", options, ["flipped"]);
  const unfolded = unfoldSquare("cholesky", tensor, rows);
  const { layout, type, batch, exponent } = unfolded;
  const matrices = alignedMatrices(unfolded);
  makeHermitian("cholesky", unfolded, matrices);
  const bond = Bond.across(layout, ranksOf(unfolded), options.flipped);
  bond.untwist(matrices);
  const half = Math.floor(exponent / 2);
  if (exponent !== 2 * half) for (const { data } of matrices) shiftInto(data, data, 1);
  const definite = solver().cholesky(pack(matrices, batch.complex));
  const triangles = definite ? matricesOf(definite) : semidefinite(unfolded, matrices, options.flipped ?? false);
  return { left: bond.left(tensor.legs.slice(0, rows), type, triangles, half) };
}

/** Any root of a singular matrix gives a triangular one through its LQ factorisation. */
function semidefinite(unfolded: Unfolded, matrices: readonly Matrix[], flipped: boolean): Matrix[] {
  const { layout, type, batch } = unfolded;
  const spectra = spectraOf(matrices, batch.complex);
  const least = leastAllowed(spectra, type);
  const suitsOtherWay = spectra.values.every(
    (own, at) =>
      (isTwisted(layout.structure.symmetry, layout.groups[at].charge) ? -own[own.length - 1] : own[0]) >= least,
  );
  if (suitsOtherWay && spectra.values.some((own) => own[0] < least)) {
    throw new WickError(
      "not-positive",
      "cholesky is impossible with this direction of the new leg: the fermionic signs make the odd sectors negative",
      { hint: `use flipped: ${!flipped}` },
    );
  }
  const { roots } = rootsOf("cholesky", spectra, { ...unfolded, exponent: 0 });
  const adjoints = spectra.vectors.map((own, at) => adjoint(scaleColumns(own, roots[at])));
  return matricesOf(solver().qr(pack(adjoints, batch.complex)).r).map(adjoint);
}
