/**
 * Which declaration each name of a file means. The checker skips a branch that a param rules out, and the body of a
 * function without types until it is called, so this goes by the syntax and asks the checker only where that cannot tell.
 */
import { builtinNames } from "../check/calls.js";
import { isConstantParameter, isSpaceParameter } from "../check/signatures.js";
import type { Span } from "../diagnostics.js";
import {
  type Block,
  type Brackets,
  type Call,
  type Clause,
  type Closure,
  conjugated,
  type Declaration,
  declaredNames,
  type Expression,
  type FunctionDeclaration,
  factorName,
  type Item,
  type Name,
  type Pattern,
  type Signature,
  type SourceFile,
  type Statement,
} from "../syntax/tree.js";

export type Extent = Pick<Span, "start" | "end">;

export interface Binding {
  /** For an index, its first mention. */
  readonly name: Name;
  /** A field is a name in a pattern such as `{ a, b }`. */
  readonly kind: "global" | "local" | "field" | "parameter" | "index";
  /** What declares it: for a parameter, its function. */
  readonly origin?: Declaration | Statement | Closure;
  readonly visible: Extent;
  /** Why a rename might change the meaning, if it might. */
  doubt?: string;
}

export interface Mention {
  readonly name: Name;
  /** Undefined for a built-in or unknown name. */
  readonly binding: Binding | undefined;
  /** As in the record `{ name }`, where it also names the field. */
  readonly isShorthand?: boolean;
}

export interface Names {
  readonly bindings: readonly Binding[];
  readonly mentions: readonly Mention[];
  /** The names of arguments, each with the function that is called. */
  readonly labels: readonly { readonly name: Name; readonly callee: Binding }[];
}

/** What the checker found a piece of the source to be, if it came there and always found the same. */
export type KindAt = (span: Span) => "list" | "function" | "other" | undefined;

const DOUBTS = {
  brackets: "without types, an index of this name cannot be told from a subscript",
  builtin: "without types, this cannot be told from the built-in function of its name",
  group: "a group takes its length from the one of its name without primes",
};

/** The built-ins that take indices, with the first argument that is one. */
const FIRST_INDEX = new Map(Object.entries({ swap: 0, twist: 0, metric: 0, sum: 0, adjoint: 1, directSum: 2 }));

class Scope {
  readonly own = new Map<string, Binding>();

  constructor(
    readonly extent: Extent,
    private readonly parent?: Scope,
  ) {}

  find(name: string): Binding | undefined {
    return this.own.get(name) ?? this.parent?.find(name);
  }
}

/** The indices of the statement that is being read. */
interface Notation {
  readonly extent: Extent;
  readonly indices: Map<string, Binding>;
  /** Names that could be indices or values, alone in brackets after something of unknown type. */
  readonly undecided: Mention[];
  readonly groups: Set<string>;
}

export function resolveNames(text: string, tree: SourceFile, kindAt: KindAt): Names {
  const resolver = new Resolver(text, kindAt);
  resolver.file(tree);
  return resolver;
}

class Resolver implements Names {
  readonly bindings: Binding[] = [];
  readonly mentions: Mention[] = [];
  readonly labels: Names["labels"][number][] = [];
  private readonly builtins = new Set(builtinNames());
  /** Whether other files may call the function that is being read on types that the checker has not seen. */
  private isOpen = false;
  private notation: Notation = { extent: { start: 0, end: 0 }, indices: new Map(), undecided: [], groups: new Set() };

  constructor(
    private readonly text: string,
    private readonly kindAt: KindAt,
  ) {}

  file({ declarations }: SourceFile): void {
    const scope = new Scope({ start: 0, end: Infinity });
    // Going backwards lets the first of two declarations stand.
    for (const origin of declarations.toReversed())
      for (const name of declaredNames(origin)) this.declare(scope, name, "global", origin);
    for (const declaration of declarations)
      this.inStatement(declaration.span, () => this.declaration(scope, declaration));
  }

  private declaration(scope: Scope, node: Declaration): void {
    this.isOpen = node.kind === "function" && node.exported && node.parameters.some(({ type }) => !type);
    if (node.kind === "function") this.routine(scope, node);
    else if (node.kind === "extern") this.signature(scope, node);
    else if ("value" in node) this.expression(scope, node.value);
    for (const { charge, size, clauses } of node.kind === "space" ? (node.sectors ?? []) : []) {
      const inner = this.clauses(scope, clauses, node.span);
      for (const part of [charge, size]) this.expression(inner, part);
    }
  }

  private declare(scope: Scope, name: Name, kind: Binding["kind"], origin?: Binding["origin"], from?: number): void {
    if (name.text === "_") return;
    const binding = { name, kind, origin, visible: { start: from ?? scope.extent.start, end: scope.extent.end } };
    scope.own.set(name.text, binding);
    this.bindings.push(binding);
    this.mentions.push({ name, binding });
  }

  private pattern(scope: Scope, node: Pattern, origin?: Statement, from?: number): void {
    if (node.kind === "name") this.declare(scope, node, "local", origin, from);
    else if (node.kind === "record") for (const name of node.items) this.declare(scope, name, "field", origin, from);
    else for (const item of node.items) this.pattern(scope, item, origin, from);
  }

  /** Types see only the spaces and the build-time parameters, and defaults see no parameter. */
  private routine(outer: Scope, node: FunctionDeclaration | Closure): void {
    const extent = { start: node.span.start, end: this.extentOf(node.body).end };
    const types = new Scope(extent, outer);
    const values = new Scope(extent, types);
    for (const name of node.kind === "function" ? node.generics : []) this.declare(types, name, "local");
    for (const own of node.parameters) if (isSpaceParameter(own)) this.declare(types, own.name, "parameter", node);
    for (const own of node.parameters) {
      this.expression(types, own.type);
      this.expression(outer, own.default);
      if (!isSpaceParameter(own)) this.declare(isConstantParameter(own) ? types : values, own.name, "parameter", node);
    }
    this.expression(types, node.result);
    this.block(values, node.body);
  }

  private signature(scope: Scope, { parameters, result }: Signature): void {
    for (const type of [...parameters.map((own) => own.type), result]) this.expression(scope, type);
  }

  /** A block that is still being typed reaches to the end. */
  private extentOf({ span: { start, end } }: Block): Extent {
    return { start, end: this.text[start] === "{" && this.text[end - 1] !== "}" ? Infinity : end };
  }

  private block(outer: Scope, node: Block | undefined): void {
    if (!node) return;
    const scope = new Scope(this.extentOf(node), outer);
    for (const statement of node.statements) this.inStatement(statement.span, () => this.statement(scope, statement));
  }

  /** An index stands at least twice in its statement, so a variable that stands in brackets once is a subscript. */
  private inStatement(extent: Extent, read: () => void): void {
    const outer = this.notation;
    this.notation = { extent, indices: new Map(), undecided: [], groups: new Set() };
    read();
    const { indices, undecided, groups } = this.notation;
    for (const { name, binding: variable } of undecided) {
      const index = indices.get(name.text);
      const isRepeated = index || undecided.some((other) => other.name !== name && other.name.text === name.text);
      for (const own of isRepeated ? [index, variable] : []) if (own) own.doubt = DOUBTS.brackets;
      this.mentions.push({ name, binding: index ?? variable });
    }
    for (const group of groups) {
      const stem = group.replace(/(?<=.)['′]+$/, "");
      const linked = stem !== group && groups.has(stem) ? [indices.get(group), indices.get(stem)] : [];
      for (const own of linked) if (own) own.doubt = DOUBTS.group;
    }
    this.notation = outer;
  }

  private statement(scope: Scope, node: Statement): void {
    const { end } = node.span;
    switch (node.kind) {
      case "let":
        this.equation(scope, node.indices ?? [], node.value);
        this.pattern(scope, node.target, node, end);
        break;
      case "assignment": {
        const { target, value } = node;
        const isFormula = target.kind === "brackets" && target.items.some(({ leg }) => leg);
        this.expression(scope, isFormula ? target.target : target);
        this.equation(scope, isFormula ? target.items : [], value);
        break;
      }
      case "factorisation":
        for (const target of node.targets) {
          if (target.kind === "brackets") this.indices(scope, target.items);
          if (!node.declares) this.expression(scope, target.kind === "brackets" ? target.target : target);
        }
        this.expression(scope, node.value);
        for (const name of node.declares ? node.targets.map(factorName) : [])
          if (name) this.declare(scope, name, "local", node, end);
        break;
      case "if":
        this.expression(scope, node.condition);
        for (const block of [node.chosen, node.otherwise]) this.block(scope, block);
        break;
      case "for":
        this.loop(scope, node);
        break;
      case "while":
        this.expression(scope, node.condition);
        this.block(scope, node.body);
        break;
      case "invalid":
        for (const name of node.names) this.declare(scope, name, "local", node, end);
        break;
      case "return":
      case "action":
        this.expression(scope, node.value);
    }
  }

  /** In a formula for each entry, the indices are variables too. */
  private equation(outer: Scope, left: readonly Item[], value: Expression): void {
    this.indices(outer, left);
    const scope = new Scope(value.span, outer);
    if (left.some(({ leg }) => leg)) for (const [name, index] of this.notation.indices) scope.own.set(name, index);
    this.expression(scope, value);
  }

  private loop(outer: Scope, { pattern, source, body }: { pattern: Pattern; source: Expression; body: Block }): void {
    this.block(this.clauses(outer, [{ kind: "for", pattern, source }], this.extentOf(body)), body);
  }

  private clauses(outer: Scope, clauses: readonly Clause[], extent: Extent): Scope {
    const scope = clauses.length > 0 ? new Scope(extent, outer) : outer;
    for (const clause of clauses) {
      this.expression(scope, clause.kind === "for" ? clause.source : clause.condition);
      if (clause.kind === "for") this.pattern(scope, clause.pattern);
    }
    return scope;
  }

  private expression(scope: Scope, node: Expression | undefined, isShorthand = false): void {
    switch (node?.kind) {
      case "name":
        this.mentions.push({ name: node, binding: scope.find(node.text), isShorthand });
        break;
      case "group":
        this.expression(scope, node.inner);
        break;
      case "tuple":
        for (const item of node.items) this.expression(scope, item);
        break;
      case "list":
        for (const { value, clauses } of node.items) this.expression(this.clauses(scope, clauses, node.span), value);
        break;
      case "record":
        for (const { name, value } of node.fields) this.expression(scope, value, value === name);
        break;
      case "prefix":
        this.expression(scope, node.operand);
        break;
      case "chain":
        this.expression(scope, node.first);
        for (const { operand } of node.rest) this.expression(scope, operand);
        break;
      case "call":
        this.call(scope, node);
        break;
      case "brackets":
        this.brackets(scope, node, false);
        break;
      case "member":
        this.owner(scope, node.target);
        break;
      case "reduction":
        this.expression(this.clauses(scope, node.clauses, node.span), node.body);
        break;
      case "conditional":
        for (const part of [node.condition, node.chosen, node.otherwise]) this.expression(scope, part);
        break;
      case "closure":
        this.routine(scope, node);
        break;
      case "signature":
        this.signature(scope, node);
        break;
      case "parallel":
        this.loop(scope, node);
    }
  }

  /** What has brackets or a field after it cannot be a tensor with indices. */
  private owner(scope: Scope, node: Expression): void {
    if (node.kind === "brackets") this.brackets(scope, node, true);
    else this.expression(scope, node);
  }

  private call(scope: Scope, { callee, arguments: given }: Call): void {
    const binding = callee.kind === "name" ? this.callee(scope, callee) : undefined;
    if (callee.kind === "name") this.mentions.push({ name: callee, binding });
    else this.owner(scope, callee);
    const firstIndex = (callee.kind === "name" && !binding ? FIRST_INDEX.get(callee.text) : undefined) ?? Infinity;
    for (const [position, { label, value }] of given.entries()) {
      if (label && binding) this.labels.push({ name: label, callee: binding });
      const isIndex =
        label && firstIndex > 0 && firstIndex < Infinity ? /^(rows|over)$/.test(label.text) : position >= firstIndex;
      if (isIndex) this.index(scope, value);
      else this.expression(scope, value);
    }
  }

  /** Only a function hides a built-in one. */
  private callee(scope: Scope, { text }: Name): Binding | undefined {
    const binding = scope.find(text);
    if (!binding || !this.builtins.has(text)) return binding;
    const kind = this.kindAt(binding.name.span);
    if (kind) return kind === "function" ? binding : undefined;
    const { origin } = binding;
    if (origin?.kind === "let" && origin.value.kind === "closure") return binding;
    binding.doubt = DOUBTS.builtin;
    return binding.kind === "parameter" || binding.kind === "global" ? binding : undefined;
  }

  private brackets(scope: Scope, { target, items }: Brackets, isOwner: boolean): void {
    this.owner(scope, target);
    const [item] = items;
    const isPlain = items.length === 1 && !item.fixed && !item.spread && !item.leg && item.clauses.length === 0;
    const kind = isOwner ? "list" : this.isOpen ? undefined : this.kindAt(target.span);
    const heads = isPlain ? headsOf(item.value) : undefined;
    const isValue = ({ text }: Name): boolean => scope.find(text) !== undefined || this.builtins.has(text);
    if (!isPlain || conjugated(target) || (kind && kind !== "list") || item.value.kind === "list")
      this.indices(scope, items);
    else if (kind === "list" || !heads) this.expression(scope, item.value);
    else this.index(scope, item.value, heads.every(isValue));
  }

  private indices(outer: Scope, items: readonly Item[]): void {
    for (const { fixed, spread, value, leg, clauses } of items) {
      const scope = this.clauses(outer, clauses, this.notation.extent);
      if (spread && value.kind === "name") this.notation.groups.add(value.text);
      if (fixed) this.expression(scope, value);
      else this.index(scope, value);
      this.expression(scope, leg);
    }
  }

  private index(scope: Scope, node: Expression, isUndecided = false): void {
    if (node.kind === "name" && isUndecided)
      this.notation.undecided.push({ name: node, binding: scope.find(node.text) });
    else if (node.kind === "name") {
      const { indices, extent } = this.notation;
      const binding = indices.get(node.text) ?? { name: node, kind: "index", visible: extent };
      if (!indices.has(node.text)) this.bindings.push(binding);
      indices.set(node.text, binding);
      this.mentions.push({ name: node, binding });
    } else if (node.kind === "group") this.index(scope, node.inner, isUndecided);
    else if (node.kind === "prefix") this.index(scope, node.operand);
    else if (node.kind === "list") this.indices(scope, node.items);
    else if (node.kind === "call") {
      this.index(scope, node.callee, isUndecided);
      for (const { value } of node.arguments) this.expression(scope, value);
    } else if (node.kind === "conditional") {
      this.expression(scope, node.condition);
      for (const way of [node.chosen, node.otherwise]) this.index(scope, way, isUndecided);
    } else this.expression(scope, node);
  }
}

/** The names of the indices that an expression would stand for. Undefined if it has not the form of an index. */
function headsOf(node: Expression): Name[] | undefined {
  if (node.kind === "name") return [node];
  if (node.kind === "group") return headsOf(node.inner);
  if (node.kind === "call")
    return node.callee.kind === "name" && !node.arguments.some(({ label }) => label) ? [node.callee] : undefined;
  if (node.kind !== "conditional") return undefined;
  const [chosen, otherwise] = [headsOf(node.chosen), headsOf(node.otherwise)];
  return chosen && otherwise && [...chosen, ...otherwise];
}
