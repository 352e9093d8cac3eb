import { expect, test } from "vitest";
import { compileNetwork } from "../../compiler/network/dynamic.js";
import { reverse } from "../../compiler/reverse.js";
import { inner, norm, Random, random, space, symmetry, usage, withSettings } from "../../runtime/index.js";
import { randomNetwork, randomPlan } from "../support/random-networks.js";
import { directionFor, slopeAlong } from "./differences.js";

/** A product is linear over the reals in each factor, so its slope along one is its value with that one replaced. */
function expectEnvironments(run, tensors, seed, settings) {
  const weight = directionFor(run(...tensors), seed);
  const [, gradient] = withSettings(settings, () =>
    reverse.valueAndGrad(
      (own) => reverse.onScalars("real", reverse.inner(weight, reverse.contract(run, ...own))),
      tensors,
    ),
  );
  const direction = directionFor(tensors, seed + 1);
  const slopes = tensors.map((tensor, at) => {
    const replaced = run(...tensors.with(at, direction[at]));
    const wanted = inner(weight, replaced).real().toValue();
    expect(gradient[at].structure).toBe(tensor.structure);
    expect(gradient[at].type).toBe(tensor.type);
    const scale = 1 + norm(weight).times(norm(replaced)).toValue();
    expect(Math.abs(slopeAlong(gradient[at], direction[at]) - wanted), `seed ${seed}, factor ${at}`).toBeLessThan(
      1e-10 * scale,
    );
    return wanted;
  });
  return slopes.some((slope) => slope !== 0);
}

function drawn(seed, limits) {
  const stream = new Random(seed);
  const { network, tensors } = randomNetwork(stream, limits, seed % 2 ? "c128" : "f64");
  const mixed = tensors.map((tensor, at) =>
    seed % 4 === 0 && at === 0 ? directionFor(tensor.asType("c128"), seed) : tensor,
  );
  const legs = mixed.map((tensor) => tensor.legs);
  return { run: compileNetwork(network, legs, randomPlan(stream, mixed.length)), tensors: mixed };
}

test("the gradient by every factor of a random graded network, in a random order", () => {
  let [telling, carrying] = [0, 0];
  for (let seed = 0; seed < 300; seed++) {
    const { run, tensors } = drawn(seed, { factors: 6, indices: 8, sectorSize: 2, volume: 4000 });
    if (!expectEnvironments(run, tensors, seed)) continue;
    telling++;
    if (run.scheduleFor(tensors).steps.some(({ carried }) => carried)) carrying++;
  }
  expect(telling).toBeGreaterThan(250);
  expect(carrying).toBeGreaterThan(2);
});

test("the same under a cap that slices the way back", () => {
  let sliced = 0;
  for (let seed = 0; seed < 120; seed++) {
    const { run, tensors } = drawn(seed, { factors: 6, indices: 9, sectorSize: 3, volume: 30000 });
    usage.reset();
    const result = run(...tensors);
    const fixed = [...tensors, result].reduce((sum, { structure }) => sum + 16 * structure.size, 0);
    const memory = 2 * fixed + 4096;
    if (usage.peakBytes < fixed + memory / 2) continue;
    usage.reset();
    sliced += Number(expectEnvironments(run, tensors, seed, { memory }));
  }
  expect(sliced).toBeGreaterThan(10);
});

test("a fermionic tetrahedron is differentiated within a cap far below its intermediates", () => {
  const V = space(symmetry("Z2(p) swap p"), [
    [0, 10],
    [1, 10],
  ]);
  const names = ["abc", "ade", "bdf", "cef"].map((word) => [...word]);
  const legs = names.map((own, at) =>
    own.map((index) => V.leg(names.findIndex((other) => other.includes(index)) === at ? 1 : -1)),
  );
  const tensors = legs.map((own, seed) => random(own, { seed, charge: seed % 2 }));
  const run = compileNetwork({ factors: names.map((indices) => ({ name: "T", indices })), output: [] }, legs);
  const memory = 400 * 1024;
  usage.reset();
  run(...tensors);
  expect(usage.peakBytes).toBeGreaterThan(1.5 * memory);
  expect(expectEnvironments(run, tensors, 1, { memory })).toBe(true);
  usage.reset();
  withSettings({ memory }, () => reverse.valueAndGrad((own) => reverse.item(reverse.contract(run, ...own)), tensors));
  expect(usage.peakBytes).toBeLessThanOrEqual(memory);
});
