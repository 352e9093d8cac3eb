/**
 * The kernel IR, which every back end is lowered from.
 *
 * `Real` is the element's real type, and `Vec` holds LANES of them. `Reals` and `Ints` are pointers: adding an `Int`
 * moves one along. `Buffers` is a list of `Reals`, and `Specials` a module's table of specialised kernels.
 * An `Entry` is real or complex, and `Entries` points to some. `expandEntries` turns both into reals before any lowering.
 */
export const KERNEL_TYPES = [
  "Int",
  "Real",
  "Vec",
  "Bool",
  "Reals",
  "Ints",
  "Buffers",
  "Specials",
  "Entry",
  "Entries",
  "void",
] as const;
export type KernelType = (typeof KERNEL_TYPES)[number];

export type Expression = { readonly type: KernelType } & (
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "unary"; readonly operator: "-" | "!"; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "choice"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: "element"; readonly list: Expression; readonly index: Expression }
  | { readonly kind: "call"; readonly callee: string; readonly args: readonly Expression[] }
);

export type Statement =
  | { readonly kind: "declare"; readonly name: string; readonly mutable: boolean; readonly value: Expression }
  | { readonly kind: "assign"; readonly operator: string; readonly target: Expression; readonly value: Expression }
  | { readonly kind: "evaluate"; readonly value: Expression }
  | { readonly kind: "return"; readonly value?: Expression }
  | { readonly kind: "jump"; readonly keyword: "break" | "continue" }
  | { readonly kind: "if"; readonly test: Expression; readonly yes: Block; readonly no: Block }
  | { readonly kind: "while"; readonly test: Expression; readonly body: Block }
  | {
      readonly kind: "for";
      readonly counter: string;
      readonly start: Expression;
      readonly test: Expression;
      readonly step: Expression;
      readonly body: Block;
    };

export type Block = readonly Statement[];

export interface KernelFunction {
  readonly name: string;
  readonly doc: string | undefined;
  readonly parameters: readonly { readonly name: string; readonly type: KernelType }[];
  readonly result: KernelType;
  readonly body: Block;
}

/** The operations that each back end supplies, with their results. */
export const INTRINSICS = {
  min: "Int",
  max: "Int",
  /** Of two numbers that are not negative. */
  quotient: "Int",
  abs: "Real",
  sqrt: "Real",
  isFinite: "Bool",
  /** An e with |x| < 2^e. */
  exponentAbove: "Int",
  powerOfTwo: "Real",
  load: "Vec",
  store: "void",
  splat: "Vec",
  sumLanes: "Real",
  /** Of a number that is not negative, rounded down. */
  half: "Int",
  /** `negateIfOdd(real, int)` */
  negateIfOdd: "Real",
  /** Whether anything may have overflowed on this thread since the last call. */
  mayHaveOverflowed: "Bool",
  /** The same pointer, which the C compiler must keep whole and not take apart again inside a loop. */
  pinned: "Reals",
  unrollNextLoop: "void",
  /** A hint that memory will soon be used. */
  prefetch: "void",
  /** A `store` that leaves the caches alone where the processor can. Other threads see it only after `finishBypassing`. */
  storeBypassing: "void",
  finishBypassing: "void",
  /** `special(table, number, left, right, result, sign, accumulates)` */
  special: "void",
} as const satisfies Record<string, KernelType>;

/** Those that only a back end with several lanes needs. */
export const WIDE_INTRINSICS = {
  /** A vector of the elements at a table's offsets from a pointer. */
  gather: "Vec",
  /** A vector of two reals in turn, and a vector with the two of each pair exchanged. */
  pairs: "Vec",
  swapPairs: "Vec",
  /** 1 in each lane that is under zero, and 0 in the others. */
  negatives: "Vec",
} as const satisfies Record<string, KernelType>;

/** Those that only a back end with threads needs. */
export const NATIVE_INTRINSICS = {
  /** Runs a step's tasks on its threads, and returns whether any may have overflowed. */
  shareTasks: "Bool",
} as const satisfies Record<string, KernelType>;

/** Those that `expandEntries` removes. */
export const ENTRY_INTRINSICS = {
  /** `entry(real, imaginary)` */
  entry: "Entry",
  conj: "Entry",
  re: "Real",
  im: "Real",
  /** The square of the modulus. */
  abs2: "Real",
  /** The same place, as a pointer of the other type. */
  reals: "Reals",
  entries: "Entries",
} as const satisfies Record<string, KernelType>;

export type Intrinsic = keyof typeof INTRINSICS;

export function isIntrinsic(name: string): name is Intrinsic {
  return Object.hasOwn(INTRINSICS, name);
}

export function isPointer(type: KernelType): boolean {
  return type === "Reals" || type === "Ints";
}
