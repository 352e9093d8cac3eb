import type { Direction } from "../../runtime/space.js";
import type { Product } from "../ir/nodes.js";

/** What `wick explain` knows of a product. It is printed as text, or as it is with `--json`. */
export interface ProductReport {
  readonly equation: string;
  /** In the source, if there is one. */
  readonly line?: number;
  /** The base name of the source, if it is an imported one. */
  readonly file?: string;
  readonly tensors: number;
  /** Whether the counts are of allowed blocks only. */
  readonly blockSparse: boolean;
  /** Present if some spaces are known only at run time. */
  readonly symbolic?: SymbolicReport;
  readonly steps: readonly StepReport[];
  /** Absent unless every size is known. */
  readonly totals?: Totals;
  /** Only where a page asks for it. */
  readonly drawing?: Drawing;
}

/** What a page draws of a product. Where sizes are unknown, it is for those that the order was chosen at. */
export interface Drawing {
  readonly tensors: readonly DrawnTensor[];
  readonly output: readonly string[];
  readonly steps: readonly DrawnStep[];
  readonly sliced: Totals["sliced"];
  readonly peakBytes: number;
  /** Present in a program. */
  readonly source?: Product["source"];
}

export interface DrawnTensor {
  readonly name: string;
  /** A plain leg and that of a weight have no direction. */
  readonly legs: readonly { readonly index: string; readonly size: number; readonly direction: Direction }[];
}

export interface DrawnStep {
  /** The inputs count first, and then the steps. */
  readonly operands: readonly number[];
  readonly multiplyAdds: number;
  /** Of the tensors that are alive while it runs, without packing buffers. */
  readonly liveBytes: number;
  readonly kernel: string;
}

export interface StepReport {
  readonly equation: string;
  /** Empty where there is none. */
  readonly sign: string;
  /** Once for each slice, unless it depends on no sliced index. */
  readonly runs: number;
  /** Over all its runs. It is a polynomial where some size is not known. */
  readonly multiplyAdds: number | string;
  /** Of the step's result, in the largest slice. */
  readonly bytes: number | string;
}

export interface Totals {
  /** Over all the slices, with the work that they share counted once. */
  readonly multiplyAdds: number;
  /** By the table of rates: one thread of the native back end. */
  readonly seconds: number;
  readonly largestBytes: number;
  readonly peakBytes: number;
  readonly slices: number;
  readonly sliced: readonly { readonly index: string; readonly pieces: number }[];
}

export interface SymbolicReport {
  readonly symbols: readonly string[];
  /** The sizes for which the order of the steps was chosen. */
  readonly sizes: Readonly<Record<string, number>>;
  /** The multiply-adds of that order. */
  readonly cost: string;
  readonly growth: Growth;
  /** Absent if the order is searched for at run time. */
  readonly candidates?: readonly CandidateReport[];
}

export interface CandidateReport {
  /** Such as `(A B) C`. */
  readonly order: string;
  readonly cost: string;
  readonly chosen: boolean;
  /** Sizes at which it is the quickest, if a sample of them has any. */
  readonly winsAt?: Readonly<Record<string, number>>;
}

/** The power of each unknown size. */
export type Monomial = Readonly<Record<string, number>>;

/** The leading terms of the multiply-adds, and of the largest tensor that is made, before any slicing. */
export interface Growth {
  readonly time: Monomial;
  readonly memory: Monomial;
  /** Of the largest input or result, which no slicing makes smaller. */
  readonly slicedMemory: Monomial;
}

export interface FactorisationReport {
  readonly equation: string;
  readonly line?: number;
  readonly file?: string;
  /** Its leading cost, apart from the products that feed it. Absent unless its sizes are powers of one unknown. */
  readonly time?: Monomial;
}

export interface ProgramReport {
  readonly products: readonly ProductReport[];
  readonly factorisations: readonly FactorisationReport[];
  /** Over both of those. Absent if every size is known. */
  readonly growth?: Growth;
}

export function degreeOf(monomial: Monomial): number {
  return Object.values(monomial).reduce((sum, power) => sum + power, 0);
}

export function highest(monomials: readonly Monomial[]): Monomial {
  return monomials.reduce((best, own) => (degreeOf(own) > degreeOf(best) ? own : best), {});
}
