/** The intermediate representation: structured functions over a table of products. Nodes are immutable. */
import type { Span } from "../../dsl/diagnostics.js";
import type { FunctionType, LegType, SizeHint, ValueType } from "../../runtime/arguments-types.js";
import type { Schedule } from "../../runtime/schedule.js";
import type { Leg, Space } from "../../runtime/space.js";
import type { Symmetry } from "../../runtime/symmetry.js";
import type { WrittenProduct } from "../network/check.js";
import type { FactorLegs } from "../network/network.js";
import type { SignForm } from "../network/signs.js";
import type { Plan } from "../plan/index.js";
import type { DerivativeFunction, Primitive, RuntimeFunction } from "./primitives.js";

export interface Position {
  readonly line: number;
  readonly column: number;
  /** The path of an imported file. */
  readonly file?: string;
}

/** Variables are told apart by identity. The name is the user's, and only a suggestion. */
export interface Variable {
  readonly name: string;
  readonly mutable?: boolean;
}

export type Literal = number | boolean | string;

/** Every kind that has parts keeps them in `operands`, so a walk needs no case for it. */
export type Expression =
  | { readonly kind: "literal"; readonly value: Literal }
  | { readonly kind: "space"; readonly space: Space }
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "extern"; readonly extern: Extern }
  | (Routine & { readonly kind: "lambda" })
  | (Operation & { readonly kind: "list" })
  /** Inside a list: the items of another. */
  | (Operation & { readonly kind: "spread" })
  /** A condition and two values, of which one is computed. */
  | (Operation & { readonly kind: "choice" })
  /** A function value and its arguments. */
  | (Operation & { readonly kind: "apply" })
  | (Operation & { readonly kind: "runtime"; readonly name: RuntimeFunction })
  /** The checker writes those that take or steer a derivative, and `differentiate` the twins that record. */
  | (Operation & { readonly kind: "derivative"; readonly name: DerivativeFunction })
  /** Its operand, once that is seen to have a type that the checker could not prove. */
  | (Operation & { readonly kind: "checked"; readonly name: string; readonly type: ValueType })
  /** The value in the file whose path is the operand, checked against a type. */
  | (Operation & { readonly kind: "loaded"; readonly type: ValueType })
  /** Its operand, for which TypeScript would infer another type. */
  | (Operation & { readonly kind: "typed"; readonly type: ValueType })
  /** Calls a procedure on each item of the first operand, with the other operands after the item. */
  | (Operation & { readonly kind: "parallel"; readonly callee: number })
  | (Operation & { readonly kind: "record"; readonly names: readonly string[] })
  /** With `isProperty` it is no part of the value, but something about it, such as its length or its legs. */
  | (Operation & { readonly kind: "select"; readonly key: number | string; readonly isProperty?: true })
  | (Operation & { readonly kind: "primitive"; readonly name: Primitive })
  /** With `guarded`, the types did not prove the arguments right, so they are checked when the call is made. */
  | (Operation & { readonly kind: "call"; readonly callee: number; readonly guarded: boolean })
  /** With `isTracked`, a factor may depend on the argument of a derivative. */
  | (Operation & { readonly kind: "contract"; readonly product: number; readonly isTracked?: true });

interface Operation {
  readonly operands: readonly Expression[];
  /** Present if the operation can fail on the user's data: the place that the error points at. */
  readonly at?: Position;
}

/** What a contraction or a factorisation came from. */
export interface Equation {
  readonly text: string;
  /** A factorisation's leading cost, where its sizes are all powers of one. */
  readonly cost?: SizeHint;
}

/** Every kind keeps its expression in `value` and its statements in `blocks`, so a walk needs no case for it. */
export type Statement = { readonly at?: Position } & (
  | { readonly kind: "let"; readonly variable: Variable; readonly value: Expression; readonly equation?: Equation }
  | { readonly kind: "declare"; readonly variable: Variable; readonly type: ValueType; readonly value?: Expression }
  | { readonly kind: "assign"; readonly variable: Variable; readonly value: Expression }
  | { readonly kind: "do" | "return"; readonly value: Expression }
  | { readonly kind: "if"; readonly value: Expression; readonly blocks: readonly Block[] }
  | { readonly kind: "for"; readonly variable: Variable; readonly value: Expression; readonly blocks: readonly Block[] }
  | { readonly kind: "while"; readonly value: Expression; readonly blocks: readonly Block[] }
  | { readonly kind: "break" | "continue"; readonly value?: undefined }
);

export type Block = readonly Statement[];

export interface ProcedureParameter {
  readonly variable: Variable;
  readonly type: ValueType;
  /** The type as the source spells it, if it does. */
  readonly written?: string;
  readonly default?: Expression;
}

/** Every way through its body ends in a `return`. */
export interface Routine {
  readonly parameters: readonly ProcedureParameter[];
  readonly resultType: ValueType;
  readonly body: Block;
}

/** A function of the source, at one set of argument types, or the body of a parallel loop. */
export interface Procedure extends Routine {
  readonly name: string;
  readonly doc: readonly string[];
  readonly exported: boolean;
}

/** A function of the host. */
export interface Extern {
  readonly name: string;
  /** A package, or a path from the file that declares it. */
  readonly from: string;
  /** That file, if it is an imported one. */
  readonly importer?: string;
  readonly type: FunctionType;
}

export interface Product {
  readonly network: WrittenProduct;
  readonly legs: readonly (readonly LegType[])[];
  /** One for each mention of an index, in the order that faults number them. */
  readonly places: readonly Position[];
  /** Where it and each of its factors are written, and the name on its left side. */
  readonly source?: { readonly span: Span; readonly factors: readonly Span[]; readonly target?: string };
  /** The passes fill these in, in this order, for a product whose legs are all known. */
  readonly signs?: SignForm;
  readonly order?: { readonly plan: Plan; readonly log10Cost: number };
  readonly schedule?: Schedule;
  /** For any other product: the orders to choose from at bind time. Absent if it has to search then. */
  readonly candidates?: readonly Plan[];
}

export interface Program {
  /** The base name of the source. */
  readonly file: string;
  /** What messages call each imported file, by its path. */
  readonly importNames?: ReadonlyMap<string, string>;
  /** By the names that the source gives them. Those of an imported file have its name and a dot in front. */
  readonly symmetries: ReadonlyMap<string, Symmetry>;
  readonly spaces: ReadonlyMap<string, Space>;
  readonly products: readonly Product[];
  readonly procedures: readonly Procedure[];
}

/** The legs of a product, if all are known at build time. */
export function staticLegs({ legs }: Pick<Product, "legs">): FactorLegs | undefined {
  return legs.every((factor): factor is readonly Leg[] => factor.every((leg) => leg.space)) ? legs : undefined;
}

/** What the source calls a space, or else its sectors. Spaces are equal by structure, so it may have several names. */
export function spaceName(spaces: Program["spaces"], space: Space): string {
  const names = [...spaces].flatMap(([name, declared]) => (declared.equals(space) ? [name] : []));
  return names.join("/") || String(space);
}
