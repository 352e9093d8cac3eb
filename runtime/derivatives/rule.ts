/** What a primitive has to supply to be differentiated. */
import type { Scalar } from "../scalar.js";
import type { Tensor } from "../tensor.js";

/**
 * The derivative of a real result E by a value X, in the shape of X: dE = Re inner(cotangent, dX). It is taken entry by
 * entry, so it has the legs and the charge of X, and no sign. A part that is absent is zero.
 */
export type Cotangent<Value> =
  | undefined
  | (Value extends Tensor
      ? Tensor
      : Value extends number | Scalar
        ? Scalar
        : Value extends object
          ? { readonly [Key in keyof Value]?: Cotangent<Value[Key]> }
          : never);

/** A primitive's result, with the linear map from its cotangent to those of the arguments. */
export interface Linearised<Arguments extends readonly unknown[], Result> {
  readonly value: Result;
  /**
   * It may be called many times, and never with nothing but zeros. It may skip an argument that is not `wanted`, and give
   * a complex cotangent for a real one, of which the real part counts.
   */
  readonly pull: (cotangent: NonNullable<Cotangent<Result>>, wanted: readonly boolean[]) => Cotangents<Arguments>;
  /** What `pull` keeps alive beside the arguments and the value. */
  readonly bytes?: number;
}

export type Cotangents<Arguments extends readonly unknown[]> = {
  readonly [Position in keyof Arguments]?: Cotangent<Arguments[Position]>;
};

/** Takes the arguments of its primitive. It may be run again on them, and must then give the same. */
export type Rule<Arguments extends readonly unknown[], Result> = (...given: Arguments) => Linearised<Arguments, Result>;
