/** The algebra of operators and of Grassmann variables, and the tensors that it makes. */
import { list, literal, runtime } from "../../compiler/ir/build.js";
import type { RuntimeFunction } from "../../compiler/ir/primitives.js";
import type { LegType, ValueType } from "../../runtime/arguments-types.js";
import { type Builtin, eager, optionsOf } from "./builtins.js";
import { variadic } from "./program-builtins.js";
import { codeOf, typed } from "./typed-builtins.js";
import { dualOf, toLegs } from "./types.js";
import { type Code, failed, legType, nothing, scalar } from "./values.js";

const OPERATOR = { kind: "operator" } as const;
const OPERATORS = { kind: "list", element: OPERATOR } as const;
const LOCAL_TERMS: ValueType = {
  kind: "list",
  element: {
    kind: "record",
    fields: [
      ["sites", { kind: "list", element: { kind: "int" } }],
      ["term", OPERATOR],
    ],
  },
};

const SPACES = { kind: "list", element: { kind: "space" } } as const;
const INTS = { kind: "list", element: { kind: "int" } } as const;
const PRODUCT_TERMS: ValueType = {
  kind: "list",
  element: {
    kind: "record",
    fields: [
      ["coefficient", { kind: "scalar" }],
      ["sites", INTS],
      ["factors", OPERATORS],
    ],
  },
};

function generator(
  name: RuntimeFunction,
  types: Readonly<Record<string, ValueType["kind"]>>,
  required?: number,
): Builtin {
  return eager(
    Object.keys(types),
    (context, given, span) => {
      const operands = optionsOf(context, types, given);
      return operands
        ? {
            kind: "operator",
            code: runtime(
              name,
              operands.map(([, code]) => code),
              span,
            ),
          }
        : failed;
    },
    required,
  );
}

function onSpaces(name: "operatorTensor" | "stateTensor"): Builtin {
  return eager(["operator", "sites"], (context, [operator, sites], span) => {
    const code = codeOf(context, operator, OPERATOR, "operator");
    if (sites.value.kind === "list") {
      const spaces = codeOf(context, sites, SPACES, "sites");
      return code && spaces ? { kind: "unranked", code: runtime(name, [code, spaces], span) } : failed;
    }
    const legs = toLegs(context, sites.value, sites.span);
    if (!code || !legs) return failed;
    if (!legs.every(({ space }) => space.code)) return context.notConstant(sites.span, "this space");
    const kets = legs.map((leg) => legType({ ...leg, direction: "ket" }));
    const spaces = list(legs.map(({ space }) => space.code as Code));
    const all = name === "stateTensor" ? kets : [...kets, ...kets.map(dualOf).reverse()];
    return { kind: "tensor", legs: all, code: runtime(name, [code, spaces], span) };
  });
}

export const operatorBuiltins = (): Readonly<Record<string, Builtin>> => ({
  create: generator("create", { site: "int", flavour: "int" }, 1),
  annihilate: generator("annihilate", { site: "int", flavour: "int" }, 1),
  createBoson: generator("createBoson", { site: "int" }),
  annihilateBoson: generator("annihilateBoson", { site: "int" }),
  spin: generator("spin", { axis: "string", site: "int" }),
  operatorTensor: onSpaces("operatorTensor"),
  stateTensor: onSpaces("stateTensor"),

  localTerms: typed("localTerms", { operator: OPERATOR }, LOCAL_TERMS),
  productTerms: typed("productTerms", { operator: OPERATOR }, PRODUCT_TERMS),
  operatorTree: typed(
    "operatorTree",
    { operator: OPERATOR, spaces: SPACES, parents: INTS },
    { kind: "list", element: { kind: "unranked" } },
  ),
  checkHamiltonian: eager(["operator", "spaces"], (context, [operator, spaces], span) => {
    const operands = [codeOf(context, operator, OPERATOR, "operator"), codeOf(context, spaces, SPACES, "spaces")];
    if (operands.includes(undefined)) return failed;
    context.add({ kind: "do", value: runtime("checkHamiltonian", operands as Code[], span) });
    return nothing;
  }),

  onSites: typed("onSites", { operator: OPERATOR, sites: INTS }, OPERATOR),

  grassmann(context, call) {
    const operands = variadic(context, call, { name: "string", label: "int" }, 1);
    return operands ? { kind: "operator", code: runtime("grassmann", operands, call.span) } : failed;
  },

  berezin: eager(["f", "variables"], (context, [f, variables], span) => {
    const [code, over] = [codeOf(context, f, OPERATOR, "f"), codeOf(context, variables, OPERATORS, "variables")];
    return code && over ? { kind: "operator", code: context.emit("", runtime("berezin", [code, over], span)) } : failed;
  }),

  constantOf: eager(["f"], (context, [f], span) => {
    const code = codeOf(context, f, OPERATOR, "f");
    return code ? scalar(context.emit("", runtime("constantOf", [code], span))) : failed;
  }),

  /** One leg for each list of variables: first the kets, then the bras. */
  grassmannTensor: eager(
    ["f", "symmetry", "kets", "bras"],
    (context, [f, group, ...sides], span) => {
      const code = codeOf(context, f, OPERATOR, "f");
      if (group.value.kind !== "symmetry")
        return context.mismatch(group.span, "a symmetry, such as Z2(p) swap p", group.value);
      const odd = sides.find((side) => side && side.value.kind !== "tuple");
      if (odd)
        return context.mismatch(
          odd.span,
          "a list, of a length known at build time, with a list of variables for each leg",
          odd.value,
        );
      const legs = sides.flatMap((side, k) =>
        side?.value.kind === "tuple"
          ? side.value.items.map((value) => ({
              isBra: k === 1,
              code: codeOf(context, { value, span: side.span }, OPERATORS, "a leg"),
            }))
          : [],
      );
      if (!code || !legs.every((leg) => leg.code)) return failed;
      const symmetry = runtime("symmetry", [literal(String(group.value.symmetry))]);
      const operands = [
        code,
        list(legs.map((leg) => leg.code as Code)),
        list(legs.map(({ isBra }) => literal(isBra))),
        symmetry,
      ];
      const types = legs.map(({ isBra }): LegType => ({ direction: isBra ? "bra" : "ket" }));
      return { kind: "tensor", legs: types, code: context.emit("", runtime("grassmannTensor", operands, span)) };
    },
    2,
  ),
});
