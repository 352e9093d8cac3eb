import { cholesky } from "./description/cholesky.js";
import type { Dialect, Routine } from "./description/dialect.js";
import { division } from "./description/division.js";
import { eig } from "./description/eig.js";
import { householder } from "./description/householder.js";
import { solve } from "./description/lu.js";
import { moves } from "./description/moves.js";
import { qr } from "./description/qr.js";
import { vectors } from "./description/vectors.js";

/** What the runtime can call. */
export const ROUTINES: readonly Routine[] = [qr, eig, cholesky, solve];

/** What the routines share, beside the matrix product. */
export const HELPERS: readonly ((dialect: Dialect) => string)[] = [moves, vectors, division, () => householder];
