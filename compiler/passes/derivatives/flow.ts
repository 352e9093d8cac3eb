/** What the analysis knows of a value: on which derivatives' arguments its parts depend, and which functions they may be. */
import type { Expression, Position, Routine, Variable } from "../../ir/nodes.js";

/** The argument of one derivative. Without `at`, the state of a solver, which is tracked while its last step is recorded. */
export interface Source {
  readonly kind: "source";
  readonly at?: Position;
}

/** A dependence on a source through something that has no derivative. It is an error only if it reaches the result. */
export interface Break {
  readonly kind: "break";
  readonly source: Source;
  readonly at: Position | undefined;
  readonly reason: string;
  readonly hint: string;
}

export interface Closure {
  readonly kind: "closure";
  readonly routine: Routine;
  readonly outer: Activation | undefined;
}

/** A function that comes from outside the module. */
export const HOST = { kind: "host" } as const;

export type Mark = Source | Break | Closure | typeof HOST;

/** A routine as one chain of calls reaches it. */
export interface Activation {
  readonly outer: Activation | undefined;
  readonly flows: Map<Variable | Expression, Flow>;
  /** What each expression has made here, such as the activations that it calls. */
  readonly made: Map<Expression, Map<unknown, unknown>>;
  /** The calls of `withPullback` in whose rules it runs. */
  readonly rules: Set<Expression>;
  result: Flow;
  /** The latest round in which it was walked. */
  round: number;
}

export interface Flow {
  /** They hold for every part too. */
  readonly marks: ReadonlySet<Mark>;
  readonly parts: ReadonlyMap<string, Flow>;
}

/** The key of the items of a list whose places are not known. No field has this name. */
export const ANY_ITEM = "*";

export const INERT: Flow = { marks: new Set(), parts: new Map() };

export function marked(marks: Iterable<Mark>): Flow {
  const own = new Set(marks);
  return own.size > 0 ? { marks: own, parts: INERT.parts } : INERT;
}

export function withParts(parts: Iterable<readonly [string, Flow]>): Flow {
  const own = [...parts].filter(([, part]) => part !== INERT);
  return own.length > 0 ? { marks: INERT.marks, parts: new Map(own) } : INERT;
}

export function listOf(item: Flow): Flow {
  return withParts([[ANY_ITEM, item]]);
}

/** Gives `first` itself if `second` adds nothing. */
export function join(first: Flow, second: Flow): Flow {
  if (first === second || second === INERT) return first;
  const added = [...second.marks].filter((mark) => !first.marks.has(mark));
  const changed = [...second.parts].flatMap(([key, part]) => {
    const own = first.parts.get(key) ?? INERT;
    const joined = join(own, part);
    return joined === own ? [] : [[key, joined] as const];
  });
  if (added.length + changed.length === 0) return first;
  return { marks: new Set([...first.marks, ...added]), parts: new Map([...first.parts, ...changed]) };
}

export function partOf({ marks, parts }: Flow, key: string | number): Flow {
  return [parts.get(String(key)), parts.get(ANY_ITEM)].reduce<Flow>(
    (all, part) => join(all, part ?? INERT),
    marked(marks),
  );
}

export function itemOf({ marks, parts }: Flow): Flow {
  return [...parts.values()].reduce(join, marked(marks));
}

export function marksOf(...flows: readonly Flow[]): Mark[] {
  const found: Mark[] = [];
  const collect = ({ marks, parts }: Flow): void => {
    for (const mark of marks) found.push(mark);
    parts.forEach(collect);
  };
  flows.forEach(collect);
  return found;
}

export function isDependence(mark: Mark): mark is Source | Break {
  return mark.kind === "source" || mark.kind === "break";
}

export function varies({ marks, parts }: Flow): boolean {
  for (const { kind } of marks) if (kind === "source") return true;
  for (const part of parts.values()) if (varies(part)) return true;
  return false;
}

/** The same shape, with each mark replaced or dropped. */
export function mapMarks({ marks, parts }: Flow, change: (mark: Mark) => Mark | undefined): Flow {
  return {
    marks: new Set([...marks].flatMap((mark) => change(mark) ?? [])),
    parts: new Map([...parts].map(([key, part]) => [key, mapMarks(part, change)])),
  };
}
