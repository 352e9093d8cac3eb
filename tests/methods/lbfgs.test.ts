import { expect, test } from "vitest";
import { tensor } from "../../runtime/index.js";
import { expectClose, load, run } from "../language/harness.js";

const imports = `import { lbfgs, lbfgsCarrying } from "wick/lbfgs"\n`;

test("it follows Rosenbrock's valley over a record of a Real and a list, and never climbs", async () => {
  const { main } =
    await load(`${imports}export fn main(n: Int, maxIterations: Int, onStep: fn(step: Int, value: Real, error: Real)) {
    let f = fn (p) {
      let x = [p.first, ..p.rest]
      let gap = [x[k + 1] - x[k] * x[k] for k in 0..n]
      let g = [(if k < n { -400 * x[k] * gap[k] - 2 * (1 - x[k]) } else { 0 }) + if k > 0 { 200 * gap[k - 1] } else { 0 } for k in 0..n + 1]
      return (sum(k in 0..n) (100 * gap[k]^2 + (1 - x[k])^2), { first: g[0], rest: g[1..n + 1] })
    }
    return lbfgs(f, { first: -1.2, rest: [0.5 for k in 0..n] }, tol: 1e-10, maxIterations: maxIterations, onStep: onStep)
  }`);
  const values = [];
  const found = main({ n: 2, maxIterations: 100, onStep: (_, value) => values.push(value) });
  expect(found.converged).toBe(true);
  expectClose([found.x.first, found.x.rest], [1, 1, 1], 1e-9);
  expect(values).toEqual(values.toSorted((a, b) => b - a));
  expect(values).toHaveLength(found.iterations);
  expect(found.evaluations).toBeLessThan(1.6 * found.iterations);
  expect(main({ n: 2, maxIterations: 3, onStep() {} })).toMatchObject({ converged: false, iterations: 3 });
});

test("it backs off from points that are not usable, and says so where it is stuck", async () => {
  const { main } = await load(`${imports}export fn main(start: Real, bad: Real, slope: Real = 1) {
    let f = fn (x: Real) => if x > 0 { (1000 * x - log(x), slope * (1000 - 1 / x)) } else { (bad / (x - x), 0) }
    return lbfgs(f, start, firstStep: 50)
  }`);
  for (const bad of [1, 0, -1]) {
    const { x, converged } = main({ start: 3, bad });
    expect(converged).toBe(true);
    expectClose(x, 1e-3, 1e-10);
  }
  expect(main({ start: 3, bad: 1, slope: -1 })).toMatchObject({ x: 3, converged: false, iterations: 0 });
  expect(() => main({ start: -1, bad: 1 })).toThrow(/finite value and gradient at its start/);
});

test("it solves a complex quadratic past the rounding of its value, at once with the exact preconditioner, and carries a state", async () => {
  const { main } = await load(`${imports}export fn main(w: [4], b: [4], power: Real) {
    let scaled = fn (by, x) { let y[i] = by[i] * x[i]; return y }
    let f = fn (x, depth) => ((real(inner(x, scaled(w, x) / 2 - 1i * b)), depth + 1), scaled(w, x) - 1i * b)
    return lbfgsCarrying(f, b, 0, tol: 1e-12, precondition: fn (x, depth, v) => scaled(w^power, v))
  }`);
  const [plain, exact] = [0, -1].map((power) =>
    main({ w: tensor([1, 10, 100, 1000]), b: tensor([1, 2, 3, 4]), power }),
  );
  for (const { x, converged, carried, iterations } of [plain, exact]) {
    expect(converged).toBe(true);
    expectClose(
      x,
      [1, 0.2, 0.03, 0.004].map((im) => ({ re: 0, im })),
      1e-11,
    );
    expect(carried).toBe(iterations + 1);
  }
  expect(exact.iterations).toBeLessThanOrEqual(3);
  expect(plain.iterations).toBeGreaterThan(6);
});

test.each([
  ["V, ~V, ~W", false],
  ["~V, V, W", false],
  ["V, ~V, ~W", true],
])("over complex fermionic isometries [%s], it finds the polar factor or its span (%s)", async (legs, subspace) => {
  const found = await run(`import { lbfgsOverIsometries } from "wick/isometries"
    symmetry F = Z2(p) swap p
    space V = F { 0: 2, 1: 1 }
    space W = F { 0: 2, 1: 3 }
    fn draw(seed: Int) { return random([${legs}], seed: seed) + 1i * random([${legs}], seed: seed + 1) }
    fn along(Q, X) { let Y[i, j, b] = Q[i, j, a] * adjoint(Q[k, l, a], rows: [k, l]) * X[k, l, b]; return Y }
    export fn main() {
      let M = draw(1)
      let Q[i, j, a], _[a, b] = polar(M[i, j, b])
      let f = fn (x, n) => ${subspace ? "((-real(inner(x[0], along(Q, x[0]))), n), [-2 * along(Q, x[0])])" : "((-real(inner(M, x[0])), n), [-M])"}
      let { x, converged, iterations, evaluations } = lbfgsOverIsometries(f, [draw(3)], 0, subspace: ${subspace}, tol: 1e-11)
      return { converged, iterations, evaluations, distance: norm(x[0] - ${subspace ? "along(Q, x[0])" : "Q"}), size: norm(x[0])^2 }
    }`);
  expect(found.converged).toBe(true);
  expect(found.distance).toBeLessThan(1e-10);
  expectClose(found.size, 5);
  expect(found.evaluations).toBeLessThan(70);
});

test("it passes a step in the value only if that is within `jump`", async () => {
  const { main } = await load(`${imports}export fn main(jump: Real) {
    let f = fn (x: Real, none) => (((x - 2) * (x - 2) / 1000 + if x > 1 { 0.01 } else { 0 }, none), (x - 2) / 500)
    return lbfgsCarrying(f, 0.9, 0, jump: jump).x
  }`);
  expect(main({ jump: 0 }).result).toBeLessThanOrEqual(1);
  expect(main({ jump: 0.02 }).result).toBeCloseTo(2, 5);
});
