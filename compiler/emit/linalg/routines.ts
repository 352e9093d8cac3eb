import type { Dialect, Routine } from "./description/dialect.js";
import { householder } from "./description/householder.js";
import { moves } from "./description/moves.js";
import { qr } from "./description/qr.js";
import { vectors } from "./description/vectors.js";

/** What the runtime can call. */
export const ROUTINES: readonly Routine[] = [qr];

/** What the routines share, beside the matrix product. */
export const HELPERS: readonly ((dialect: Dialect) => string)[] = [moves, vectors, () => householder];
