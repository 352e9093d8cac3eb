/** Blocks, and the statements that steer a run. */
import { literal, not, record, reference, runtime } from "../../compiler/ir/build.js";
import type { Block as CodeBlock } from "../../compiler/ir/nodes.js";
import { formatType, isNothing, type ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import type { Block, Branch, Expression, ForLoop, Statement, WhileLoop } from "../syntax/tree.js";
import { checkAssignment, checkLet, fitted, storable, stored } from "./bindings.js";
import { wholeNumber } from "./brackets.js";
import { conformed } from "./closures.js";
import { Context, type RoutineState, Scope } from "./context.js";
import { evaluate } from "./expressions.js";
import { checkFactorisation } from "./factorisations.js";
import { bindPattern, iterateOver } from "./iteration.js";
import { asList } from "./lists.js";
import { Slots } from "./slots.js";
import { type Code, failed, isFailed, lower, nothing, typedValue, type Value } from "./values.js";

export interface CheckedBody {
  /** Unless it is known at build time, only its type means anything outside. */
  readonly result: Value;
  readonly body: CodeBlock;
}

/** Checks the body of a function or closure, whose parameters are in the scope. `span` is where an error about it points. */
export function checkBody(outer: Context, block: Block, declared: ValueType | undefined, span: Span): CheckedBody {
  const { unit, frame } = outer;
  const slots = new Slots();
  for (;;) {
    const [diagnostics, instanceCount, turns] = [new Map(unit.diagnostics), unit.instances.size, unit.turns];
    slots.startPass();
    const routine: RoutineState = { slots, declared, isBroken: false };
    const context = new Context(unit, new Scope(outer.scope), {
      statements: [],
      calls: frame.calls,
      tentative: frame.tentative,
      routine,
    });
    const result = finish(context, routine, checkBlock(context, block), span);
    if (!slots.hasWidened) return { result, body: context.frame.statements };
    // What was wrong with the narrower types need not be with the wider.
    if (unit.diagnostics.size > diagnostics.size)
      for (const key of [...unit.instances.keys()].slice(instanceCount)) unit.instances.delete(key);
    Object.assign(unit, { diagnostics, turns });
  }
}

function finish(context: Context, routine: RoutineState, ends: boolean, span: Span): Value {
  const type = routine.declared ?? routine.returns?.type;
  if (routine.isBroken) return failed;
  if (!ends && type && !isNothing(type)) {
    const message = `some ways through this function return ${formatType(type, context.unit.nameOf)}, but one returns nothing`;
    return context.report({ code: "missing-return", span, message, hint: "end it with a 'return' or a fail(...)" });
  }
  if (!ends) context.add({ kind: "return", value: record([]) });
  return type && !isNothing(type) ? typedValue(type, reference({ name: "" })) : (routine.result ?? nothing);
}

/** Gives whether no way through the block reaches its end. */
function checkBlock(context: Context, { statements }: Block): boolean {
  for (const [k, statement] of statements.entries()) {
    if (!checkStatement(context.inStatement(statement.span), statement)) continue;
    // After a choice at build time, the rest is for the other case.
    const next =
      statement.kind === "if" || statement.kind === "for"
        ? undefined
        : statements.slice(k + 1).find(({ kind }) => kind !== "invalid");
    if (next) {
      const message = `this statement ${statement.kind === "return" ? "comes after the function has returned" : "can never run"}`;
      context.report({ code: "unreachable", span: next.span, message, hint: "move it up, or remove it" });
    }
    return true;
  }
  return false;
}

function checkStatement(context: Context, statement: Statement): boolean {
  const { routine, loop } = context.frame;
  switch (statement.kind) {
    case "let":
      checkLet(context, statement);
      return false;
    case "assignment":
      checkAssignment(context, statement);
      return false;
    case "factorisation":
      checkFactorisation(context, statement);
      return false;
    case "action": {
      const value = evaluate(context, statement.value);
      if (value.kind === "never") {
        context.add({ kind: "return", value: value.code });
        if (routine && !context.frame.isConditional)
          routine.result = { kind: "record", fields: new Map(), failure: context.text(statement.span, 200) };
      } else if (
        statement.value.kind === "call" &&
        !isFailed(value) &&
        (value.kind !== "record" || value.fields.size > 0)
      ) {
        const hint = "name it with 'let', or write let _ = ... to drop it";
        context.report({
          code: "unused-value",
          span: statement.span,
          message: `this call gives ${context.describe(value)}, which is not used`,
          hint,
        });
      }
      return value.kind === "never";
    }
    case "return":
      checkReturn(
        context,
        statement.value ? evaluate(context, statement.value) : nothing,
        (statement.value ?? statement).span,
      );
      return true;
    case "if":
      return checkBranch(context, statement);
    case "for":
      return statement.unrolled ? checkUnrolled(context, statement) : checkFor(context, statement);
    case "while":
      return checkWhile(context, statement);
    case "break":
    case "continue":
      if (!loop) {
        const hint = "it works in a 'for' or 'while' of the same function, but not in 'for param' or 'parallel for'";
        context.report({
          code: "bad-jump",
          span: statement.span,
          message: `there is no loop to ${statement.kind} here`,
          hint,
        });
        return false;
      }
      loop.hasBreak ||= statement.kind === "break";
      context.add({ kind: statement.kind });
      return true;
    case "invalid":
      if (routine) routine.isBroken = true;
      for (const { text } of statement.names) context.scope.define(text, failed);
      return false;
  }
}

function checkReturn(context: Context, given: Value, span: Span): void {
  const routine = context.frame.routine as RoutineState;
  let code: Code | undefined;
  if (given.kind === "never") code = given.code;
  else if (routine.declared) code = lower(conformed(context, given, routine.declared, "the result", span))?.code;
  else if (!context.frame.isConditional && !routine.returns) {
    routine.result = storable(context, given, true);
    code = lower(routine.result)?.code;
    if (!code && !isFailed(routine.result)) return;
  } else if (!routine.isBroken) {
    const value = storable(context, given);
    const type = lower(value)?.type;
    routine.returns ??= type && routine.slots.at(span, type);
    code = fitted(context, routine.returns, value, span, "the result");
  }
  if (code) context.add({ kind: "return", value: code });
  else routine.isBroken = true;
}

export function condition(context: Context, node: Expression): Extract<Value, { kind: "bool" }> | undefined {
  const value = evaluate(context, node);
  if (value.kind === "bool") return value;
  context.mismatch(node.span, "a Bool for a condition", value);
  return undefined;
}

/** Where the condition is known at build time, only the block that it picks is checked. */
function checkBranch(context: Context, { condition: node, chosen, otherwise }: Branch): boolean {
  const holds = condition(context, node);
  if (holds?.constant !== undefined) {
    const block = holds.constant ? chosen : otherwise;
    return block !== undefined && checkBlock(context.nested(), block);
  }
  if (!holds) (context.frame.routine as RoutineState).isBroken = true;
  const branches = (otherwise ? [chosen, otherwise] : [chosen]).map((block) => {
    const inner = context.conditional();
    return { ends: checkBlock(inner, block), statements: inner.frame.statements };
  });
  context.add({
    kind: "if",
    value: holds?.code ?? literal(true),
    blocks: branches.map(({ statements }) => statements),
  });
  return branches.length === 2 && branches.every(({ ends }) => ends);
}

function checkUnrolled(context: Context, { pattern, source, body }: ForLoop): boolean {
  const outside = new Context(context.unit, context.scope, { ...context.frame, loop: undefined }, context.notation);
  let ends = false;
  const items = stored(context, "items", evaluate(context, source));
  const isRun = iterateOver(outside, pattern, items, source.span, (inner) => {
    ends ||= checkBlock(inner, body);
    return true;
  });
  if (!isRun) (context.frame.routine as RoutineState).isBroken = true;
  return ends;
}

/** What a run-time loop goes through. A range is not listed at build time, however well it is known. */
export function loopSource(context: Context, node: Expression): Value {
  return asList(context, itemsOf(context, node), node.span);
}

function itemsOf(context: Context, node: Expression): Value {
  if (node.kind !== "chain" || node.rest.length !== 1 || node.rest[0].operator !== "..") return evaluate(context, node);
  const [from, to] = [node.first, node.rest[0].operand].map((bound) =>
    wholeNumber(context, evaluate(context, bound), bound.span),
  );
  return from && to ? { kind: "list", element: { kind: "int" }, code: runtime("range", [from.code, to.code]) } : failed;
}

function checkFor(context: Context, { pattern, source, body }: ForLoop): boolean {
  const given = itemsOf(context, source);
  // A list that is always empty gives the body no type to be checked with.
  if (given.kind === "tuple" && given.items.length === 0) return false;
  const items = asList(context, given, source.span);
  const inner = context.conditional({ loop: { hasBreak: false } });
  const variable = { name: pattern.kind === "name" ? pattern.text : "item" };
  bindPattern(
    inner,
    pattern,
    items.kind === "list" ? typedValue(items.element, reference(variable), variable.name) : failed,
  );
  checkBlock(inner, body);
  if (items.kind === "list")
    context.add({ kind: "for", variable, value: items.code, blocks: [inner.frame.statements] });
  return false;
}

function checkWhile(context: Context, { condition: node, body }: WhileLoop): boolean {
  const loop = { hasBreak: false };
  const inner = context.conditional({ loop });
  const holds = condition(inner, node);
  let value = holds?.code ?? literal(true);
  // A condition with statements of its own is worked out inside the loop.
  if (inner.frame.statements.length > 0) {
    inner.add({ kind: "if", value: not(value), blocks: [[{ kind: "break" }]] });
    value = literal(true);
  }
  checkBlock(inner, body);
  context.add({ kind: "while", value, blocks: [inner.frame.statements] });
  return holds?.constant === true && !loop.hasBreak;
}
