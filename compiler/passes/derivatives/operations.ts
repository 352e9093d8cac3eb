/** What differentiation does with each operation. One that is not listed has no derivative. */
import type { RealOperation, ScalarOperation } from "../../../runtime/derivatives/numbers.js";
import { derivative, literal } from "../../ir/build.js";
import type { Expression } from "../../ir/nodes.js";
import type { DerivativeFunction, Primitive, RuntimeFunction } from "../../ir/primitives.js";

export type Operation = Extract<Expression, { kind: "primitive" | "runtime" }>;

export type Treatment =
  /** Its value does not change with a small change of its operands. */
  | { readonly kind: "constant" }
  /** It only moves its operands about, or reads their legs, so it works on tracked values as it is. */
  | { readonly kind: "moving"; readonly gives: "nothing" | "item" | "items" | number }
  /**
   * It has a twin that records. The derivative passes `through` some operands, and through the closures among them.
   * A `solver` calls those on a tracked value of its own.
   */
  | {
      readonly kind: "rule" | "solver";
      readonly through?: readonly number[];
      readonly twin: (operands: readonly Expression[]) => Expression;
    }
  | { readonly kind: "none"; readonly reason: string; readonly hint: string };

const CONSTANT: Treatment = { kind: "constant" };
const moving = (gives: Extract<Treatment, { kind: "moving" }>["gives"]): Treatment => ({ kind: "moving", gives });

function named(
  kind: "rule" | "solver",
  names: readonly DerivativeFunction[],
  through?: readonly number[],
): [string, Treatment][] {
  return names.map((name) => [name, { kind, through, twin: (operands) => derivative(name, operands) }]);
}

function arithmetic(
  family: "onReals" | "onScalars",
  names: readonly (RealOperation | ScalarOperation)[],
): [string, Treatment][] {
  return names.map((name) => [
    name,
    { kind: "rule", twin: (operands) => derivative(family, [literal(name), ...operands]) },
  ]);
}

function each(names: readonly (Primitive | RuntimeFunction)[], treatment: Treatment): [string, Treatment][] {
  return names.map((name) => [name, treatment]);
}

const operandsOf = (list: Expression): readonly Expression[] => (list.kind === "list" ? list.operands : []);

const TREATMENTS: ReadonlyMap<string, Treatment> = new Map([
  ...each(["==", "!=", "<", "<=", ">", ">=", "&&", "||", "not", "equals", "compareScalars", "contains"], CONSTANT),
  ["isFiniteScalar", CONSTANT],
  ...each(["print", "progress", "fail", "save", "draw", "stream", "range", "method"], CONSTANT),
  ...each(["random", "zeros", "identity", "vacuum", "space", "plainSpaces", "ket", "bra", "diag"], CONSTANT),
  ...each(["indexName", "indexGroup", "singleLegs", "markPart", "checkSameLength"], CONSTANT),

  ["legAt", moving("nothing")],
  ["element", moving("item")],
  ...each(["toReversed", "sublist", "replaced"], moving("items")),
  ...each(["withRank", "factorPart"], moving(1)),
  ["matching", moving(2)],

  ...arithmetic("onReals", ["+", "-", "*", "/", "negative", "modulo"]),
  ...arithmetic("onScalars", ["plus", "minus", "times", "over", "pow", "neg", "conj"]),
  ...arithmetic("onScalars", ["abs", "sqrt", "log", "exp", "real", "imag"]),
  ["math", { kind: "rule", twin: ([name, given]) => derivative("onReals", [name, ...operandsOf(given)]) }],
  ["combine", { kind: "rule", twin: ([terms]) => derivative("combine", operandsOf(terms)) }],
  ...named("rule", ["scalar", "complex", "item", "realValue", "sumOfNumbers", "sumOfScalars", "productOfScalars"]),
  ...named("rule", [
    "sumOfTensors",
    "inner",
    "norm",
    "realPart",
    "imagPart",
    "power",
    "maxAbs",
    "entries",
    "mapEntries",
  ]),
  ...named("rule", ["numberPart", "conjugateParts"]),
  ...named("rule", ["contractParts", "fixIndex", "fuse", "splitLegs", "withAdjointMetric", "fromLists"], [0]),
  ...named("rule", ["svd", "eigh", "qr", "lq", "polar", "inverse"], [0]),
  ...named("rule", ["eig", "cholesky", "gramSvd", "expm", "sqrtm"], [0]),
  ["rightSvd", { kind: "rule", through: [0], twin: (operands) => derivative("svd", operands) }],
  ...named("rule", ["solve"], [0, 2]),
  ...named("rule", ["tabulate"], [1]),
  ...named("rule", ["directSum"], [0, 1]),
  ...named("solver", ["fixpoint", "tryFixpoint"], [0]),
  ...named("solver", ["lanczos", "arnoldi", "partialSvd"], []),
  ...named("solver", ["cg", "gmres"], [1]),
]);

const AS_CONSTANT = "put what it takes in stopGradient(...), or give it a rule with withPullback";

export function treatmentOf({ name, operands }: Operation): Treatment {
  const [first] = operands;
  if (name === "math" && first.kind === "literal" && ["floor", "ceil", "round"].includes(String(first.value)))
    return { kind: "none", reason: `${first.value} has no derivative`, hint: AS_CONSTANT };
  if (name === "compressParts") return { kind: "none", reason: "compress has no derivative", hint: AS_CONSTANT };
  if (name === "operator") return OF_OPERATORS;
  return TREATMENTS.get(name) ?? { kind: "none", reason: `${name} has no derivative`, hint: AS_CONSTANT };
}

const OF_OPERATORS: Treatment = {
  kind: "none",
  reason: "an Operator has no derivative by its coefficients",
  hint: "make a tensor of each term first, and multiply those by the coefficients",
};

export const OF_HOST = { reason: "a function of the host has no derivative", hint: AS_CONSTANT };

export const OF_DERIVATIVE = {
  reason: "a derivative cannot be differentiated again",
  hint: "put it in stopGradient(...), or take finite differences of the gradient",
};
