/** What an editor needs of the lexer, without loading it. */

/** As the source of a regular expression with the flag `u`. */
export const NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_'′″‴†]*";

export const KEYWORDS =
  "let var return fn export param symmetry space for while parallel break continue import extern in if else diag prod".split(
    " ",
  );
