/** Checks each function apart from its callers, and makes the entry points of a module. */
import type { Span } from "../diagnostics.js";
import type { FunctionDeclaration } from "../syntax/tree.js";
import { Context, reportDuplicates, type Unit } from "./context.js";
import { instantiate, pass } from "./functions.js";
import { declaredTypes, defaultOf, findSpace, isConstantParameter } from "./signatures.js";
import { Unifier } from "./unify.js";
import { int, isFailed, lower, typeKey } from "./values.js";

/** Exports with these names would break the module that holds them: one that exports `then` cannot be awaited. */
const unexportable = ["then", "__proto__", "__esModule"];

/** An exported function is an entry point if a caller outside Wick can give all its arguments. Else it is only for import. */
export function checkFunction(unit: Unit, declaration: FunctionDeclaration): void {
  const { name, generics, parameters, span } = declaration;
  const calls = [{ name: name.text }];
  const context = Context.topLevel(unit, span, calls);
  const refuse = (at: Span, message: string, hint: string): unknown =>
    context.report({ code: "bad-export", span: at, message, hint });
  reportDuplicates(context, [...generics, ...parameters.map((parameter) => parameter.name)], "parameter");
  const inward = parameters.find((parameter) => isConstantParameter(parameter) || !parameter.type);
  const exported = declaration.exported && !inward;
  if (exported && unexportable.includes(name.text))
    refuse(name.span, `a JavaScript module cannot export the name '${name.text}'`, "rename the function");
  if (declaration.exported && inward && name.text === "main") {
    const [reason, hint] = inward.type
      ? ["must be known at build time", "make it a top-level param, which --set can override"]
      : ["has no type", `give it one, as in ${inward.name.text}: Real`];
    refuse(inward.name.span, `'${inward.name.text}' ${reason}, so a caller outside Wick cannot give it`, hint);
  }
  const declared = declaredTypes(context, declaration, new Map());
  const types = declared.parameters.map((type, k) =>
    typeof type === "object" && !isConstantParameter(parameters[k]) ? type : undefined,
  );
  const unused = generics.filter(({ text }) => !types.some((type) => type && findSpace(text, type, int(0).code)));
  for (const { text, span: at } of declared.parameters.includes(undefined) ? [] : unused) {
    const hint = `use it in the type of a parameter, or pass it as ${text}: Space`;
    context.report({
      code: "unused-generic",
      span: at,
      message: `no argument can tell which space '${text}' is`,
      hint,
    });
  }
  const defaults = parameters.map((parameter, k) => {
    if (!parameter.default) return undefined;
    const value = defaultOf(context, { kind: "function", declaration }, k);
    const code = pass(context, new Unifier(unit.nameOf), parameter, declared.parameters[k], {
      value,
      span: parameter.default.span,
    })?.code;
    if (context.frame.statements.splice(0).length > 0) context.notConstant(parameter.default.span, "a default");
    return code;
  });
  const isOpen = types.some((type) => !type || /"(list|space|direction|graph|unranked)"/.test(typeKey(type)));
  const specialisation = { types, result: declared.result, constants: new Map(), spaces: new Map() };
  const instance = instantiate(Context.topLevel(unit, span, calls, isOpen && !exported), declaration, specialisation);
  if (!exported || isFailed(instance.result)) return;
  if (instance.procedure === undefined || !lower(instance.result)) {
    const message = `'${name.text}' is exported, but returns ${context.describe(instance.result)} that exists only at build time`;
    refuse(name.span, message, "return numbers, tensors, spaces, and lists or records of them");
    return;
  }
  if (
    instance.result.kind === "record" &&
    instance.result.fields.size === 0 &&
    !declaration.body.statements.some(({ kind }) => kind !== "let")
  ) {
    const hint = "end it with its results, as in: return { R }";
    context.report({
      code: "missing-return",
      span: name.span,
      message: `'${name.text}' is exported, but returns nothing`,
      hint,
    });
  }
  const procedure = unit.procedures[instance.procedure];
  const withDefaults = procedure.parameters.map((parameter, k) => ({ ...parameter, default: defaults[k] }));
  unit.procedures[instance.procedure] = { ...procedure, exported, parameters: withDefaults };
}
