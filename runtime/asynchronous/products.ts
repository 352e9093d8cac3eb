/** Products in asynchronous code. On `gpu` the usual machinery only describes them, and on other back ends it runs them. */
import { resolveSlots } from "../bind/slots.js";
import { scale } from "../combination.js";
import type { Contraction } from "../contraction.js";
import { deferral } from "../deferral.js";
import { Deferred } from "../deferred.js";
import { commonType, elementType, isComplex } from "../element.js";
import { WickError } from "../errors.js";
import { compute } from "../gpu/index.js";
import type { ProductPart } from "../product-parts.js";
import { Repetition } from "../repetition.js";
import type { Schedule } from "../schedule.js";
import { currentSettings, withOnlySettings } from "../settings.js";
import type { Tensor } from "../tensor.js";
import { settled, type Waiting } from "./waiting.js";

/** The value of a product. */
export function* computed(product: Contraction, ...operands: readonly Tensor[]): Waiting<Tensor> {
  return yield* withData(yield* deferred(product, ...operands));
}

/** A product whose one use is as an operand of another. On `gpu` it is computed with that one, and stays on the device. */
export function* deferred(product: Contraction, ...operands: readonly Tensor[]): Waiting<Tensor> {
  if (currentSettings().backend !== "gpu") return product(...operands);
  const value = describe(product, operands);
  // What a repeated product keeps between its calls is used more than once, so it needs its data.
  const hoisted = Repetition.current?.kept.filter((part) => part.value instanceof Deferred) ?? [];
  for (const part of hoisted) part.value = yield* withData(part.value);
  return hoisted.length > 0 ? describe(product, operands) : value;
}

type ContractParts = (parts: readonly ProductPart[], output: readonly string[], planar?: boolean) => Tensor;

/** The value of a product whose parts are known only at run time. */
export function* computedParts(contract: ContractParts, ...given: Parameters<ContractParts>): Waiting<Tensor> {
  return yield* withData(yield* deferredParts(contract, ...given));
}

/** Numbers among the parts are applied on the CPU, so with any of them the product is computed at once. */
export function* deferredParts(
  contract: ContractParts,
  ...[parts, output, planar]: Parameters<ContractParts>
): Waiting<Tensor> {
  const others = parts.filter(({ kind }) => kind !== "number");
  const value = yield* deferred(() => contract(others, output, planar));
  if (others.length === parts.length) return value;
  const numbers = parts.flatMap((part) => (part.kind === "number" ? [part.value] : []));
  const coefficient = numbers.reduce((product, number) => product.times(number));
  return scale(yield* withData(value), coefficient);
}

/** For a primitive that reads its own products as it goes. */
export function onCpu<Result>(primitive: () => Result): Result {
  const settings = currentSettings();
  return settings.backend === "gpu" ? withOnlySettings({ ...settings, backend: undefined }, primitive) : primitive();
}

function* withData(value: Tensor): Waiting<Tensor> {
  return value instanceof Deferred ? yield* settled(compute(value)) : value;
}

function describe(product: Contraction, operands: readonly Tensor[]): Tensor {
  deferral.defer = defer;
  try {
    return product(...operands);
  } finally {
    deferral.defer = undefined;
  }
}

function defer(schedule: Schedule, operands: readonly Tensor[]): Deferred {
  const slots = resolveSlots(
    schedule,
    operands.map(({ structure }) => structure),
  );
  const given = operands.map(({ type }) => type).reduce(commonType);
  const type = elementType(isComplex(given), 32);
  if (given !== type && currentSettings().precision !== "single") {
    throw new WickError("needs-single", `the gpu back end has only single precision, and this product is ${given}`, {
      hint: `allow rounding with --precision single or the setting precision: "single", or give it ${type} tensors`,
    });
  }
  // A tensor that stands twice stays one tensor, and so is uploaded once.
  const converted = new Map(
    [...new Set(operands)].map((operand) => [operand, operand instanceof Deferred ? operand : operand.asType(type)]),
  );
  const inputs = operands.map((operand) => converted.get(operand) as Tensor);
  return new Deferred(schedule, inputs, slots[slots.length - 1].structure, type);
}
