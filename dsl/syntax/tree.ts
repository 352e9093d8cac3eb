/** The syntax tree. Types are written as expressions, and the checker evaluates them at build time. */
import type { Span } from "../diagnostics.js";

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

export interface Name extends Node<"name"> {
  readonly text: string;
}

export type PrefixOperator = "-" | "+" | "!" | "~" | "diag";
export type InfixOperator =
  "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | ".." | "+" | "-" | "*" | "/" | "%" | "^";

export interface Link {
  readonly operator: InfixOperator;
  readonly span: Span;
  readonly operand: Expression;
}

/** Operands joined by operators of one precedence, read from the left. It is flat, so a long product is not deep. */
export interface Chain extends Node<"chain"> {
  readonly first: Expression;
  readonly rest: readonly Link[];
}

export interface Argument {
  readonly label?: Name;
  readonly value: Expression;
}

export interface Call extends Node<"call"> {
  readonly callee: Expression;
  readonly arguments: readonly Argument[];
}

/** One entry between square brackets. With clauses it stands for many, as in `b(e) for e in g.edges(v)`. */
export interface Item {
  /** Whether it is marked as a value, as in `=k`. */
  readonly fixed: boolean;
  /** Whether it stands for a group of indices or for the items of a list, as in `..rest`. */
  readonly spread: boolean;
  readonly value: Expression;
  /** The leg of an index, as in `s: 2`. */
  readonly leg?: Expression;
  readonly clauses: readonly Clause[];
}

export type Clause =
  | { readonly kind: "for"; readonly pattern: Pattern; readonly source: Expression }
  | { readonly kind: "if"; readonly condition: Expression };

/** Indices on a tensor, or a subscript on a list: only types can tell. */
export interface Brackets extends Node<"brackets"> {
  readonly target: Expression;
  readonly items: readonly Item[];
}

export interface Member extends Node<"member"> {
  readonly target: Expression;
  readonly name: Name;
}

export interface Reduction extends Node<"reduction"> {
  readonly operator: "prod" | "sum";
  readonly clauses: readonly Clause[];
  readonly body: Expression;
}

export interface Prefix extends Node<"prefix"> {
  readonly operator: PrefixOperator;
  readonly operand: Expression;
}

export interface Conditional extends Node<"conditional"> {
  readonly condition: Expression;
  readonly chosen: Expression;
  readonly otherwise: Expression;
}

export interface Field {
  readonly name: Name;
  readonly value: Expression;
}

export type Expression =
  | Name
  | (Node<"number"> & { readonly form: "int" | "real" | "imaginary"; readonly value: number })
  | (Node<"string"> & { readonly value: string })
  | (Node<"group"> & { readonly inner: Expression })
  | (Node<"tuple"> & { readonly items: readonly Expression[] })
  | (Node<"list"> & { readonly items: readonly Item[] })
  | (Node<"record"> & { readonly fields: readonly Field[] })
  | Prefix
  | Chain
  | Call
  | Brackets
  | Member
  | Reduction
  | Conditional
  | Closure
  | (Signature & Node<"signature">)
  | ParallelLoop;

export type Pattern =
  | Name
  | (Node<"tuple"> & { readonly items: readonly Pattern[] })
  | (Node<"record"> & { readonly items: readonly Name[] });

export interface Let extends Node<"let"> {
  /** Declared with `var`. */
  readonly mutable: boolean;
  readonly target: Pattern;
  /** The left side's indices, if it has brackets. */
  readonly indices?: readonly Item[];
  readonly value: Expression;
}

/** Text that did not parse. The names that it meant to declare are kept, so that their uses raise no more errors. */
export interface Invalid extends Node<"invalid"> {
  readonly names: readonly Name[];
}

/** The targets are written like expressions: a variable, a part of one, or a tuple of those, perhaps with indices. */
export interface Assignment extends Node<"assignment"> {
  readonly target: Expression;
  /** The operator of `+=` and its like. */
  readonly operator?: InfixOperator;
  readonly value: Expression;
}

/** `U[i, a], S[a], V[a, j] = svd(...)`, after `let` or `var` if it declares them. */
export interface Factorisation extends Node<"factorisation"> {
  readonly declares?: "let" | "var";
  readonly targets: readonly Expression[];
  readonly value: Expression;
}

export interface Branch extends Node<"if"> {
  readonly condition: Expression;
  readonly chosen: Block;
  readonly otherwise?: Block;
}

interface Loop {
  readonly pattern: Pattern;
  readonly source: Expression;
  readonly body: Block;
}

export interface ForLoop extends Loop, Node<"for"> {
  /** Marked `param`: it is unrolled, and its variable is known at build time. */
  readonly unrolled: boolean;
}

export interface ParallelLoop extends Loop, Node<"parallel"> {}

export interface WhileLoop extends Node<"while"> {
  readonly condition: Expression;
  readonly body: Block;
}

export type Statement =
  | Let
  | Assignment
  | Factorisation
  | Branch
  | ForLoop
  | WhileLoop
  | Node<"break" | "continue">
  | (Node<"return"> & { readonly value?: Expression })
  | (Node<"action"> & { readonly value: Expression })
  | Invalid;

export interface Block extends Node<"block"> {
  readonly statements: readonly Statement[];
}

export interface ParameterDeclaration {
  readonly name: Name;
  /** Marked `param`: its value must be known at build time. */
  readonly constant: boolean;
  /** Without one it takes the type of each call's argument. */
  readonly type?: Expression;
  readonly default?: Expression;
}

export interface Signature {
  readonly parameters: readonly ParameterDeclaration[];
  readonly result?: Expression;
}

/** `fn (x) => value` has a body of one `return`. */
export interface Closure extends Signature, Node<"closure"> {
  readonly body: Block;
}

export interface ExternDeclaration extends Signature, Node<"extern"> {
  readonly name: Name;
  readonly from: string;
}

export interface ImportDeclaration extends Node<"import"> {
  readonly names: readonly { readonly name: Name; readonly alias: Name }[];
  readonly from: string;
  readonly fromSpan: Span;
}

export interface FunctionDeclaration extends Signature, Node<"function"> {
  readonly name: Name;
  readonly exported: boolean;
  readonly generics: readonly Name[];
  readonly body: Block;
}

export interface ParamDeclaration extends Node<"param"> {
  readonly name: Name;
  readonly value: Expression;
}

export interface SymmetryDeclaration extends Node<"symmetry"> {
  readonly name: Name;
  readonly factors: readonly { readonly group: Name; readonly name: Name }[];
  readonly rules: readonly Expression[];
}

export interface SectorDeclaration {
  readonly charge: Expression;
  readonly size: Expression;
  readonly clauses: readonly Clause[];
}

export interface SpaceDeclaration extends Node<"space"> {
  readonly name: Name;
  /** The symmetry if there are sectors, and otherwise a size or another space. */
  readonly value: Expression;
  readonly sectors?: readonly SectorDeclaration[];
}

export type Declaration =
  | ParamDeclaration
  | SymmetryDeclaration
  | SpaceDeclaration
  | FunctionDeclaration
  | ExternDeclaration
  | ImportDeclaration
  | Let
  | Invalid;

export interface Comment {
  /** With its slashes. */
  readonly text: string;
  readonly span: Span;
}

export interface SourceFile {
  readonly declarations: readonly Declaration[];
  /** In order of position, for doc comments and for a formatter to put back. */
  readonly comments: readonly Comment[];
}

export function patternNames(pattern: Pattern): Name[] {
  return pattern.kind === "name" ? [pattern] : pattern.items.flatMap(patternNames);
}

export function declaredNames(declaration: Declaration): readonly Name[] {
  if (declaration.kind === "invalid") return declaration.names;
  if (declaration.kind === "import") return declaration.names.map(({ alias }) => alias);
  return declaration.kind === "let" ? patternNames(declaration.target) : [declaration.name];
}

/** The name in a factor on the left side, such as `U[i, a]` or `conj(U)[i, a]`. */
export function factorName(target: Expression): Name | undefined {
  const bare = target.kind === "brackets" ? target.target : target;
  const inner = conjugated(bare) ?? bare;
  return inner.kind === "name" ? inner : undefined;
}

/** The `U` of `conj(U)`. */
export function conjugated(node: Expression): Expression | undefined {
  const isConj = node.kind === "call" && node.callee.kind === "name" && node.callee.text === "conj";
  return isConj && node.arguments.length === 1 ? node.arguments[0].value : undefined;
}
