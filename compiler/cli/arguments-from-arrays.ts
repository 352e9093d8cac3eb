import { formatType, type Parameter, type ValueType } from "../../runtime/arguments-types.js";
import { type DenseArray, formatShape } from "../../runtime/dense.js";
import { isComplex } from "../../runtime/element.js";
import { WickError } from "../../runtime/errors.js";
import { fromDense } from "../../runtime/tensor.js";
import { hasTextForm } from "./arguments-from-text.js";
import { type InputArrays, positionalKey } from "./array-files.js";

/**
 * The arguments that a file gives. The items of a list `T` stand under `T_0`, `T_1`, ... or along the first axis of
 * one array `T`, and a record's fields under `T_field`. Shapes are checked later, by the entry point.
 */
export function argumentsFromArrays(parameters: readonly Parameter[], arrays: InputArrays): Map<string, unknown> {
  const lone = loneTensor(parameters, arrays);
  if (lone)
    return new Map([[lone.name, fromArray(lone.type, arrays.read(positionalKey(0), "the argument"), lone.name)]]);
  const names = new Set(parameters.map(({ name }) => name));
  const reader = new ArgumentReader(arrays, names);
  const wanted = parameters.filter(
    // A number that the file lacks may simply be a missing --set, and gets that message instead.
    ({ name, type, default: fallback }) => reader.has(name, type) || !(fallback || hasTextForm(type)),
  );
  return new Map(wanted.map(({ name, type }) => [name, reader.read(name, type, `the argument '${name}'`)]));
}

/** One array with no name, as in a .npy file, can only be meant for a function's one tensor. */
function loneTensor(parameters: readonly Parameter[], { keys }: InputArrays): Parameter | undefined {
  const tensors = parameters.filter(({ type }) => !hasTextForm(type));
  const unnamed = keys.length === 1 && keys[0] === positionalKey(0) && !parameters.some(({ name }) => name === keys[0]);
  return unnamed && tensors.length === 1 ? tensors[0] : undefined;
}

class ArgumentReader {
  private readonly keys: ReadonlySet<string>;
  /** For each `T`, the highest `k` of a key `T_k` or `T_k_...`. */
  private readonly lastItems = new Map<string, number>();

  constructor(
    private readonly arrays: InputArrays,
    argumentNames: ReadonlySet<string>,
  ) {
    this.keys = new Set(arrays.keys);
    for (const key of arrays.keys) {
      if (argumentNames.has(key)) continue;
      for (const { index, 1: digits } of key.matchAll(/_(\d+)(?=_|$)/g)) {
        const list = key.slice(0, index);
        this.lastItems.set(list, Math.max(Number(digits), this.lastItems.get(list) ?? 0));
      }
    }
  }

  has(key: string, type: ValueType): boolean {
    if (type.kind === "record") return type.fields.some(([name, field]) => this.has(`${key}_${name}`, field));
    return this.keys.has(key) || (isSequence(type) && this.lastItems.has(key));
  }

  read(key: string, type: ValueType, purpose: string): unknown {
    if (type.kind === "record") {
      return Object.fromEntries(
        type.fields.map(([name, field]) => [name, this.read(`${key}_${name}`, field, purpose)]),
      );
    }
    const last = this.lastItems.get(key);
    if (!isSequence(type) || last === undefined) return fromArray(type, this.arrays.read(key, purpose), key);
    if (this.keys.has(key)) {
      throw new WickError("argument-type", `${this.arrays.path} gives '${key}' twice: whole, and as '${key}_${last}'`);
    }
    const items: unknown[] = [];
    for (let k = 0; k <= last; k++) items.push(this.read(`${key}_${k}`, itemType(type, k, key), purpose));
    return items;
  }
}

type Sequence = Extract<ValueType, { kind: "list" | "tuple" }>;

function isSequence(type: ValueType): type is Sequence {
  return type.kind === "list" || type.kind === "tuple";
}

function itemType(type: Sequence, position: number, key: string): ValueType {
  if (type.kind === "list") return type.element;
  if (position < type.elements.length) return type.elements[position];
  throw new WickError("argument-type", `argument '${key}' must hold ${type.elements.length} items, and has more`);
}

function fromArray(type: ValueType, array: DenseArray, key: string): unknown {
  const { shape, data } = array;
  if (type.kind === "tensor" || type.kind === "unranked") return fromDense(array, undefined, key);
  if (isSequence(type) && shape.length > 0 && (data.length > 0 || shape[0] === 0)) {
    const stride = data.length / shape[0];
    return Array.from({ length: shape[0] }, (_, k) => {
      const item = { type: array.type, shape: shape.slice(1), data: data.subarray(k * stride, (k + 1) * stride) };
      return fromArray(itemType(type, k, key), item, `${key}[${k}]`);
    });
  }
  if (shape.length === 0 && type.kind === "scalar") return fromDense(array, undefined, key).item();
  if (shape.length === 0 && !isComplex(array.type)) {
    if (type.kind === "int" || type.kind === "real" || type.kind === "space") return data[0];
    if (type.kind === "bool" && (data[0] === 0 || data[0] === 1)) return data[0] === 1;
  }
  const found = `an array of ${array.type} with shape ${formatShape(shape)}`;
  throw new WickError("argument-type", `argument '${key}' must be ${formatType(type)}, but the file has ${found}`);
}
