import { ts } from "ts-morph";
import {
  type Block,
  ENTRY_INTRINSICS,
  type Expression,
  INTRINSICS,
  KERNEL_TYPES,
  type KernelFunction,
  type KernelType,
  NATIVE_INTRINSICS,
  type Statement,
  WIDE_INTRINSICS,
} from "./ir.js";

type Scope = Map<string, KernelType>;

const TESTS = new Set(["<", "<=", ">", ">=", "===", "!==", "&&", "||"]);
const ARITHMETIC = new Set(["+", "-", "*", "/", "%"]);
const ASSIGNMENTS = new Set(["=", "+=", "-=", "*="]);
/** An operation on two types has the one that comes first here. */
const PROMOTION: readonly KernelType[] = ["Entries", "Reals", "Ints", "Vec", "Entry", "Real", "Int"];
const ELEMENT_TYPES: Partial<Record<KernelType, KernelType>> = {
  Entries: "Entry",
  Reals: "Real",
  Ints: "Int",
  Buffers: "Reals",
};

/**
 * Reads a kernel description: functions in a small part of TypeScript's syntax, over the types of the kernel IR.
 * A literal with a point is a `Real`, and a name in capitals is an `Int` constant that the back end defines.
 */
export function parseKernels(text: string): KernelFunction[] {
  const file = ts.createSourceFile("kernels.ts", text, ts.ScriptTarget.ES2022, true);
  const declarations = file.statements.map((node) => (ts.isFunctionDeclaration(node) ? node : unsupported(node)));
  const globals: Scope = new Map([
    ...Object.entries({ ...INTRINSICS, ...WIDE_INTRINSICS, ...NATIVE_INTRINSICS, ...ENTRY_INTRINSICS }),
    ...declarations.map((node) => [node.name?.text ?? "", typeOf(node.type ?? node)] as const),
  ]);
  return declarations.map((node) => {
    const parameters = node.parameters.map(({ name, type }) => ({ name: name.getText(), type: typeOf(type ?? name) }));
    const scope = new Map([...globals, ...parameters.map(({ name, type }) => [name, type] as const)]);
    return {
      name: node.name?.text ?? unsupported(node),
      doc: /\/\*\*\s*(.*?)\s*\*\//s.exec(text.slice(node.pos, node.getStart()))?.[1].replace(/\s*\n\s*\*/g, ""),
      parameters,
      result: typeOf(node.type ?? node),
      body: readBlock(node.body ?? unsupported(node), scope),
    };
  });
}

function typeOf(node: ts.Node): KernelType {
  return KERNEL_TYPES.find((type) => type === node.getText()) ?? unsupported(node);
}

function readBlock(node: ts.Statement | undefined, outer: Scope): Block {
  const scope = new Map(outer);
  const statements = !node ? [] : ts.isBlock(node) ? node.statements : [node];
  return statements.map((statement) => readStatement(statement, scope));
}

function readStatement(node: ts.Statement, scope: Scope): Statement {
  if (ts.isVariableStatement(node)) return readDeclaration(node.declarationList, scope);
  if (ts.isExpressionStatement(node)) return readEffect(node.expression, scope);
  if (ts.isReturnStatement(node))
    return { kind: "return", value: node.expression && readExpression(node.expression, scope) };
  if (ts.isBreakOrContinueStatement(node) && !node.label)
    return { kind: "jump", keyword: ts.isBreakStatement(node) ? "break" : "continue" };
  if (ts.isIfStatement(node)) {
    const [yes, no] = [readBlock(node.thenStatement, scope), readBlock(node.elseStatement, scope)];
    return { kind: "if", test: readExpression(node.expression, scope), yes, no };
  }
  if (ts.isWhileStatement(node)) {
    return { kind: "while", test: readExpression(node.expression, scope), body: readBlock(node.statement, scope) };
  }
  if (!ts.isForStatement(node) || !node.initializer || !ts.isVariableDeclarationList(node.initializer))
    unsupported(node);
  const inner = new Map(scope);
  const { name: counter, value: start } = readDeclaration(node.initializer, inner);
  const advance = readEffect(node.incrementor ?? unsupported(node), inner);
  if (advance.kind !== "assign" || !["+=", "-="].includes(advance.operator)) unsupported(node);
  const step: Expression =
    advance.operator === "+=" ? advance.value : { kind: "unary", type: "Int", operator: "-", operand: advance.value };
  const test = readExpression(node.condition ?? unsupported(node), inner);
  return { kind: "for", counter, start, test, step, body: readBlock(node.statement, inner) };
}

function readDeclaration(list: ts.VariableDeclarationList, scope: Scope): Statement & { kind: "declare" } {
  if (list.declarations.length !== 1) unsupported(list);
  const [{ name, initializer }] = list.declarations;
  const value = readExpression(initializer ?? unsupported(list), scope);
  scope.set(name.getText(), value.type);
  return { kind: "declare", name: name.getText(), mutable: (list.flags & ts.NodeFlags.Let) !== 0, value };
}

function readEffect(node: ts.Expression, scope: Scope): Statement {
  if (ts.isPostfixUnaryExpression(node)) {
    const one: Expression = { kind: "literal", type: "Int", text: "1" };
    const operator = node.operator === ts.SyntaxKind.PlusPlusToken ? "+=" : "-=";
    return { kind: "assign", operator, target: readExpression(node.operand, scope), value: one };
  }
  if (!ts.isBinaryExpression(node)) return { kind: "evaluate", value: readExpression(node, scope) };
  const operator = node.operatorToken.getText();
  const [target, value] = [readExpression(node.left, scope), readExpression(node.right, scope)];
  // C would truncate a real silently where TypeScript would not.
  if (!ASSIGNMENTS.has(operator) || promoted(target, value) !== target.type) unsupported(node);
  return { kind: "assign", operator, target, value };
}

function readExpression(node: ts.Expression, scope: Scope): Expression {
  const read = (child: ts.Expression): Expression => readExpression(child, scope);
  const text = node.getText();
  if (ts.isParenthesizedExpression(node)) return read(node.expression);
  if (ts.isNumericLiteral(node)) return { kind: "literal", type: text.includes(".") ? "Real" : "Int", text };
  if (text === "true" || text === "false") return { kind: "literal", type: "Bool", text };
  if (ts.isIdentifier(node)) {
    return { kind: "name", type: scope.get(text) ?? (/^[A-Z_]+$/.test(text) ? "Int" : unsupported(node)), name: text };
  }
  if (ts.isPrefixUnaryExpression(node) && /^[-!][^-]/.test(text)) {
    const operand = read(node.operand);
    return { kind: "unary", type: operand.type, operator: text[0] === "-" ? "-" : "!", operand };
  }
  if (ts.isBinaryExpression(node)) {
    const [operator, left, right] = [node.operatorToken.getText(), read(node.left), read(node.right)];
    const type = TESTS.has(operator) ? "Bool" : ARITHMETIC.has(operator) ? promoted(left, right) : unsupported(node);
    // C would round a quotient of integers where TypeScript would not.
    if (operator === "/" && type === "Int") unsupported(node);
    return { kind: "binary", type, operator, left, right };
  }
  if (ts.isConditionalExpression(node)) {
    const [yes, no] = [read(node.whenTrue), read(node.whenFalse)];
    return { kind: "choice", type: promoted(yes, no), test: read(node.condition), yes, no };
  }
  if (ts.isElementAccessExpression(node)) {
    const list = read(node.expression);
    return {
      kind: "element",
      type: ELEMENT_TYPES[list.type] ?? unsupported(node),
      list,
      index: read(node.argumentExpression),
    };
  }
  if (!ts.isCallExpression(node)) unsupported(node);
  const callee = node.expression.getText();
  const type = scope.get(callee) ?? unsupported(node);
  return { kind: "call", type, callee, args: node.arguments.map(read) };
}

function promoted(first: Expression, second: Expression): KernelType {
  return PROMOTION.find((type) => type === first.type || type === second.type) ?? first.type;
}

function unsupported(node: ts.Node): never {
  throw new Error(`a kernel description cannot hold this: ${node.getText()}`);
}
