/** The arithmetic of cotangents. */
import { add, scale } from "../combination.js";
import { isComplex } from "../element.js";
import { Scalar } from "../scalar.js";
import { realPart } from "../shaping/entrywise.js";
import { Tensor } from "../tensor.js";
import { type Leaf, Tracked } from "../tracked.js";
import { mapTree } from "../trees.js";

/** The cotangent of a leaf. That of a Real is a Scalar too, since it may be far out of range. */
export type Share = Scalar | Tensor;

export function untracked<Tree>(tree: Tree): Tree {
  return mapTree(tree, (part) => (part instanceof Tracked ? part.value : part));
}

export function bytesOf(leaf: Leaf): number {
  return leaf instanceof Tensor ? leaf.data.byteLength : 0;
}

/** The part of a cotangent along which the leaf can move: a real leaf stays real, and a tensor keeps its charge. */
export function along(leaf: Leaf, share: Share | undefined): Share | undefined {
  if (share instanceof Scalar) {
    const own = leaf instanceof Scalar && leaf.complex ? share : share.real();
    return own.isZero ? undefined : own;
  }
  if (!share || !(leaf instanceof Tensor) || !share.structure.equals(leaf.structure)) return undefined;
  return isComplex(leaf.type) ? share : realPart(share);
}

export function plus(first: Share | undefined, second: Share): Share {
  if (!first) return second;
  return first instanceof Scalar ? first.plus(second as Scalar) : add(first, second as Tensor);
}

export function shareOf(leaf: Leaf): Share {
  return typeof leaf === "number" ? Scalar.of(leaf) : leaf;
}

/** A cotangent as a program sees it: of the type of its leaf, and never absent. */
export function likeLeaf(leaf: Leaf, share: Share | undefined): Leaf {
  if (leaf instanceof Tensor) return (share as Tensor | undefined)?.asType(leaf.type) ?? scale(leaf, 0);
  const own = (share as Scalar | undefined) ?? Scalar.of(0);
  return typeof leaf === "number" ? (own.toValue() as number) : own;
}
