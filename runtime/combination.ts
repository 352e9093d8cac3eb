import { selectEngine } from "./backends/select.js";
import { commonType, ELEMENTS, type ElementType, elementType, isComplex, type Reals } from "./element.js";
import { WickError } from "./errors.js";
import { exponentAbove, largestMagnitude, timesPowerOfTwo } from "./exponent.js";
import { allocate, allocateResult } from "./memory.js";
import { Scalar, type ScalarLike } from "./scalar.js";
import { formatLegs, sameLegs } from "./space.js";
import { formatCharge } from "./symmetry.js";
import { Tensor } from "./tensor.js";

interface Term {
  readonly factor: Scalar;
  readonly tensor: Tensor;
}

export function add(first: Tensor, second: Tensor): Tensor {
  return combine([1, first], [1, second]);
}

export function subtract(first: Tensor, second: Tensor): Tensor {
  return combine([1, first], [-1, second]);
}

export function scale(tensor: Tensor, by: ScalarLike): Tensor {
  return combine([by, tensor]);
}

/** A sum of scaled tensors with the same legs, in one pass over each. */
export function combine(...given: readonly (readonly [factor: ScalarLike, tensor: Tensor])[]): Tensor {
  if (given.length === 0) throw new WickError("missing-argument", "combine needs at least one term, to know its legs");
  const all = given.map(([factor, tensor]): Term => ({ factor: Scalar.of(factor), tensor }));
  let { type } = all[0].tensor;
  for (const { factor, tensor } of all) {
    checkSameLegs("add", all[0].tensor, tensor);
    const common = commonType(type, tensor.type);
    type = elementType(isComplex(common) || factor.complex, Math.max(ELEMENTS[common].bits, factor.bits));
  }
  const terms = all.map(({ factor, tensor }) => ({ factor, tensor: tensor.asType(type) }));
  return terms.every((term) => hasSameCharge(term, terms[0])) ? sumOf(type, terms) : ofOneCharge(type, terms);
}

export function checkSameLegs(action: string, first: Tensor, second: Tensor): void {
  if (sameLegs(first.legs, second.legs)) return;
  const legs = `${formatLegs(first.legs)} and ${formatLegs(second.legs)}`;
  throw new WickError("wrong-legs", `cannot ${action} tensors with the legs ${legs}`);
}

function hasSameCharge(first: Term, second: Term): boolean {
  return first.tensor.structure.equals(second.tensor.structure);
}

function sumOf(type: ElementType, terms: readonly Term[]): Tensor {
  return inOnePass(type, terms) ?? withCare(type, terms);
}

/** Terms that add up to zero may have any charge. */
function ofOneCharge(type: ElementType, terms: readonly Term[]): Tensor {
  const sums = terms
    .filter((term, at) => at === terms.findIndex((other) => hasSameCharge(term, other)))
    .map((first) =>
      sumOf(
        type,
        terms.filter((term) => hasSameCharge(term, first)),
      ),
    );
  const [found = sums[0], other] = sums.filter(({ data }) => data.some((value) => value !== 0));
  if (!other) return found;
  const charges = `${formatCharge(found.charge)} and ${formatCharge(other.charge)}`;
  throw new WickError("different-charges", `cannot add tensors of the charges ${charges}`, {
    hint: "a tensor has one charge, so every term of a sum must have the same",
  });
}

/** Nothing unless the terms have one exponent and factors of ordinary size, and so has the sum. */
function inOnePass(type: ElementType, terms: readonly Term[]): Tensor | undefined {
  const { structure, exponent } = terms[0].tensor;
  const { maxExponent, width } = ELEMENTS[type];
  const ordinary = 2 ** (maxExponent / 4);
  // A small array of its own would first have to be moved off the heap, which takes longer than a small sum.
  const factors = allocateResult(type, terms.length);
  const buffers: Reals[] = [];
  for (const { factor, tensor } of terms) {
    const size = Math.abs(factor.re) + Math.abs(factor.im);
    const isOrdinary = size === 0 || (size < ordinary && size > 1 / ordinary);
    if (!isOrdinary || factor.exponent !== 0 || tensor.exponent !== exponent) return undefined;
    factors[buffers.length * width] = factor.re;
    if (width === 2) factors[buffers.length * width + 1] = factor.im;
    buffers.push(tensor.data);
  }
  const sum = allocateResult(type, structure.size);
  buffers.push(factors, sum);
  const isInRange = selectEngine(type, undefined).combine(buffers, terms.length, sum.length);
  const isSound = isInRange && sum.some((value) => Math.abs(value) * ordinary > 1);
  return isSound ? new Tensor(structure, type, sum, exponent) : undefined;
}

/** The sum gets an exponent only if it would otherwise leave the range of its type. */
function withCare(type: ElementType, terms: readonly Term[]): Tensor {
  const { structure } = terms[0].tensor;
  const { maxExponent, width } = ELEMENTS[type];
  const scaled = terms.map(({ tensor, factor }) => {
    const magnitude = Math.max(Math.abs(factor.re), Math.abs(factor.im));
    const near = magnitude > 0 && Number.isFinite(magnitude) ? exponentAbove(magnitude) + 1 : 0;
    const shift = tensor.exponent + factor.exponent + near;
    const top = magnitude === 0 ? Number.NEGATIVE_INFINITY : exponentAbove(largestMagnitude(tensor.data)) + shift;
    return { tensor, factor, near, shift, top };
  });
  const top = Math.max(...scaled.map((term) => term.top));
  const fits = top + Math.log2(terms.length) <= maxExponent - 1 && top > -maxExponent / 4;
  const exponent = fits || !Number.isFinite(top) ? 0 : top;
  const sum = allocate(type, structure.size, "a sum of tensors");
  for (const { tensor, factor, near, shift } of scaled) {
    const { data } = tensor;
    // The power of two goes into the factor where that is exact, and is otherwise applied to each entry.
    const folded = Math.abs(shift - exponent) < 500 ? shift - exponent : 0;
    const [re, im] = [factor.re * 2 ** (folded - near), factor.im * 2 ** (folded - near)];
    // A term times zero did not set the exponent, so its entries could overflow, and the product be NaN.
    const rest = factor.isZero ? 0 : shift - exponent - folded;
    const entries = rest === 0 ? data : Float64Array.from(data, (value) => timesPowerOfTwo(value, rest));
    if (im === 0) for (let at = 0; at < sum.length; at++) sum[at] += re * entries[at];
    else {
      for (let at = 0; at < sum.length; at += width) {
        sum[at] += re * entries[at] - im * entries[at + 1];
        sum[at + 1] += re * entries[at + 1] + im * entries[at];
      }
    }
  }
  return new Tensor(structure, type, sum, exponent);
}
