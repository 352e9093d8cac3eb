/** Completion. The statement at the cursor seldom parses, so its context is read from the text before the cursor. */
import { builtinNames, builtinValues } from "../check/calls.js";
import { GRAPH_MEMBERS } from "../check/graphs.js";
import type { Value } from "../check/values.js";
import { touches } from "../syntax/walk.js";
import { KEYWORDS, NAME } from "../syntax/words.js";
import type { Analysis } from "./analysis.js";
import { type Definition, definitionOf, offeredBy, parametersOf } from "./definition.js";
import { aboutName, typeText } from "./hover.js";
import type { Binding } from "./names.js";

export interface Suggestion {
  readonly text: string;
  readonly kind: "variable" | "function" | "constant" | "type" | "field" | "index" | "keyword" | "module";
  readonly detail?: string;
}

export interface Completion {
  /** Where the word begins that a suggestion replaces. */
  readonly start: number;
  /** The likeliest first. */
  readonly suggestions: readonly Suggestion[];
}

/** No statement that is being typed is longer. */
const LOOK_BACK = 2000;

export function complete(analysis: Analysis, offset: number): Completion {
  const { text, tree } = analysis;
  const before = text.slice(Math.max(0, offset - LOOK_BACK), offset);
  const line = before.slice(before.search(/[^\r\n]*$/));
  const specifier = /\bfrom\s+"([^"]*)$/.exec(line)?.[1];
  if (specifier !== undefined) {
    const suggestions = analysis.surroundings.library().map((own): Suggestion => ({ text: own, kind: "module" }));
    return { start: offset - specifier.length, suggestions };
  }
  const start = offset - (new RegExp(`${NAME}$`, "u").exec(line)?.[0].length ?? 0);
  const isProse =
    tree.comments.some(({ span }) => span.start < offset && offset <= span.end) ||
    line.replace(/\\./g, "").split('"').length % 2 === 0;
  if (isProse) return { start, suggestions: [] };
  const seen = new Set<string>();
  const suggestions = candidates(analysis, start, before.slice(0, before.length - (offset - start)));
  return { start, suggestions: suggestions.filter((own) => !seen.has(own.text) && seen.add(own.text)) };
}

function candidates(analysis: Analysis, offset: number, before: string): Suggestion[] {
  if (/\bimport\s*\{[^{}]*$/.test(before)) {
    const from = /^[^{}]*\}\s*from\s*"([^"]*)"/.exec(analysis.text.slice(offset))?.[1];
    return from ? offeredBy(analysis, from).map((own) => declared(analysis, own.name.text, own)) : [];
  }
  const visible = analysis.names.bindings
    .filter((binding) => binding.kind !== "index" && touches(binding.visible, offset))
    .sort((a, b) => b.visible.start - a.visible.start);
  const find = (name: string | undefined): Binding | undefined => visible.find((own) => own.name.text === name);
  if (/(?<!\.)\.$/.test(before)) {
    const [owner, ...path] = new RegExp(`(?:${NAME}\\.)+$`, "u").exec(before)?.[0].split(".").slice(0, -1) ?? [];
    const binding = find(owner);
    const whole = binding && analysis.valuesAt(binding.name.span).at(-1);
    return membersOf(
      analysis,
      path.reduce((value, name) => (value?.kind === "record" ? value.fields.get(name) : undefined), whole),
    );
  }
  const bracket = openBracket(before);
  const head = new RegExp(`${NAME}$`, "u").exec(before.slice(0, Math.max(0, bracket)))?.[0];
  const callee = before[bracket] === "(" ? find(head) : undefined;
  return [
    ...(before[bracket] === "[" ? indicesAround(analysis.text, offset) : []),
    ...(callee ? parametersOf(analysis, callee) : []).map(
      ({ name }): Suggestion => ({ text: `${name.text}: `, kind: "field" }),
    ),
    ...visible.map((binding) => declared(analysis, binding.name.text, definitionOf(analysis, binding))),
    ...builtinNames().map((text): Suggestion => ({ text, kind: "function", detail: "built in" })),
    ...[...builtinValues].map(
      ([text, { kind }]): Suggestion => ({ text, kind: kind === "type" ? "type" : "constant" }),
    ),
    ...KEYWORDS.map((text): Suggestion => ({ text, kind: "keyword" })),
  ];
}

function declared(analysis: Analysis, text: string, definition: Definition): Suggestion {
  const kinds = { function: "function", extern: "function", space: "type", symmetry: "type" } as const;
  const kind = definition.declaration
    ? (kinds[definition.declaration.kind as keyof typeof kinds] ?? "constant")
    : "variable";
  return { text, kind, detail: aboutName(analysis, definition.name, definition)[0]?.text.replace(/\s+/g, " ") };
}

function membersOf(analysis: Analysis, owner: Value | undefined): Suggestion[] {
  if (owner?.kind === "record")
    return [...owner.fields].map(([text, value]) => ({ text, kind: "field", detail: typeText(analysis, value) }));
  if (owner?.kind !== "graph" && owner?.kind !== "lattice") return [];
  return [
    ...GRAPH_MEMBERS.fields.map((text): Suggestion => ({ text, kind: "field" })),
    ...GRAPH_MEMBERS.methods.map((text): Suggestion => ({ text, kind: "function" })),
  ];
}

/** The position of the innermost bracket that is still open, or -1. */
function openBracket(before: string): number {
  for (let at = before.length - 1, depth = 0; at >= 0; at--) {
    if (")]}".includes(before[at])) depth++;
    else if ("([{".includes(before[at]) && depth-- === 0) return at;
  }
  return -1;
}

/** The indices of this line. Those that still lack a partner come first. */
function indicesAround(text: string, offset: number): Suggestion[] {
  const [before, after] = [
    text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset),
    text.slice(offset).split("\n", 1)[0],
  ];
  const line = `${before} ${after.replace(new RegExp(`^${NAME}`, "u"), "")}`;
  const names = [...line.matchAll(new RegExp(`(?<=\\[[^\\]]*)(?<=[\\[,]\\s*)${NAME}(?=\\s*[,\\]])`, "gu"))].map(
    ([name]) => name,
  );
  const count = (name: string): number => names.filter((other) => other === name).length;
  return names.toSorted((a, b) => count(a) - count(b)).map((name) => ({ text: name, kind: "index", detail: "index" }));
}
