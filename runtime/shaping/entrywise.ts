import { ELEMENTS, elementType, isComplex } from "../element.js";
import { WickError } from "../errors.js";
import { allocate } from "../memory.js";
import { Scalar } from "../scalar.js";
import { formatLegs } from "../space.js";
import { Tensor } from "../tensor.js";
import { fromDoubles, isFiniteValue, ScalarList } from "./doubles.js";

/** Below this a double has lost digits. */
const LEAST_NORMAL = 2 ** -1022;

/** Each entry of a weight or a plain tensor to the power `p`. A negative entry and a fraction give a complex result. */
export function power(tensor: Tensor, p: number): Tensor {
  checkUndirected("a power", tensor);
  if (!Number.isFinite(p)) throw new WickError("not-finite", `cannot raise a tensor to the power ${p}`);
  const { data, type, exponent } = tensor;
  const isOrdinary = !isComplex(type) && exponent === 0;
  return fromEntries(tensor, isComplex(type), (at) => {
    const direct = isOrdinary ? data[at] ** p : Number.NaN;
    if (Number.isFinite(direct) && Math.abs(direct) >= LEAST_NORMAL) return direct;
    const base = entryAt(tensor, at);
    if (base.isZero && p < 0) {
      throw new WickError("division-by-zero", `an entry is zero, so it has no power ${p}`, {
        hint: "inverse(w) leaves zeros as they are, so take a positive power of that",
      });
    }
    return Number.isInteger(2 * p) && !Number.isInteger(p) ? base.sqrt().pow(2 * p) : base.pow(p);
  });
}

/** A function of each entry of a weight or a plain tensor. The result is complex if any value is. */
export function mapEntries(tensor: Tensor, f: (entry: Scalar) => Scalar | number): Tensor {
  checkUndirected("a function of each entry", tensor);
  return fromEntries(tensor, false, (at) => f(entryAt(tensor, at)));
}

/** The entries of a weight or a plain vector, in the order of its states. */
export function entries(tensor: Tensor): Scalar[] {
  if (tensor.legs.length !== 1 || tensor.legs[0].flow !== 0) {
    const reason = `only a weight or a plain vector has a list of entries, not a tensor with the legs ${formatLegs(tensor.legs)}`;
    throw new WickError("wrong-legs", reason);
  }
  return storedEntries(tensor);
}

export function storedEntries(tensor: Tensor): Scalar[] {
  return Array.from({ length: tensor.structure.size }, (_, at) => entryAt(tensor, at));
}

/** The largest magnitude of an entry: 0 if there is none, and NaN if one is. */
export function maxAbs({ data, type, exponent }: Tensor): Scalar {
  const { width, bits } = ELEMENTS[type];
  let largest = 0;
  for (let at = 0; at < data.length; at++) largest = Math.max(largest, Math.abs(data[at]));
  let ratio = 1;
  if (width === 2 && largest > 0 && Number.isFinite(largest)) {
    for (let at = 0; at < data.length; at += 2) {
      ratio = Math.max(ratio, (data[at] / largest) ** 2 + (data[at + 1] / largest) ** 2);
    }
  }
  return Scalar.fromElement(elementType(false, bits), Float64Array.of(largest), exponent).times(Math.sqrt(ratio));
}

export function realPart(tensor: Tensor): Tensor {
  return isComplex(tensor.type) ? partOf(tensor, 0) : tensor;
}

export function imagPart(tensor: Tensor): Tensor {
  const { structure, type } = tensor;
  return isComplex(type) ? partOf(tensor, 1) : new Tensor(structure, type, allocate(type, structure.size, "a tensor"));
}

function partOf({ structure, type, data, exponent }: Tensor, part: 0 | 1): Tensor {
  const real = elementType(false, ELEMENTS[type].bits);
  const parts = allocate(real, structure.size, "a tensor");
  for (let at = 0; at < parts.length; at++) parts[at] = data[2 * at + part];
  return new Tensor(structure, real, parts, exponent);
}

export function entryAt({ type, data, exponent }: Tensor, at: number): Scalar {
  const { width } = ELEMENTS[type];
  return Scalar.fromElement(type, data.subarray(at * width, (at + 1) * width), exponent);
}

/** A tensor of the same structure, from each of its stored entries. */
export function fromEntries(like: Tensor, asComplex: boolean, valueAt: (at: number) => number | Scalar): Tensor {
  const { structure, type } = like;
  const list = new ScalarList(structure.size);
  for (let at = 0; at < structure.size; at++) {
    const value = valueAt(at);
    if (!isFiniteValue(value)) throw new WickError("not-finite", "a function of an entry gives no finite number");
    list.set(at, value);
  }
  const { complex, data, exponent } = list.collect(asComplex);
  return fromDoubles(structure, elementType(complex, ELEMENTS[type].bits), data, exponent);
}

/** The entries of any other tensor change sign with the order of its legs, and its forbidden ones must stay zero. */
function checkUndirected(what: string, { legs }: Tensor): void {
  if (legs.every(({ flow }) => flow === 0)) return;
  const reason = `${what} is defined for weights and plain tensors, not for a tensor with the legs ${formatLegs(legs)}`;
  throw new WickError("wrong-legs", reason, { hint: "the functions of a matrix are expm, sqrtm and inverse" });
}
