import { beforeAll, expect, test } from "vitest";
import { diag, norm, random, scale, space, symmetry } from "../../runtime/index.js";
import { load } from "../language/harness.js";
import { directionFor, expectGradient, slopeAlong } from "./differences.js";
import { PRELUDE, programs } from "./random-programs.js";

const all = programs(8);
let module: Awaited<ReturnType<typeof load>>;
beforeAll(async () => {
  module = await load(PRELUDE + all.map(({ text }) => text).join("\n"));
});

const SPACES = [
  space(3),
  space(symmetry("Z2(p) swap p"), [
    [0, 1],
    [1, 2],
  ]),
  space(symmetry("U1(a) * Z2(b) swap a, b"), [
    [[0, 0], 1],
    [[1, 1], 2],
    [[-1, 0], 2],
  ]),
];

function pointIn(V, type, seed) {
  const unit = (legs, own) => {
    const drawn = random(legs, { seed: 3 * seed + own, type });
    return scale(drawn, norm(drawn).pow(-1));
  };
  const legs = [V.leg(1), V.leg(-1)];
  return {
    A: unit(legs, 0),
    B: unit(legs, 1),
    w: unit([diag(V)], 2),
    t: 0.37,
    z: type === "f64" ? 0.4 : { re: 0.4, im: -0.3 },
  };
}

test("the programs hold every kind of control flow", () => {
  for (const start of ["for turn", "if t >", "while true"])
    expect(all.some(({ body }) => body.includes(start))).toBe(true);
});

test.each(all.map(({ name, body }, seed) => [name, body, seed]))(
  "%s agrees with finite differences",
  (name, body, seed) => {
    const value = (x) => module[`${name}Value`]({ x }).result;
    for (const V of SPACES) {
      for (const type of ["f64", "c128"]) {
        const x = pointIn(V, type, seed);
        const found = module[`${name}Both`]({ x });
        expect(found.value).toBeCloseTo(value(x), 11);
        const options = { seed, step: 5e-5, relative: 1e-6, label: `${type} on ${V}:\n${body}` };
        expectGradient(found.gradient, value, x, options);
        const slopeOf = ({ gradient }) => slopeAlong(gradient, directionFor(x, seed));
        // So little memory that the tape keeps almost nothing.
        const tight = module[`${name}Both`]({ x }, { memory: 6000 });
        expect(slopeOf(tight) / slopeOf(found), `checkpointed:\n${body}`).toBeCloseTo(1, 7);
      }
    }
  },
);
