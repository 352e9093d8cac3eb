/** Gives a formula its value: multiplies out its sums, lowers each term, and adds them up. */
import { addTensors, binary, negate, numeric, settled } from "./arithmetic.js";
import type { Context } from "./context.js";
import { type Atom, atomsOf, type Conjugate, type Formula, type Index, indicesOf } from "./formula.js";
import { lowerTerm, type Target, type Term } from "./products.js";
import { factorOn, groupIndex, isRunTime, rankCode } from "./run-time-products.js";
import { failed, int, isFailed, isTensor, type Value } from "./values.js";

/** Multiplying out makes no more terms than this. */
const mostTerms = 4096;
/**
 * Graded terms are multiplied out up to this many, since those may differ in charge and still give a sum that
 * exists. Beyond it, and always for plain tensors, a sum in parentheses is added up first if that keeps the value.
 */
const fewTerms = 16;

/** What surrounds a part of a formula. */
interface Surroundings {
  /** Whether the left side or another factor mentions an index. */
  readonly mentions: (label: string) => boolean;
  /** Indices under a `metric`, which has to see the factors as they were written. */
  readonly pinned: ReadonlySet<string>;
  readonly planar: boolean;
  /** Some indices are known only at run time, so nothing tells which ones a part shares with the rest. */
  readonly isRunTime: boolean;
}

export function closeFormula(context: Context, formula: Formula, target: Target): Value {
  const open = new Set(target.indices.map(({ label }) => label));
  const metrics = atomsOf(formula).filter((atom) => atom.kind === "mark" && atom.mark === "metric");
  const pinned = new Set(indicesOf(metrics).map(({ label }) => label));
  const terms = expand(context, formula, {
    mentions: (label) => open.has(label),
    pinned,
    planar: false,
    isRunTime: isRunTime(formula, target.indices),
  });
  if (!terms) return failed;
  if (terms.length > 0) return addTerms(context, terms, target);
  if (open.size === 0) return int(0);
  const hint = "a sum with no terms cannot tell the legs of its result";
  return context.report({ code: "missing-index", span: formula.span, message: "this sum is empty", hint });
}

/** `conj(A)` as a tensor of its own, which stands in any product just as `conj(A)` would. */
export function closeConjugate(context: Context, { tensor, span }: Conjugate): Value {
  if (tensor.kind === "unranked") {
    const indices = [groupIndex("i", rankCode(tensor), span)];
    return closeFormula(context, factorOn(tensor, tensor.name ?? "tensor", indices, span, true), { indices });
  }
  const indices = tensor.legs.map((_, k): Index => ({ label: `i${k + 1}`, span }));
  const name = tensor.name ?? "tensor";
  return closeFormula(context, { kind: "factor", span, tensor, name, conj: true, indices }, { indices });
}

function addTerms(context: Context, terms: readonly Term[], target: Target): Value {
  const values = terms.map((term) =>
    lowerTerm(context, term, terms.length > 1 && target.indices.length === 0 ? { indices: [] } : target),
  );
  if (values.some(isFailed)) return failed;
  const indices = target.indices.some(({ runTime }) => runTime) ? undefined : target.indices.map(({ label }) => label);
  return values.slice(1).reduce(
    (total, value, k) => {
      const { negated, span } = terms[k + 1];
      const operator = negated ? "-" : "+";
      if (!isTensor(total) || !isTensor(value))
        return settled(context, binary(context, operator, total, value, span), k);
      return addTensors(
        context,
        operator,
        total,
        value,
        { names: [context.text(terms[0].span), context.text(span)], ...(indices && { indices }) },
        span,
      );
    },
    terms[0].negated ? negate(context, values[0], terms[0].span) : values[0],
  );
}

/** The terms of a formula, or undefined after an error. */
function expand(context: Context, formula: Formula, around: Surroundings): Term[] | undefined {
  const { span } = formula;
  switch (formula.kind) {
    case "addition": {
      const parts = formula.parts.map((part) => expand(context, part, around));
      return parts.every((terms) => terms !== undefined) ? parts.flat() : undefined;
    }
    case "negation":
      return expand(context, formula.inner, around)?.map((term) => ({ ...term, negated: !term.negated }));
    case "planar": {
      if (around.planar || formula.inner.kind === "addition") return misplacedPlanar(context, formula);
      const fix = atomsOf(formula).find((atom) => "signedFix" in atom && atom.signedFix);
      if (fix && "signedFix" in fix && fix.signedFix) {
        const message = "fixing this leg moves it past others, which planar(...) gives no meaning";
        context.report({ code: "bad-planar", span: fix.signedFix, message, hint: "fix it in a statement of its own" });
        return undefined;
      }
      return expand(context, formula.inner, { ...around, planar: true })?.map((term) => ({
        ...term,
        planar: true,
        span,
      }));
    }
    case "product":
      return multiplyOut(context, formula, formula.parts, around);
    default:
      return [{ span, atoms: [formula], negated: false, planar: false }];
  }
}

function misplacedPlanar(context: Context, { span }: Pick<Formula, "span">): undefined {
  const hint =
    "put every tensor, swap and twist of the term inside it, and write one planar(...) for each term of a sum";
  context.report({ code: "bad-planar", span, message: "planar(...) must enclose one whole product", hint });
  return undefined;
}

function multiplyOut(
  context: Context,
  { span }: Formula,
  parts: readonly Formula[],
  around: Surroundings,
): Term[] | undefined {
  const labels = parts.map((part) => new Set(indicesOf(atomsOf(part)).map(({ label }) => label)));
  const beside = (k: number): Surroundings => ({
    ...around,
    mentions: (label) => around.mentions(label) || labels.some((others, j) => j !== k && others.has(label)),
  });
  const expanded = parts.map((part, k) => expand(context, part, beside(k)));
  if (!expanded.every((terms) => terms !== undefined)) return undefined;

  const indexed = expanded.filter((terms) =>
    terms.some(({ atoms }) => atoms.some((atom) => atom.kind !== "coefficient")),
  );
  const enclosed = indexed.flat().find((term) => term.planar);
  if (enclosed && indexed.length > 1) return misplacedPlanar(context, enclosed);

  const count = (choices: readonly Term[][]): number => choices.reduce((total, terms) => total * terms.length, 1);
  const many = count(expanded) > fewTerms;
  const choices = expanded.map((terms, k) =>
    terms.length > 1 ? addedFirst(context, parts[k], terms, beside(k), many) : terms,
  );
  if (!choices.every((terms) => terms !== undefined)) return undefined;
  if (count(choices) > Math.max(mostTerms, ...choices.map((terms) => terms.length))) {
    const message = `multiplying out these sums gives more than ${mostTerms} terms`;
    context.report({ code: "too-large", span, message, hint: "name each sum with 'let', and multiply the names" });
    return undefined;
  }
  return Array.from({ length: count(choices) }, (_, number) => {
    let rest = number;
    const chosen = choices.map((terms) => {
      const term = terms[rest % terms.length];
      rest = Math.floor(rest / terms.length);
      return term;
    });
    const negated = chosen.filter((term) => term.negated).length % 2 === 1;
    return { span, atoms: chosen.flatMap(({ atoms }) => atoms), negated, planar: chosen.some((term) => term.planar) };
  });
}

/** A sum in parentheses as one term that holds its total, where that is wanted and safe, and otherwise as it is. */
function addedFirst(
  context: Context,
  { span }: Formula,
  terms: Term[],
  around: Surroundings,
  many: boolean,
): Term[] | undefined {
  const everything = terms.flatMap(({ atoms }) => atoms);
  const shared = [...new Map(indicesOf(everything).map((index) => [index.label, index])).values()].filter(({ label }) =>
    around.mentions(label),
  );
  const plain = everything.every(
    (atom) => atom.kind !== "factor" || atom.tensor?.legs.every((leg) => leg.space && !leg.space.symmetry),
  );
  const carries = ({ atoms }: Term, { label }: Index): boolean => {
    const count = (kind: Atom["kind"]): number =>
      indicesOf(atoms.filter((atom) => atom.kind === kind)).filter((index) => index.label === label).length;
    return (plain ? count("factor") > 0 : count("factor") === 1) && count("mark") === 0 && !around.pinned.has(label);
  };
  const safe =
    !around.planar &&
    !around.isRunTime &&
    terms.every((term) => !term.planar && shared.every((index) => carries(term, index)));
  if (!safe || !(plain || many || shared.length === 0)) return terms;

  const total = addTerms(context, terms, { indices: shared });
  const number = numeric(total);
  const alone = (atom: Atom): Term[] => [{ span, atoms: [atom], negated: false, planar: false }];
  if (number) return alone({ kind: "coefficient", span, value: number, divides: false });
  if (total.kind !== "tensor") return undefined;
  return alone({ kind: "factor", span, tensor: total, name: `(${context.text(span)})`, conj: false, indices: shared });
}
