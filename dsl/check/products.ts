/** Checks one product and lowers it to a contraction. */
import { list, literal, primitive } from "../../compiler/ir/build.js";
import { formatEquation } from "../../compiler/ir/equation.js";
import { checkIndices, checkLegs, resultLegs, type WrittenProduct } from "../../compiler/network/check.js";
import type { Span } from "../diagnostics.js";
import { binary, numeric, quotient, scaled, settled, withExponent } from "./arithmetic.js";
import { capturedAmong, capturedIndex } from "./captures.js";
import type { Context } from "./context.js";
import type { Atom, Index, Mark } from "./formula.js";
import { isRunTime, labelsCode, partCodes, resultOn } from "./run-time-products.js";
import { failed, int, isFailed, isTensor, scalar, type Value } from "./values.js";

export interface Term {
  readonly span: Span;
  readonly atoms: readonly Atom[];
  readonly negated: boolean;
  readonly planar: boolean;
}

/** The left side of an equation. */
export interface Target {
  readonly name?: string;
  readonly indices: readonly Index[];
}

/** The value of a term, without its sign: a tensor on the target's indices, or a number if there are none. */
export function lowerTerm(context: Context, term: Term, target: Target): Value {
  const product = contract(context, term, target);
  if (isFailed(product)) return product;
  const captured = capturedAmong(context, term.atoms);
  if (captured) return capturedIndex(context, captured);
  const coefficients = term.atoms.filter((atom) => atom.kind === "coefficient");
  if (coefficients.length === 0) return product;
  const [above, below] = [false, true].map((divides) => {
    const [first, ...rest] = coefficients.filter((atom) => atom.divides === divides);
    const times = (total: Value, k: number): Value =>
      settled(context, binary(context, "*", withExponent(total), withExponent(rest[k].value), rest[k].span), k);
    return (
      first && { span: first.span, value: numeric(rest.reduce((total, _, k) => times(total, k), first.value as Value)) }
    );
  });
  if (isTensor(product)) {
    const factor = above?.value ?? int(1);
    return scaled(product, below?.value ? quotient(context, factor, below.value, below.span) : factor);
  }
  const multiplied = above?.value ? binary(context, "*", product, above.value, above.span) : product;
  return below?.value ? binary(context, "/", multiplied, below.value, below.span) : multiplied;
}

function contract(context: Context, term: Term, target: Target): Value {
  const { span } = term;
  const whole = { kind: "product", span, parts: term.atoms.filter(({ kind }) => kind !== "coefficient") } as const;
  if (!isRunTime(whole, target.indices)) return contractAsWritten(context, term, target);
  const parts = partCodes(context, whole);
  if (!parts) return failed;
  const code = primitive("contractParts", [list(parts), labelsCode(target.indices), literal(term.planar)], span);
  return resultOn(target.indices, context.emit("", code));
}

function contractAsWritten(context: Context, term: Term, target: Target): Value {
  const factors = term.atoms.filter((atom) => atom.kind === "factor");
  const marks = term.atoms.filter((atom) => atom.kind === "mark");
  const marked = (mark: Mark["mark"]): Index[] => marks.flatMap((atom) => (atom.mark === mark ? atom.indices : []));
  const labels = (indices: readonly Index[]): string[] => indices.map(({ label }) => label);
  const [swaps, metric, sums] = [marked("swap"), marked("metric"), marked("sum")];
  const network: WrittenProduct = {
    factors: factors.map(({ name, indices, conj }) => ({ name, indices: labels(indices), ...(conj && { conj }) })),
    output: labels(target.indices),
    ...(swaps.length > 0 && {
      swaps: swaps.flatMap(({ label }, k) => (k % 2 ? [] : [[label, swaps[k + 1].label] as const])),
    }),
    ...(metric.length > 0 && { metric: labels(metric) }),
    ...(sums.length > 0 && { sums: labels(sums) }),
    ...(term.planar && { planar: true }),
  };
  const spans = [...factors.flatMap(({ indices }) => indices), ...target.indices, ...swaps, ...metric, ...sums].map(
    ({ span }) => span,
  );
  const known = factors.map(({ tensor }) => tensor?.legs);
  const faults = [...checkIndices(network, target.name), ...checkLegs(network, known, context.unit.nameOf)];
  for (const { at, related = [], ...fault } of faults) {
    const notes = related.map((note) => ({ span: spans[note.at], message: note.message }));
    if (fault.code === "missing-index" && notes.length === 0)
      notes.push({ span: term.span, message: "this term lacks it" });
    context.report({ ...fault, span: spans[at], related: notes });
  }
  const tensors = factors.flatMap(({ tensor }) => tensor ?? []);
  if (faults.length > 0 || tensors.length < factors.length) return failed;
  if (tensors.length === 0) return scalar(primitive("scalar", [literal(1)]));

  const [only] = network.factors;
  const unchanged = JSON.stringify(only.indices) === JSON.stringify(network.output) && !only.conj;
  let { code } = tensors[0];
  if (tensors.length > 1 || marks.length > 0 || !unchanged) {
    const equation = { text: formatEquation(network, target.name), span: term.span };
    const places = spans.map(({ line, column, file }) => ({ line, column, file }));
    const source = { span: term.span, target: target.name, factors: factors.map(({ span }) => span) };
    const product = context.unit.products.push({ network, legs: tensors.map(({ legs }) => legs), places, source }) - 1;
    code = context.emit("", { kind: "contract", product, operands: tensors.map((tensor) => tensor.code) }, equation);
  }
  return target.indices.length > 0
    ? { kind: "tensor", legs: resultLegs(network, known), code }
    : scalar(primitive("item", [code]));
}
