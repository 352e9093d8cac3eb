/** Lists and records as trees, whose leaves are numbers and tensors. */
import { isRecord } from "./arguments-check.js";
import { Scalar } from "./scalar.js";
import { Tensor } from "./tensor.js";
import type { Leaf } from "./tracked.js";

export function isLeaf(value: unknown): value is Leaf {
  return typeof value === "number" || value instanceof Scalar || value instanceof Tensor;
}

/** Only what compiled code builds: a leg or a symmetry is an object too. */
function isBranch(value: unknown): value is Readonly<Record<string, unknown>> {
  return isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
}

/** Changes all that is neither a list nor a record. `twin` is what stands in the same place in `other`, if anything does. */
export function mapTree<Tree>(tree: Tree, change: (part: unknown, twin: unknown) => unknown, other?: unknown): Tree {
  const twins = other as Readonly<Record<string | number, unknown>> | undefined;
  if (Array.isArray(tree)) return tree.map((item, at) => mapTree(item, change, twins?.[at])) as Tree;
  if (!isBranch(tree)) return change(tree, other) as Tree;
  const twinOf = (name: string): unknown => (twins && Object.hasOwn(twins, name) ? twins[name] : undefined);
  return Object.fromEntries(
    Object.entries(tree).map(([name, field]) => [name, mapTree(field, change, twinOf(name))]),
  ) as Tree;
}

export function partsOf<Part>(tree: unknown, isWanted: (part: unknown) => part is Part): Part[] {
  return twinsOf(tree, isWanted, tree) as Part[];
}

/** What `other` has in the place of each wanted part of the tree. Its fields may stand in another order. */
export function twinsOf(tree: unknown, isWanted: (part: unknown) => boolean, other: unknown): unknown[] {
  const found: unknown[] = [];
  mapTree(tree, (part, twin) => isWanted(part) && found.push(twin), other);
  return found;
}

/** The tree with other things in the places of its leaves. */
export function withLeaves<Tree>(tree: Tree, leaves: readonly unknown[]): Tree {
  let at = 0;
  return mapTree(tree, (part) => (isLeaf(part) ? leaves[at++] : part));
}
