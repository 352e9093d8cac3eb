/** Takes the cotangents of a factorisation's results to matrices, in one unit. */
import { ELEMENTS, elementType, isComplex } from "../../element.js";
import { timesPowerOfTwo } from "../../exponent.js";
import { blank, type Matrix, matricesOf, zeroMatrix } from "../../factorisations/matrix.js";
import { chargeKey, type Unfolded, unfold } from "../../factorisations/unfolding.js";
import type { Scalar } from "../../scalar.js";
import { shiftInto } from "../../shaping/doubles.js";
import type { Charge } from "../../symmetry.js";
import { Tensor } from "../../tensor.js";

/** The cotangent of one result. */
export interface Part {
  readonly of: Pick<Tensor, "type">;
  readonly cotangent: Tensor | undefined;
  readonly rows: number;
  /** The exponent of the result less that of the argument, in the units in which the rule holds them. */
  readonly shift: number;
}

export interface Gathered {
  /** Each has data of its own. One that is zero is absent. */
  readonly parts: readonly (Unfolded | undefined)[];
  readonly error: number;
  /** That of the argument's cotangent. */
  readonly exponent: number;
}

/** `error` is the cotangent of a ratio, and `errorShift` minus the exponent of the argument. */
export function gather(name: string, parts: readonly Part[], error?: Scalar, errorShift = 0): Gathered {
  const found = parts.map((part) => unfoldPart(name, part));
  const exponents = found.flatMap((own) => (own ? [own.exponent] : []));
  if (error && error.re !== 0) exponents.push(error.exponent + errorShift);
  const exponent = exponents.length > 0 ? Math.max(...exponents) : 0;
  return {
    parts: found.map((own) => {
      if (!own) return undefined;
      const data = shiftInto(blank(own.batch.data.length), own.batch.data, own.exponent - exponent);
      return { ...own, batch: { ...own.batch, data }, exponent };
    }),
    error: error ? timesPowerOfTwo(error.re, error.exponent + errorShift - exponent) : 0,
    exponent,
  };
}

function unfoldPart(name: string, { of, cotangent, rows, shift }: Part): Unfolded | undefined {
  if (!cotangent || cotangent.data.every((entry) => entry === 0)) return undefined;
  const unfolded = unfold(`the derivative of ${name}`, inKindOf(of, cotangent), rows);
  return { ...unfolded, exponent: unfolded.exponent + shift };
}

/** Real or complex as the value is. */
export function inKindOf(value: Pick<Tensor, "type">, cotangent: Tensor): Tensor {
  if (isComplex(value.type)) return cotangent.asType(elementType(true, ELEMENTS[cotangent.type].bits));
  if (!isComplex(cotangent.type)) return cotangent;
  const { structure, type, data, exponent } = cotangent;
  return new Tensor(
    structure,
    elementType(false, ELEMENTS[type].bits),
    data.filter((_, at) => at % 2 === 0),
    exponent,
  );
}

type Shape = Pick<Matrix, "rows" | "columns" | "width">;

/** The matrices of a part whose rows have the given charges, or zeros of the given shapes. */
export function blocksOf(
  part: Unfolded | undefined,
  charges: readonly Charge[],
  shapeOf: (at: number) => Shape,
  matrices = part ? matricesOf(part.batch) : [],
): Matrix[] {
  const byCharge = new Map(part?.layout.groups.map(({ charge }, at) => [chargeKey(charge), matrices[at]]));
  return charges.map((charge, at) => {
    const { rows, columns, width } = shapeOf(at);
    return byCharge.get(chargeKey(charge)) ?? zeroMatrix(rows, columns, width);
  });
}
