/** Evaluates expressions. Index notation stays a formula until its statement, or a call or a divisor, closes it. */
import { literal, not, primitive, reference } from "../../compiler/ir/build.js";
import { closestName } from "../../runtime/arguments-spelling.js";
import { joinSpans, placeKey, type Span } from "../diagnostics.js";
import {
  type Chain,
  type Conditional,
  type Expression,
  type Name,
  type Prefix,
  patternNames,
  type Reduction,
} from "../syntax/tree.js";
import { binary, negate, numeric, settled, withExponent } from "./arithmetic.js";
import { evaluateBrackets } from "./brackets.js";
import { builtinNames, builtinValues, evaluateCall } from "./calls.js";
import { capturedBy, capturedIndex, cutOffTwice } from "./captures.js";
import { evaluateParallel } from "./closures.js";
import { type Context, reportDuplicates } from "./context.js";
import { closeConjugate, closeFormula } from "./equations.js";
import { atomsOf, type Conjugate, type Enclosed, type Formula, indicesOf, isFormula } from "./formula.js";
import { graphField } from "./graphs.js";
import { fieldOf } from "./iteration.js";
import { latticeField } from "./lattice-members.js";
import { choose, comprehend, evaluateList, joined, listOf, type Piece, total } from "./lists.js";
import { loopedParts, partCodes } from "./run-time-products.js";
import { functionType } from "./signatures.js";
import { condition } from "./statements.js";
import { legOperator } from "./types.js";
import { bool, failed, int, isFailed, isTensor, real, scalar, string, tuple, type Value } from "./values.js";

export type Operand = Value | Formula | Conjugate;

export function evaluate(context: Context, node: Expression): Value {
  const { length } = context.unit.cutOff;
  const value = valueFrom(context, evaluateOperand(context, node));
  context.unit.cutOff.length = length;
  return value;
}

/** Closes a formula that stands where a value is needed. All its indices are then summed. */
export function valueFrom(context: Context, operand: Operand, isCutOff = false): Value {
  if (operand.kind === "conjugate") return closeConjugate(context, operand);
  if (!isFormula(operand)) return operand;
  const indices = indicesOf(atomsOf(operand)).map((index): Enclosed => ({ ...index, isCutOff }));
  const captured = capturedBy(context, indices);
  if (captured) return capturedIndex(context, captured);
  const value = closeFormula(context, operand, { indices: [] });
  for (const index of indices) context.unit.enclosed.set(`${placeKey(index.span)} ${index.label}`, index);
  if (isCutOff && !isFailed(value)) context.unit.cutOff.push(...indices);
  return value;
}

/** Closes a way of an `if`, or a term of a `sum`, that runs at run time. */
function cutOff(context: Context, operand: Operand): Value {
  return valueFrom(context, operand, true);
}

/** Only `conj` leaves the indices of its argument to the product around it. */
function evaluateClosedCall(context: Context, node: Extract<Expression, { kind: "call" }>): Operand {
  const { length } = context.unit.cutOff;
  const result = evaluateCall(context, node);
  if (node.callee.kind !== "name" || node.callee.text !== "conj") context.unit.cutOff.length = length;
  return result;
}

export function evaluateOperand(context: Context, node: Expression): Operand {
  switch (node.kind) {
    case "name":
      return context.observed(
        node,
        context.scope.lookUp(node) ?? builtinValues.get(node.text) ?? unknownName(context, node),
      );
    case "number":
      if (!Number.isFinite(node.value) || (node.value === 0 && /^[^eE]*[1-9]/.test(context.text(node.span)))) {
        const message = "this number is beyond the range of a Real";
        return context.report({
          code: "bad-number",
          span: node.span,
          message,
          hint: "a power such as 10^400 has no such limit",
        });
      }
      if (node.form === "imaginary") return scalar(primitive("complex", [literal(0), literal(node.value)]));
      return node.form === "int" ? int(node.value) : real(node.value);
    case "string":
      return string(node.value);
    case "group":
      return evaluateOperand(context, node.inner);
    case "tuple":
      return tuple(node.items.map((item) => evaluate(context, item)));
    case "list":
      return evaluateList(context, node.items, node.span);
    case "record": {
      reportDuplicates(
        context,
        node.fields.map(({ name }) => name),
        "field",
      );
      const fields = new Map(node.fields.map(({ name, value }) => [name.text, evaluate(context, value)]));
      return [...fields.values()].some(isFailed) ? failed : { kind: "record", fields };
    }
    case "member":
      return context.observed(node.name, memberOf(context, evaluate(context, node.target), node));
    case "conditional":
      return evaluateConditional(context, node, evaluateOperand);
    case "closure":
      reportDuplicates(
        context,
        node.parameters.map(({ name }) => name).filter(({ text }) => text !== "_"),
        "parameter",
      );
      return { kind: "function", declaration: node, scope: context.scope.frozen() };
    case "signature": {
      const type = functionType(context, node);
      return type ? { kind: "type", type } : failed;
    }
    case "parallel":
      return evaluateParallel(context, node);
    case "prefix":
      return evaluatePrefix(context, node);
    case "chain":
      return evaluateChain(context, node);
    case "reduction":
      return evaluateReduction(context, node);
    case "brackets":
      return evaluateBrackets(context, node);
    case "call":
      return evaluateClosedCall(context, node);
  }
}

export function memberOf(
  context: Context,
  owner: Value,
  { target, name }: Extract<Expression, { kind: "member" }>,
): Value {
  if (owner.kind === "lattice") return latticeField(context, owner.lattice, name);
  if (owner.kind === "graph") return graphField(context, owner.code, name);
  return owner.kind === "record" && !owner.failure
    ? fieldOf(context, owner.fields, name)
    : context.mismatch(target.span, "a record or a lattice", owner);
}

/** Only the way that is taken is computed. Where the condition is known at build time, only that one is checked. */
export function evaluateConditional(
  context: Context,
  node: Conditional,
  way: (context: Context, node: Expression) => Operand,
): Operand {
  const holds = condition(context, node.condition);
  if (!holds) return failed;
  if (holds.constant !== undefined) return way(context, holds.constant ? node.chosen : node.otherwise);
  const ways = [node.chosen, node.otherwise].map((own) => (inner: Context) => cutOff(inner, way(inner, own)));
  return choose(context, holds.code, ways, node.span);
}

export function unknownName(context: Context, { text, span }: Name, advice?: string): Value {
  if (!advice && builtinNames().includes(text)) {
    return context.report({
      code: "type-mismatch",
      span,
      message: `'${text}' is a function`,
      hint: `call it, as in ${text}(...)`,
    });
  }
  const close = closestName(text, [...context.scope.names(), ...builtinValues.keys(), ...builtinNames()]);
  let hint = close
    ? `did you mean '${close}'?`
    : (advice ?? "declare it before its use, or add it to the function's parameters");
  if (context.unit.loopVariables.has(text))
    hint = `'${text}' exists only in its loop; a prod takes one factor, so put several in parentheses`;
  return context.report({ code: "unknown-name", span, message: `nothing is named '${text}' here`, hint });
}

function evaluatePrefix(context: Context, { operator, operand: inner, span }: Prefix): Operand {
  const operand = evaluateOperand(context, inner);
  if (isFormula(operand) && (operator === "+" || operator === "-"))
    return operator === "+" ? operand : { kind: "negation", span, inner: operand };
  const value = valueFrom(context, operand);
  switch (operator) {
    case "+":
      return numeric(value) || isTensor(value) || value.kind === "operator"
        ? value
        : context.mismatch(span, "a number or a tensor after '+'", value);
    case "-":
      return negate(context, value, span);
    case "!":
      if (value.kind !== "bool") return context.mismatch(span, "a Bool after '!'", value);
      return value.constant === undefined ? { kind: "bool", code: not(value.code) } : bool(!value.constant);
    default:
      return legOperator(context, operator, value, span);
  }
}

/** An operand with the operator before it. The first of a chain takes the neutral one. */
interface Step {
  readonly operator: Chain["rest"][number]["operator"];
  readonly operand: Operand;
  readonly span: Span;
  /** Where an error about the operator points. */
  readonly at: Span;
}

function evaluateChain(context: Context, { first, rest, span }: Chain): Operand {
  const { operator } = rest[0];
  if (operator === "&&" || operator === "||") {
    // A settled condition guards the rest, as in `k > 0 && sizes[k - 1] > 2`.
    const decisive = operator === "||";
    return rest.reduce(
      (left, link) => {
        if (left.kind === "bool" && left.constant === decisive) return left;
        const inner = left.kind === "bool" && left.constant === undefined ? context.conditional() : context;
        const right = evaluate(inner, link.operand);
        if (inner === context || inner.frame.statements.length === 0 || left.kind !== "bool" || right.kind !== "bool")
          return binary(context, operator, left, right, link.span);
        const variable = { name: "", mutable: true };
        context.add({ kind: "declare", variable, type: { kind: "bool" }, value: left.code });
        inner.add({ kind: "assign", variable, value: right.code });
        const isOpen = decisive ? not(reference(variable)) : reference(variable);
        context.add({ kind: "if", value: isOpen, blocks: [inner.frame.statements] });
        return { kind: "bool", code: reference(variable) };
      },
      evaluate(context, first),
    );
  }
  const neutral = "+-".includes(operator) ? "+" : "*/".includes(operator) ? "*" : operator;
  const factors: Enclosed[][] = [];
  const steps = [{ operator: neutral, operand: first, span: first.span } as const, ...rest].map((link): Step => {
    const { length } = context.unit.cutOff;
    const operand = ("+-*".includes(link.operator) ? evaluateOperand : evaluate)(context, link.operand);
    if (link.operator === "*") factors.push(context.unit.cutOff.slice(length));
    return { operator: link.operator, operand, span: link.operand.span, at: link.span };
  });
  const twice = cutOffTwice(factors);
  return twice ? capturedIndex(context, twice) : combine(context, steps, span);
}

function evaluateReduction(context: Context, { operator, clauses, body, span }: Reduction): Operand {
  const turns: Formula[] = [];
  const factors: Enclosed[][] = [];
  const turn = (inner: Context): Piece<Operand>[] | undefined => {
    const { length } = context.unit.cutOff;
    const one = evaluateOperand(inner, body);
    const own = operator === "prod" ? context.unit.cutOff.slice(length) : [];
    // One turn of a run-time loop stands for many.
    factors.push(own, inner.frame === context.frame ? [] : own);
    if (operator === "sum" || inner.frame === context.frame || !isFormula(one)) return [{ one }];
    // The factors share their indices, so the loop only lists them.
    turns.push(one);
    return partCodes(inner, one)?.map((code) =>
      code.kind === "spread" ? { many: listOf({ kind: "part" }, code.operands[0]) } : { one: { kind: "part", code } },
    );
  };
  const pieces = comprehend(context, clauses, span, turn, cutOff);
  const twice = cutOffTwice(factors);
  if (twice) return capturedIndex(context, twice);
  // One list of tensors may be empty where the whole sum is not.
  const hasTensors = pieces?.some(
    (piece) => "many" in piece && ["tensor", "unranked"].includes(piece.many.element.kind),
  );
  if (pieces && hasTensors) {
    const values = pieces.map((piece) => ("one" in piece ? { one: valueFrom(context, piece.one) } : piece));
    const terms = joined(context, values, span);
    return terms.kind === "list" ? total(context, operator, terms, span) : failed;
  }
  const operands = pieces?.map((piece) => {
    if ("one" in piece) return piece.one;
    const { many } = piece;
    return many.element.kind === "part" ? loopedParts(many.code, turns, span) : total(context, operator, many, span);
  });
  const variables = clauses.flatMap((clause) =>
    clause.kind === "for" && operator === "prod" ? patternNames(clause.pattern) : [],
  );
  for (const { text } of variables) context.unit.loopVariables.add(text);
  if (!operands) return failed;
  if (operands.length === 0) return operator === "prod" ? int(1) : { kind: "addition", span, parts: [] };
  const joint = operator === "prod" ? "*" : "+";
  const steps = operands.map((operand): Step => {
    const widened =
      operator === "prod" && (operand.kind === "real" || operand.kind === "int") ? withExponent(operand) : operand;
    return { operator: joint, operand: widened, span: body.span, at: span };
  });
  return combine(context, steps, span);
}

function combine(context: Context, given: readonly Step[], span: Span): Operand {
  const additive = given[0].operator === "+";
  const isEmptySum = ({ operand }: Step): boolean => operand.kind === "addition" && operand.parts.length === 0;
  const indexed = given.some((step) => isFormula(step.operand) && !isEmptySum(step));
  // An empty sum is the zero of whatever it is added to.
  const steps = additive && !indexed ? given.filter((step) => !isEmptySum(step)) : given;
  if (steps.length === 0) return { kind: "addition", span, parts: [] };
  if (!indexed) {
    const [start, ...others] = steps.map((step) => ({ ...step, value: valueFrom(context, step.operand) }));
    const initial = start.operator === "-" ? negate(context, start.value, start.at) : start.value;
    return others.reduce(
      (sofar, { operator, value, at }, k) => settled(context, binary(context, operator, sofar, value, at), k),
      initial,
    );
  }
  const remainder = steps.findLastIndex(({ operator }) => operator === "%");
  if (remainder >= 0) {
    const head = steps.slice(0, remainder + 1).map((step) => ({ ...step, operand: valueFrom(context, step.operand) }));
    const whole = joinSpans(span, steps[remainder].span);
    return combine(
      context,
      [
        { operator: "*", operand: combine(context, head, whole), span: whole, at: whole },
        ...steps.slice(remainder + 1),
      ],
      span,
    );
  }
  const parts = steps.map(({ operator, operand, span: own }): Formula | undefined => {
    const formula = formulaFrom(context, operand, own, operator === "/");
    return formula && operator === "-" ? { kind: "negation", span: own, inner: formula } : formula;
  });
  if (!parts.every((part) => part !== undefined)) return failed;
  return parts.length === 1 && !additive ? parts[0] : { kind: additive ? "addition" : "product", span, parts };
}

/** An operand as a part of index notation, where a bare value can only be a number. */
export function formulaFrom(context: Context, operand: Operand, span: Span, divides = false): Formula | undefined {
  if (isFormula(operand)) return operand;
  const value = valueFrom(context, operand);
  const number = numeric(value);
  if (number) return { kind: "coefficient", span, value: number, divides };
  if (!isTensor(value)) context.mismatch(span, "a number or a tensor with indices", value);
  else {
    const name = context.text(span);
    const example = value.kind === "tensor" ? value.legs.map((_, k) => "ijklmnpq"[k] ?? `i${k}`).join(", ") : "..i";
    context.report({
      code: "missing-indices",
      span,
      message: `the tensor '${name}' needs indices here`,
      hint: `write ${name}[${example}]`,
    });
  }
  return undefined;
}
