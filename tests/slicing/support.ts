import { scheduleNetwork } from "../../compiler/network/schedule.js";
import { signForm } from "../../compiler/network/signs.js";
import { tensor, withSettings } from "../../runtime/index.js";
import { footprintOf } from "../../runtime/slicing/footprint.js";
import { Outline } from "../../runtime/slicing/outline.js";

export function scheduleFor(network, tensors, plan) {
  const legs = tensors.map((own) => own.legs);
  return scheduleNetwork(network, signForm(network, legs), plan);
}

/** A plain network from an equation, in the given order, with chunks by index. */
export function plainSchedule(equation, tensors, steps, chunks = {}) {
  const [inputs, output] = equation.split("->");
  const factors = inputs.split(",").map((term, k) => ({ name: `T${k}`, indices: [...term] }));
  const slices = Object.entries(chunks).map(([index, chunk]) => ({ index, chunk }));
  return { ...scheduleFor({ factors, output: [...output] }, tensors, { steps }), slices };
}

export function outlineOf(schedule, tensors) {
  const structures = tensors.map(({ structure }) => structure);
  return new Outline(schedule, structures, tensors[0].type);
}

export function predicted(schedule, tensors) {
  const outline = outlineOf(schedule, tensors);
  return footprintOf(outline, outline.cutsOf(schedule.slices));
}

export const ones = (...shape) => tensor(new Float64Array(shape.reduce((a, b) => a * b, 1)).fill(1), { shape });

export function leastCap(call) {
  try {
    withSettings({ memory: 1 }, call);
  } catch (error) {
    return Number(/least cap that slicing can meet is (\d+) bytes/.exec(error.message)[1]);
  }
  throw new Error("a cap of one byte was met");
}
