import { antisymmetricSchur, pfaffianPivots } from "./description/antisymmetric.js";
import { cholesky } from "./description/cholesky.js";
import type { Dialect, Routine } from "./description/dialect.js";
import { divide } from "./description/divide.js";
import { division } from "./description/division.js";
import { eig, eigUnscaled } from "./description/eig.js";
import { eigh } from "./description/eigh.js";
import { householder } from "./description/householder.js";
import { iteration } from "./description/iteration.js";
import { leading } from "./description/leading.js";
import { determinantPivots, solve } from "./description/lu.js";
import { moves } from "./description/moves.js";
import { qr } from "./description/qr.js";
import { secular } from "./description/secular.js";
import { svd, svdRights } from "./description/svd.js";
import { svdValues, svdVectors } from "./description/truncated-svd.js";
import { vectors } from "./description/vectors.js";

/** What the runtime can call. */
export const ROUTINES: readonly Routine[] = [
  svd,
  svdRights,
  svdValues,
  svdVectors,
  qr,
  eigh,
  eig,
  eigUnscaled,
  cholesky,
  solve,
  determinantPivots,
  pfaffianPivots,
  antisymmetricSchur,
];

/** What the routines share, beside the matrix product. */
export const HELPERS: readonly ((dialect: Dialect) => string)[] = [
  moves,
  vectors,
  division,
  () => householder,
  iteration,
  secular,
  divide,
  leading,
];
