/** The letters of the algebra, their normal order, and what exchanging two of them leaves behind. */

export interface Variable {
  readonly kind: "grassmann";
  /** How it prints. Two generators are the same if their kinds and texts are. */
  readonly text: string;
  readonly name: string;
  readonly labels: readonly number[];
}

export interface SiteGenerator {
  readonly kind: "fermion" | "boson" | "spin";
  readonly text: string;
  readonly site: number;
  readonly flavour: number;
  /** 1 creates or raises, -1 annihilates or lowers, and 0 is Sz. */
  readonly step: number;
}

export type Generator = Variable | SiteGenerator;
export type Word = readonly Generator[];

const KIND_ORDER = { grassmann: 0, fermion: 1, boson: 2, spin: 3 } as const;

export function variable(name: string, labels: readonly number[]): Variable {
  // Quotes and square brackets keep any name from reading as another generator, or as two.
  const shown = /^[\p{L}_][\p{L}\p{M}\p{N}_']*$/u.test(name) ? name : JSON.stringify(name);
  return { kind: "grassmann", text: labels.length > 0 ? `${shown}[${labels.join(", ")}]` : shown, name, labels };
}

export function siteGenerator(kind: SiteGenerator["kind"], site: number, step: number, flavour = 0): SiteGenerator {
  const letter = kind === "spin" ? `S${"-z+"[step + 1]}` : `${kind === "fermion" ? "c" : "b"}${step > 0 ? "†" : ""}`;
  return { kind, text: `${letter}(${site}${flavour > 0 ? `, ${flavour}` : ""})`, site, flavour, step };
}

export function isOdd({ kind }: Generator): boolean {
  return kind === "grassmann" || kind === "fermion";
}

/** Grassmann variables, fermions, bosons, spins. What raises stands before what lowers, which mirrors its order. */
export function compare(first: Generator, second: Generator): number {
  if (first.kind === "grassmann" && second.kind === "grassmann") return compareVariables(first, second);
  if (first.kind === "grassmann" || second.kind === "grassmann" || first.kind !== second.kind) {
    return KIND_ORDER[first.kind] - KIND_ORDER[second.kind];
  }
  const byMode = first.site - second.site || first.flavour - second.flavour;
  return second.step - first.step || (first.step < 0 ? -byMode : byMode);
}

function compareVariables(first: Variable, second: Variable): number {
  if (first.name !== second.name) return first.name < second.name ? -1 : 1;
  for (let at = 0; at < first.labels.length && at < second.labels.length; at++) {
    if (first.labels[at] !== second.labels[at]) return first.labels[at] - second.labels[at];
  }
  return first.labels.length - second.labels.length;
}

/** The commutator of two generators that stand in the wrong order, or the anticommutator of odd ones. Nothing if zero. */
export function bracket(left: Generator, right: Generator): { factor: number; word: Word } | undefined {
  if (left.kind === "grassmann" || right.kind === "grassmann") return undefined;
  if (left.kind !== right.kind || left.site !== right.site || left.flavour !== right.flavour) return undefined;
  if (left.kind !== "spin") return { factor: 1, word: [] };
  if (left.step === 0) return { factor: 1, word: [right] };
  if (right.step === 0) return { factor: 1, word: [left] };
  return { factor: -2, word: [siteGenerator("spin", left.site, 0)] };
}

export function formatWord(word: Word): string {
  return word.map(({ text }) => text).join(" ");
}
