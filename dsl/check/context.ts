import { positionOf, reference } from "../../compiler/ir/build.js";
import {
  type Equation,
  type Procedure,
  type Product,
  type Statement,
  spaceName,
  type Variable,
} from "../../compiler/ir/nodes.js";
import type { SizeHint, SpaceNamer, ValueType } from "../../runtime/arguments-types.js";
import type { Space } from "../../runtime/space.js";
import type { Symmetry } from "../../runtime/symmetry.js";
import { type Diagnostic, placeKey, type Related, type Span } from "../diagnostics.js";
import { parse } from "../syntax/parser.js";
import type { FunctionDeclaration, Name, SourceFile } from "../syntax/tree.js";
import type { Enclosed, Index } from "./formula.js";
import type { Slot, Slots } from "./slots.js";
import { type Code, describe, type Failed, failed, isFailed, type Value } from "./values.js";

/** The result of checking a function at one set of argument types. */
export interface Instance {
  /** What its body returns. */
  readonly result: Value;
  /** Its place among the procedures, unless the result exists only at build time. */
  readonly procedure?: number;
}

/** One .wick file. */
export interface FileUnit {
  readonly text: string;
  readonly tree: SourceFile;
  readonly globals: Scope;
}

/** What the check of a file and its imports shares. */
export class Unit {
  /** An editor keeps the trees of files that have not changed. */
  parse = parse;
  /** Tells an editor what a piece of the source stands for, each time that it is checked. */
  observe: ((span: Span, value: Value) => void) | undefined;
  scalingOf: ((count: string) => SizeHint | undefined) | undefined;
  /** By the `file` of their spans. */
  readonly files = new Map<string | undefined, FileUnit>();
  readonly products: Product[] = [];
  readonly procedures: Procedure[] = [];
  readonly instances = new Map<string, Instance>();
  /** The instances that are being checked. One with a declared result can be called already. */
  readonly unfinished = new Map<string, Instance | undefined>();
  /** The types of the arguments of each function that is being checked, in its innermost call. */
  readonly running = new Map<FunctionDeclaration, readonly (ValueType | undefined)[] | undefined>();
  readonly spaces = new Map<string, Space>();
  readonly symmetries = new Map<string, Symmetry>();
  /** By code and place, since a loop or several calls can meet one mistake many times. */
  diagnostics = new Map<string, Diagnostic>();
  /** The variables of every `prod` so far, to explain one that is used after its loop. */
  readonly loopVariables = new Set<string>();
  /** The indices that were summed inside a divisor, a power or an argument, by place and label. */
  readonly enclosed = new Map<string, Enclosed>();
  /** The indices that a run-time `if` or `sum` has summed, in the operands that are being read. */
  readonly cutOff: Enclosed[] = [];
  /** Turns of build-time loops so far. */
  turns = 0;

  readonly nameOf: SpaceNamer = (space) => spaceName(this.spaces, space);

  fileOf({ file }: Span): FileUnit {
    return this.files.get(file) as FileUnit;
  }

  /** The name of a declared space or symmetry among those of all files. */
  qualified({ text, span: { file } }: Name): string {
    if (file === undefined) return text;
    const stemOf = (path = ""): string => path.replace(/^.*[/\\]|\.wick$/gs, "");
    // Files in different folders may have one name.
    const place = [...this.files.keys()].filter((other) => stemOf(other) === stemOf(file)).indexOf(file);
    return `${stemOf(file)}${place > 0 ? `/${place + 1}` : ""}.${text}`;
  }
}

/** A variable that may be assigned to. */
export interface Mutable {
  readonly variable: Variable;
  readonly slot: Slot;
  readonly routine: RoutineState | undefined;
}

/** Names in scope. Top-level names are worked out when first used, so their order in the file is free. */
export class Scope {
  private readonly entries = new Map<string, { value: Value | ((use: Name) => Value); mutable?: Mutable }>();

  constructor(private readonly parent?: Scope) {}

  define(name: string, value: Value | ((use: Name) => Value), mutable?: Mutable): void {
    this.entries.set(name, { value, mutable });
  }

  lookUp(use: Name): Value | undefined {
    const value = this.entries.get(use.text)?.value;
    return typeof value === "function" ? value(use) : (value ?? this.parent?.lookUp(use));
  }

  mutable(name: string): Mutable | undefined {
    return this.entries.has(name) ? this.entries.get(name)?.mutable : this.parent?.mutable(name);
  }

  names(): string[] {
    return [...this.entries.keys(), ...(this.parent?.names() ?? [])];
  }

  /** The names as they stand now. A later `let` does not change what a closure means by one. */
  frozen(): Scope {
    if (!this.parent) return this;
    const copy = new Scope(this.parent.frozen());
    for (const [name, entry] of this.entries) copy.entries.set(name, entry);
    return copy;
  }
}

/** The function or closure whose body is being checked. */
export interface RoutineState {
  readonly slots: Slots;
  readonly declared: ValueType | undefined;
  /** The type of the result, once there is a `return` that may be passed by. */
  returns?: Slot;
  /** What the one `return` of a body without such gives. It may exist only at build time. */
  result?: Value;
  /** Whether an error hides which ways lead through the body. */
  isBroken: boolean;
}

/** The block being checked. */
export interface Frame {
  readonly statements: Statement[];
  /** The functions being checked, outermost first, each with the call that led to it. */
  readonly calls: readonly { readonly name: string; readonly span?: Span }[];
  /** Checking a function apart from its callers, who may know at build time what it does not. */
  readonly tentative: boolean;
  readonly routine?: RoutineState;
  /** Whether only a run-time condition leads here. */
  readonly isConditional?: boolean;
  readonly loop?: { hasBreak: boolean };
}

/** What the parts of one statement share. */
export interface Notation {
  /** The indices on its left side. */
  readonly open: readonly Index[];
  /** Whether those are the numbers of states, as in a formula for each entry. */
  readonly areStates?: boolean;
  /** The length of each group of indices, such as `..rest`. */
  readonly groups: Map<string, number>;
  readonly span?: Span;
}

export class Context {
  constructor(
    readonly unit: Unit,
    readonly scope: Scope,
    readonly frame: Frame,
    readonly notation: Notation = { open: [], groups: new Map() },
  ) {}

  /** Outside any function, in the file of `span`. */
  static topLevel(unit: Unit, span: Span, calls: Frame["calls"] = [], tentative = false): Context {
    return new Context(unit, new Scope(unit.fileOf(span).globals), { statements: [], calls, tentative });
  }

  nested(): Context {
    return new Context(this.unit, new Scope(this.scope), this.frame, this.notation);
  }

  /** A block of its own, which runs only on some condition. */
  conditional(changes: Partial<Frame> = {}): Context {
    const frame = { ...this.frame, statements: [], isConditional: true, ...changes };
    return new Context(this.unit, new Scope(this.scope), frame, this.notation);
  }

  inStatement(span: Span): Context {
    return new Context(this.unit, this.scope, this.frame, { open: [], groups: new Map(), span });
  }

  withOpenIndices(open: readonly Index[], areStates = false): Context {
    return new Context(this.unit, this.scope, this.frame, { ...this.notation, open, areStates });
  }

  report(diagnostic: Diagnostic): Failed {
    const { code, span, related = [] } = diagnostic;
    const callers = this.frame.calls.flatMap(({ name, span: call }): Related[] =>
      call ? [{ span: call, message: `with the arguments of this call to '${name}'` }] : [],
    );
    const key = `${code} ${placeKey(span)}`;
    const earlier = this.unit.diagnostics.get(key);
    // A mistake that shows without any caller is the function's own, so the callers need no mention.
    if (!earlier || (callers.length === 0 && (earlier.related?.length ?? 0) > related.length)) {
      this.unit.diagnostics.set(key, { ...diagnostic, related: [...related, ...callers] });
    }
    return failed;
  }

  mismatch(span: Span, wanted: string, found: Value, hint?: string): Failed {
    if (isFailed(found)) return failed;
    return this.report({
      code: "type-mismatch",
      span,
      message: `expected ${wanted}, found ${this.describe(found)}`,
      hint: hint ?? `put ${wanted} in place of '${this.text(span)}'`,
    });
  }

  notConstant(
    span: Span,
    what: string,
    hint = "use literals, params and loop variables; an argument is known at build time if it is marked 'param'",
  ): Failed {
    if (this.frame.tentative) return failed;
    return this.report({ code: "not-constant", span, message: `${what} must be known at build time`, hint });
  }

  observed({ span }: { readonly span: Span }, value: Value): Value {
    this.unit.observe?.(span, value);
    return value;
  }

  describe(value: Value): string {
    return describe(value, this.unit.nameOf);
  }

  /** The source text of a span, on one line, shortened for a message. */
  text(span: Span, longest = 60): string {
    const text = this.unit.fileOf(span).text.slice(span.start, span.end).replace(/\s+/g, " ");
    return text.length > longest ? `${text.slice(0, longest - 3)}...` : text;
  }

  /** Computes `value` once, here, and gives the code that reads it. */
  emit(name: string, value: Code, equation?: { readonly span: Span } & Equation): Code {
    const variable: Variable = { name };
    this.add(
      { kind: "let", variable, value, equation: equation && { text: equation.text, cost: equation.cost } },
      equation?.span,
    );
    return reference(variable);
  }

  add(statement: Statement, span = this.notation.span): void {
    this.frame.statements.push({ ...statement, at: positionOf(span) });
  }
}

/** Reports each name that repeats an earlier one. */
export function reportDuplicates(context: Context, names: readonly Name[], what: string): void {
  const seen = new Map<string, Name>();
  for (const name of names) {
    const first = seen.get(name.text);
    if (!first) seen.set(name.text, name);
    else {
      context.report({
        code: "duplicate-name",
        span: name.span,
        message: `the ${what} '${name.text}' is declared twice`,
        related: [{ span: first.span, message: "first declared here" }],
        hint: "rename or remove one of them",
      });
    }
  }
}
