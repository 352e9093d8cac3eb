/** Identifiers for a module. A user's name is only a suggestion, so it can neither collide nor inject. */

/** What the emitter may import of its own accord. A module adds the functions that its program calls. */
export const runtimeImports = {
  "wick/runtime": {
    values:
      "asGraph asOperator asRandom bra combine conform contraction diag exported foreign ket Operator parallelFor Scalar sourceFile space symmetry",
    types: "Exported Graph GraphologyGraph KernelSet ProductPart Random ScalarLike ScalarValue Space Symmetry Tensor",
  },
  "wick/dynamic": {
    values: "compressParts contractParts dynamicContraction legCheck matching",
    types: "WrittenProduct",
  },
  "wick/reverse": { values: "reverse", types: "" },
} as const;

const keywords = `abstract any arguments as async await boolean break case catch class const continue debugger declare default
  delete do else enum eval export extends false finally for function if implements import in instanceof interface let
  namespace never new null number object of package private protected public readonly return static string super switch
  symbol this throw true try type typeof undefined unknown var void while with yield`;

const globals = `AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date Error
  EvalError FinalizationRegistry Float16Array Float32Array Float64Array Function Infinity Int16Array Int32Array Int8Array
  Intl Iterator JSON Map Math NaN Number Object Parameters Promise Proxy RangeError Record ReferenceError Reflect RegExp
  Set SharedArrayBuffer String Symbol SyntaxError TypeError URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray
  WeakMap WeakRef WeakSet constructor decodeURI decodeURIComponent encodeURI encodeURIComponent escape exports globalThis parallelBodies
  hasOwnProperty isFinite isNaN isPrototypeOf module parseFloat parseInt propertyIsEnumerable require toLocaleString
  toString unescape valueOf`;

const imported = Object.values(runtimeImports).flatMap(({ values, types }) => [values, types]);
const reserved: ReadonlySet<string> = new Set([keywords, globals, ...imported].join(" ").split(/\s+/));

export class Names {
  private readonly taken = new Set<string>();
  /** Those of the functions inside it, so far. */
  private readonly takenInside = new Set<string>();
  private readonly counters = new Map<string, number>();

  constructor(private readonly outer?: Names) {}

  reserve(name: string): void {
    this.taken.add(name);
  }

  private isFree(name: string): boolean {
    return !reserved.has(name) && !this.taken.has(name) && (this.outer?.isFree(name) ?? true);
  }

  /** The nearest free identifier to a suggestion. With `numbered` it always ends in a count. */
  claim(suggestion: string, numbered = false): string {
    const base = spell(suggestion);
    let count = this.counters.get(base) ?? (numbered ? 0 : 1);
    let name = base;
    if (numbered || !this.isFree(name)) {
      do name = `${base}${/\d$/.test(base) ? "_" : ""}${++count}`;
      while (!this.isFree(name));
      this.counters.set(base, count);
    }
    this.taken.add(name);
    this.outer?.takenInside.add(name);
    return name;
  }

  /** For a name that is first needed when some functions have been written. */
  claimEverywhere(suggestion: string): string {
    let name = this.claim(suggestion);
    while (this.takenInside.has(name)) name = this.claim(suggestion);
    return name;
  }
}

/** Keeps ASCII and Greek letters, which every tool takes in an identifier, and spells the rest out. */
function spell(name: string): string {
  return name
    .replace(/['′]/g, "Prime")
    .replace(/[^\wΑ-ΡΣ-Ωα-ω]/gu, (character) => `u${character.codePointAt(0)?.toString(16)}`)
    .replace(/^(?:_{2,}|(?=\d)|$)/, "_");
}
