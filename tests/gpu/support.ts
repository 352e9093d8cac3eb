import { vi } from "vitest";
import { Deferred } from "../../runtime/deferred.js";
import { openGpu } from "../../runtime/gpu/device.js";
import { contraction, random, space, tensor } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { outlineOf, plainSchedule, scheduleFor } from "../slicing/support.js";
import { randomNetwork, randomPlan } from "../support/random-networks.js";
import { complexEntries, evaluate } from "../support/reference.js";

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

/** Counts what crosses to and from the device during a call, by wrapping WebGPU's own methods. */
export async function transfers(call) {
  const { device } = await openGpu();
  const { globals } = await import("webgpu");
  const writes = vi.spyOn(Object.getPrototypeOf(device.queue), "writeBuffer");
  const maps = vi.spyOn(globals.GPUBuffer.prototype, "mapAsync");
  const created = vi.spyOn(globals.GPUDevice.prototype, "createBuffer");
  const launches = vi.spyOn(globals.GPUComputePassEncoder.prototype, "dispatchWorkgroups");
  const bindGroups = vi.spyOn(globals.GPUDevice.prototype, "createBindGroup");
  const shaders = vi.spyOn(globals.GPUDevice.prototype, "createShaderModule");
  try {
    const result = await call();
    return {
      result,
      uploads: writes.mock.calls.map(([, , data]) => data),
      reads: maps.mock.calls.length,
      buffers: created.mock.calls.map(([descriptor]) => descriptor),
      grids: [...launches.mock.calls],
      bindings: bindGroups.mock.calls.flatMap(([{ entries }]) => entries.map(({ resource }) => resource)),
      shaders: shaders.mock.calls.map(([{ code }]) => code),
    };
  } finally {
    for (const spy of [writes, maps, created, launches, bindGroups, shaders]) spy.mockRestore();
  }
}

/** The same product on the CPU in double precision, for cases that are too large for the sum over all terms. */
export function inDoubles({ schedule, operands }) {
  const wide = operands.map((operand) => operand.asType(operand.type === "c64" ? "c128" : "f64"));
  return complexEntries(contraction({ ...schedule, slices: [] })(...wide));
}

export function plain(seed, type, ...shape) {
  const legs = shape.map((size) => space(size).leg(0));
  return random(legs, { seed, type });
}
