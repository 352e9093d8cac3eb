import { Deferred } from "../../runtime/deferred.js";
import { tensor } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { outlineOf, plainSchedule, scheduleFor } from "../slicing/support.js";
import { randomNetwork, randomPlan } from "../support/random-networks.js";
import { evaluate } from "../support/reference.js";

export function deferred(schedule, operands) {
  const type = operands.some((operand) => operand.type === "c64") ? "c64" : "f32";
  return new Deferred(schedule, operands, outlineOf(schedule, operands).result.structure, type);
}

/** A plain product from left to right, with chunks by index. */
export function product(equation, operands, chunks = {}) {
  const count = operands.length;
  const steps = operands.slice(1).map((_, step) => [step === 0 ? 0 : count + step - 1, step + 1]);
  return deferred(plainSchedule(equation, operands, steps, chunks), operands);
}

export function reference(equation, operands) {
  const [inputs, output] = equation.split("->");
  const factors = inputs.split(",").map((term) => ({ name: "T", indices: [...term] }));
  return evaluate({ factors, output: [...output] }, operands);
}

export function randomCase(seed, limits) {
  const stream = new Random(seed);
  const { network, tensors } = randomNetwork(stream, limits, seed % 2 ? "c64" : "f32");
  const schedule = scheduleFor(network, tensors, randomPlan(stream, tensors.length));
  return { stream, network, tensors, schedule, expected: evaluate(network, tensors) };
}

export const single = (entries, shape = undefined) => tensor(Float32Array.from(entries), { shape });

export const filled = (value, ...shape) =>
  tensor(new Float32Array(shape.reduce((a, b) => a * b, 1)).fill(value), { shape });
