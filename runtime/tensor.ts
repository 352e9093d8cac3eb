import { gatherBlocks, scatterBlocks } from "./blocks.js";
import {
  convertReals,
  type DenseArray,
  denseFromNested,
  denseToNested,
  formatShape,
  type NestedArray,
} from "./dense.js";
import { checkedType, ELEMENTS, type ElementType, isComplex, type Reals } from "./element.js";
import { WickError } from "./errors.js";
import { describeMagnitude, exponentAbove, inRange, largestMagnitude, timesPowerOfTwo } from "./exponent.js";
import { allocate, release } from "./memory.js";
import { recycle } from "./recycling.js";
import { Scalar } from "./scalar.js";
import { formatLegs, type Leg, type Space, sameLegs, space, toLegs } from "./space.js";
import { product, type Structure } from "./structure.js";
import type { Charge } from "./symmetry.js";

/** An immutable tensor. Its entries are those of `data`, laid out by `structure`, times 2 to the `exponent`. */
export class Tensor {
  constructor(
    readonly structure: Structure,
    readonly type: ElementType,
    private readonly reals: Reals,
    readonly exponent = 0,
  ) {}

  get data(): Reals {
    if (this.reals.length > 0 || this.structure.size === 0) return this.reals;
    throw new WickError("disposed", "the tensor was used after dispose()");
  }

  get legs(): readonly Leg[] {
    return this.structure.legs;
  }

  get shape(): readonly number[] {
    return this.structure.shape;
  }

  /** The ket charges less the bra charges of every nonzero entry. Empty for a plain tensor. */
  get charge(): Charge {
    return this.structure.charge;
  }

  /** The same tensor in a wider type, or in a narrower one with rounding. */
  asType(type: ElementType): Tensor {
    if (checkedType(type) === this.type) return this;
    if (isComplex(this.type) && !isComplex(type)) {
      throw new WickError("bad-type", `a ${this.type} tensor cannot become ${type} without losing its imaginary part`);
    }
    const source = ELEMENTS[type].bits < ELEMENTS[this.type].bits ? this.scaledFor(type) : this;
    const data = convertReals(source.data, ELEMENTS[this.type].width, type, `the ${type} form of a tensor`);
    if (source !== this) release(source.data);
    return new Tensor(this.structure, type, data, source.exponent);
  }

  /** Dense mantissas and their exponent, which is 0 whenever the values fit their type. Do not write to the data. */
  toScaledDense(): { dense: DenseArray; exponent: number } {
    const { type, shape, structure } = this;
    const { data, exponent } = this.exponent === 0 ? this : this.scaledFor(type);
    return { dense: { type, shape, data: scatterBlocks(structure, type, data) }, exponent };
  }

  /** All entries, row-major, in a buffer of the caller's own. Throws if they are beyond the range of the type. */
  toDense(): DenseArray {
    const { dense, exponent } = this.toScaledDense();
    if (exponent !== 0) {
      const size = describeMagnitude(largestMagnitude(dense.data), exponent);
      throw new WickError("out-of-range", `the tensor has entries of ${size}, beyond the range of ${this.type}`, {
        hint: "divide it by its norm and keep the norm's logarithm, or call toScaledDense()",
      });
    }
    const isOwn = dense.data !== this.data && dense.data.byteLength === dense.data.buffer.byteLength;
    return isOwn ? dense : { ...dense, data: dense.data.slice() };
  }

  /** Nested arrays of numbers, or of `{ re, im }`. A tensor with no legs gives its one entry. */
  toArray(): NestedArray {
    return denseToNested(this.toDense());
  }

  /**
   * Says that the tensor will not be used again, so that the next result of its size can have its memory without waiting
   * for the garbage collector. Tensors that share the data, such as one given other legs, go with it.
   */
  dispose(): void {
    recycle(this.reals);
  }

  /** The entry of a tensor with no legs. */
  item(): Scalar {
    if (this.legs.length > 0)
      throw new WickError("not-scalar", `a tensor of shape ${formatShape(this.shape)} is not a scalar`);
    return Scalar.fromElement(this.type, this.data, this.exponent);
  }

  /** Folds the exponent into the data if the values then fit `type`, and otherwise brings the largest near 1. */
  private scaledFor(type: ElementType): Tensor {
    const largest = largestMagnitude(this.data);
    const shift = inRange(largest, this.exponent, ELEMENTS[type].maxExponent) ? this.exponent : -exponentAbove(largest);
    if (shift === 0) return this;
    const data = allocate(this.type, this.structure.size, "the tensor");
    for (let at = 0; at < data.length; at++) data[at] = timesPowerOfTwo(this.data[at], shift);
    return new Tensor(this.structure, this.type, data, this.exponent - shift);
  }
}

export type FlatData = Reals | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

export interface TensorOptions {
  /** The shape of flat data. */
  readonly shape?: readonly number[];
  /** Graded legs, for dense data whose sectors stand in declared order. They also give the shape of flat data. */
  readonly legs?: readonly (Leg | Space)[];
  /** A typed array given with a complex type holds pairs of reals. */
  readonly type?: ElementType;
}

/** Makes a tensor from nested arrays of numbers or `{ re, im }`, or from flat row-major data. The data is copied. */
export function tensor(data: NestedArray | FlatData, options: TensorOptions = {}): Tensor {
  const wanted = options.type && checkedType(options.type);
  const legs = options.legs && toLegs(options.legs);
  const given = ArrayBuffer.isView(data) ? denseFromFlat(data, wanted) : denseFromNested(data, wanted);
  if (given.shape.length === 1) {
    return fromDense({ ...given, shape: options.shape ?? legs?.map((leg) => leg.space.size) ?? given.shape }, legs);
  }
  if (options.shape && String(options.shape) !== String(given.shape)) {
    const reason = `the data has shape ${formatShape(given.shape)}, not ${formatShape(options.shape)}`;
    throw new WickError("wrong-shape", reason);
  }
  return fromDense(given, legs);
}

function denseFromFlat(flat: FlatData, wanted: ElementType | undefined): DenseArray {
  const type = wanted ?? (flat instanceof Float32Array ? "f32" : "f64");
  const { width } = ELEMENTS[type];
  if (flat.length % width !== 0) {
    throw new WickError("bad-data", `${type} data comes in pairs of reals, but there are ${flat.length}`);
  }
  return { type, shape: [flat.length / width], data: convertReals(flat, width, type, "the tensor") };
}

/** Makes a tensor that may keep `dense.data` as its own, so the caller must not write to it afterwards. */
export function fromDense(dense: DenseArray, legs?: readonly Leg[], name = "tensor"): Tensor {
  const plainLegs = dense.shape.map((size) => space(size).leg(0));
  const elements = dense.data.length / ELEMENTS[dense.type].width;
  if (elements !== product(dense.shape)) {
    const reason = `the shape ${formatShape(dense.shape)} has ${product(dense.shape)} entries, but '${name}' has ${elements}`;
    throw new WickError("wrong-shape", reason);
  }
  const expected = (legs ?? plainLegs).map((leg) => leg.space.size);
  if (String(expected) !== String(dense.shape)) {
    const reason = `'${name}' has shape ${formatShape(dense.shape)}, but its legs need shape ${formatShape(expected)}`;
    throw new WickError("wrong-shape", reason);
  }
  const { structure, data } = gatherBlocks(dense, legs ?? plainLegs, name);
  return new Tensor(structure, dense.type, data);
}

/** The tensor on the given legs. A plain tensor of the right shape is taken as dense data for them. */
export function withLegs(given: Tensor, legs: readonly Leg[], name: string): Tensor {
  if (sameLegs(given.legs, legs)) return given;
  if (given.structure.symmetry) {
    const symmetries = [given.structure.symmetry, ...legs.flatMap((leg) => leg.space.symmetry ?? [])];
    const other = symmetries.find((symmetry) => symmetry !== symmetries[0]);
    const reason = other
      ? `'${name}' has the symmetry ${symmetries[0]}, but must have ${other}`
      : `'${name}' has the legs ${formatLegs(given.legs)}, but must have ${formatLegs(legs)}`;
    throw new WickError("wrong-legs", reason);
  }
  const { structure, data } = fromDense(given, legs, name);
  return new Tensor(structure, given.type, data, given.exponent);
}
