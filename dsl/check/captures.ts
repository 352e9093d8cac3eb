/** An index that is summed inside a part of a product must not stand elsewhere in it, where it would seem to be shared. */
import type { Context } from "./context.js";
import { type Atom, type Enclosed, type Index, indicesOf, mayCoincide, numberSpans } from "./formula.js";
import type { Value } from "./values.js";

/** An index that is summed inside one of a product's numbers, and that its tensors have too. */
export function capturedAmong({ unit }: Context, atoms: readonly Atom[]): Enclosed | undefined {
  const [own, numbers] = [indicesOf(atoms), numberSpans(atoms)];
  if (own.length === 0 || numbers.length === 0) return undefined;
  const isInside = ({ span: { start, file } }: Index): boolean =>
    numbers.some((span) => span.file === file && span.start <= start && start < span.end);
  return [...unit.enclosed.values()].find((index) => isInside(index) && own.some((other) => mayCoincide(index, other)));
}

/** Given the indices that are cut off in each factor, one that two of them may have. */
export function cutOffTwice(factors: readonly (readonly Index[])[]): Enclosed | undefined {
  const earlier: Index[] = [];
  for (const own of factors) {
    const twice = own.find((index) => earlier.some((other) => mayCoincide(index, other)));
    if (twice) return twice;
    earlier.push(...own);
  }
  return undefined;
}

/** The first of some summed indices that the statement's left side may keep open. */
export function capturedBy({ notation }: Context, indices: readonly Index[]): Index | undefined {
  return indices.find((index) => notation.open.some((open) => mayCoincide(index, open)));
}

/** `a[i] * b[i] / (c[i] * d[i])` could be a sum of quotients or a quotient of sums, so it is refused. */
export function capturedIndex(context: Context, { label, span, isCutOff }: Enclosed): Value {
  if (isCutOff)
    return context.report({
      code: "captured-index",
      span,
      message: `index '${label}' is summed inside an 'if' or a 'sum' that runs at run time, so other factors and the left side cannot share it`,
      hint: "choose or add whole tensors, as in (if c { A } else { B })[i]; if this part is meant as a number, name it with 'let' or in a function",
    });
  if (context.notation.areStates && context.notation.open.some((open) => open.label === label))
    return context.report({
      code: "captured-index",
      span,
      message: `'${label}' is the number of a state in this formula, but a bare name in brackets is an index to sum`,
      hint: "write '=' before it to read that entry, as in A[=s]",
    });
  return context.report({
    code: "captured-index",
    span,
    message: `index '${label}' is used outside this divisor, power or argument, so it cannot also be summed inside it`,
    hint: "such a part is a number, not a function of each entry; if that is what you mean, give this index another name",
  });
}
