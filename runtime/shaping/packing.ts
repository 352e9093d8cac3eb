/** Many tensors as one vector, on which a sum or an inner product is one call. */
import { commonType, ELEMENTS } from "../element.js";
import { WickError } from "../errors.js";
import { timesPowerOfTwo } from "../exponent.js";
import { allocate, allocateResult } from "../memory.js";
import { space } from "../space.js";
import { structureOf } from "../structure.js";
import { Tensor } from "../tensor.js";

type Nested = Tensor | readonly Nested[];

const tensorsIn = (nested: Nested): Tensor[] => (nested instanceof Tensor ? [nested] : nested.flatMap(tensorsIn));

const sizeOf = (tensors: readonly Tensor[]): number => tensors.reduce((sum, { structure }) => sum + structure.size, 0);

/** The allowed entries of all the tensors, one after the other. It keeps inner products. */
export function packed(nested: Nested): Tensor {
  const tensors = tensorsIn(nested);
  const size = sizeOf(tensors);
  if (size === 0) throw new WickError("wrong-shape", "there are no entries to pack");
  const type = tensors.map((own) => own.type).reduce(commonType);
  // Zeros may have any exponent, which must not flush the others.
  const [first = 0, ...others] = tensors.filter(({ data }) => data.some(Boolean)).map((own) => own.exponent);
  const exponent = others.reduce((a, b) => Math.max(a, b), first);
  const all = allocate(type, size, "the packed tensors");
  let at = 0;
  for (const tensor of tensors) {
    const { data, exponent: own } = tensor.asType(type);
    all.set(own === exponent ? data : data.map((value) => value && timesPowerOfTwo(value, own - exponent)), at);
    at += data.length;
  }
  return new Tensor(structureOf([space(size).leg(0)]), type, all, exponent);
}

/** Undoes `packed`, with the lengths, legs and charges of `like`. */
export function unpacked<Like extends Nested>(vector: Tensor, like: Like): Like {
  const { type, data, exponent, structure } = vector;
  const size = sizeOf(tensorsIn(like));
  if (structure.symmetry || structure.rank !== 1 || structure.size !== size)
    throw new WickError("wrong-shape", `these tensors are unpacked from a plain vector of ${size} entries`);
  let at = 0;
  const filled = (own: Nested): Nested => {
    if (!(own instanceof Tensor)) return own.map(filled);
    const [from, part] = [at, allocateResult(type, own.structure.size)];
    at += own.structure.size * ELEMENTS[type].width;
    part.set(data.subarray(from, at));
    return new Tensor(own.structure, type, part, exponent);
  };
  return filled(like) as Like;
}
