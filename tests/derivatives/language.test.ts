import { describe, expect, test, vi } from "vitest";
import { tensor, usage } from "../../runtime/index.js";
import { errors, expectClose, load, run, thrown } from "../language/harness.js";

const main = (body, parameters = "") => `export fn main(${parameters}) {\n${body}\n}`;

describe("gradients", () => {
  test("of a sum over a diagonal that another operand shares", async () => {
    const body = "let (value, g) = valueAndGrad(fn (B) => M[n, d] * B[n, n] * sum(d))(M)\nreturn { value, g }";
    const M = tensor([
      [0, 1],
      [2, 3],
    ]);
    const { value, g } = await run(main(body, "M: [2, 2]"), { M });
    expect([value, g.toArray()]).toEqual([
      15,
      [
        [1, 0],
        [0, 5],
      ],
    ]);
  });

  test("grad is a function, takes further arguments and defaults, and passes extras through", async () => {
    const source = `
      fn f(x: Real, a: Real, n: Int = 2) { return a * x^n }
      fn at(g, x) { return g(x, 5.0) }
      ${main(`
        let slope = grad(f)
        let ((value, extra), both) = valueAndGrad(fn (p) => (p.x * p.y, { steps: floor(p.x), twice: 2 * p.y }))({ x: 3, y: 4.5 })
        return { plain: slope(3, 2.0), cubed: slope(3.0, a: 1.0, n: 3), passed: at(slope, 1.0), value, extra, both }`)}`;
    expect(await run(source)).toEqual({
      plain: 12,
      cubed: 27,
      passed: 10,
      value: 13.5,
      extra: { steps: 3, twice: 9 },
      both: { x: 4.5, y: 3 },
    });
  });

  test("a captured copy of the argument is a constant, and so is what stopGradient holds", async () => {
    const body = `
      let A = tensor([1, 2])
      return { captured: grad(fn (X) => inner(A, X))(A), stopped: grad(fn (X) => inner(stopGradient(3 * X), X))(A), unused: grad(fn (X) => norm(A))(A) }`;
    const found = await run(main(body));
    expect(Object.values(found).map((own) => own.toArray())).toEqual([
      [1, 2],
      [3, 6],
      [0, 0],
    ]);
  });

  test("a derivative may stand inside another as a constant", async () => {
    const body = "return grad(fn (x) => x * stopGradient(grad(fn (y) => x * y * y)(x)))(3.0)";
    expect(await run(main(body))).toEqual({ result: 18 });
  });

  test("the pullback of vjp serves many cotangents, whatever is assigned later", async () => {
    const body = `
      var M = tensor([[1, 2], [3, 4]])
      let (y, back) = vjp(fn (x) {
        let y[i] = M[i, j] * x[j]
        return { y, total: inner(x, x) }
      }, tensor([1, 1]))
      M = 0 * M
      return { y: y.y, first: back({ y: tensor([1, 0]), total: 0 }), second: back({ y: tensor([0, 1]), total: 1 }) }`;
    const found = await run(main(body));
    expect(Object.values(found).map((own) => own.toArray())).toEqual([
      [3, 7],
      [1, 2],
      [5, 6],
    ]);
  });

  test("a rule of one's own differentiates a callback, which gets plain numbers", async () => {
    const body = "return grad(fn (x) {\nseen({ x })\nreturn 3 * withPullback(f(x), x, fn (dy) => dy * cos(x))\n})(0.5)";
    const seen = vi.fn();
    const found = await run(main(body, "f: fn(x: Real) -> Real, seen: fn(at: { x: Real })"), { f: Math.sin, seen });
    expect(found.result).toBeCloseTo(3 * Math.cos(0.5), 15);
    expect(seen.mock.calls).toEqual([[{ x: 0.5 }]]);
  });

  test("a value far beyond the range of a number has a logarithmic derivative", async () => {
    const body = `
      return grad(fn (beta) {
        let W[s: 2, t: 2] = exp(if s == t { beta } else { -beta })
        return log(prod(k in 0..n) W[s(k), s((k + 1) % n)]) / n
      })(2.0)`;
    expect((await run(main(body, "n: Int = 500"))).result).toBeCloseTo(
      (Math.tanh(2) + Math.tanh(2) ** 499) / (1 + Math.tanh(2) ** 500),
      12,
    );
  });

  test.each([
    ["grad(fn (x) => sqrt(x))(0.0)", "no-derivative"],
    ["grad(fn (x) => asin(x))(1.0)", "not-finite"],
    ["grad(fn (x) => x * 1i)(1.0)", "not-real"],
    [
      "grad(fn (x) => norm(withPullback(x, x, fn (d) => zeros([n]))))(zeros([n + 1]) + random([n + 1], seed: 1))",
      "wrong-legs",
    ],
  ])("%s is refused at run time", async (call, code) => {
    const module = await load(main(`return ${call}`, "n: Int = 2"));
    expect(thrown(() => module.main()).code).toBe(code);
  });
});

test("a long loop is checkpointed to fit the cap, and its callbacks run once", async () => {
  const module = await load(
    main(
      `return grad(fn (x) {
        var y = x
        for k in 0..turns {
          let next[i, k] = y[i, k] + 0.001 * y[i, j] * x[j, k]
          y = next / norm(next)
          onStep(k)
        }
        return inner(y, x)
      })(random([16, 16], seed: 1))`,
      "turns: Int, onStep: fn(k: Int)",
    ),
  );
  const peakOf = (memory) => {
    const onStep = vi.fn();
    usage.reset();
    const { result } = module.main({ turns: 1000, onStep }, { memory });
    expect(onStep).toHaveBeenCalledTimes(1000);
    return [result, usage.peakBytes];
  };
  const [[free, whole], [fitted, peak]] = [peakOf(2 ** 30), peakOf(2 ** 18)];
  expect(whole).toBeGreaterThan(20 * 2 ** 18);
  expect(peak).toBeLessThan(2 ** 18 / 2);
  expectClose(fitted, free, 1e-14);
});

test("the peak counts what no checkpoint can free", async () => {
  const body = `return grad(fn (x) {
    var y = x
    for k in 0..100 { y = withPullback(-y, y, fn (d) => -d) }
    return inner(y, x)
  })(random([16, 16], seed: 1))`;
  const module = await load(main(body));
  usage.reset();
  module.main({}, { memory: 2 ** 16 });
  expect(usage.peakBytes).toBeGreaterThan(99 * 16 * 16 * 8);
});

describe("fixed points", () => {
  const root = "fixpoint(1, fn (x) => x + rate * (a - x * x), tol: 1e-13, maxIterations: most)";
  const program = main(
    `let (value, slope) = valueAndGrad(fn (a) => ${root})(2.0)\nreturn { value, slope }`,
    "rate: Real, most: Int = 9000",
  );

  test("a root has its derivative, and one that has not converged is an error", async () => {
    const module = await load(program);
    const { value, slope } = module.main({ rate: 0.1 });
    expect([value - Math.SQRT2, slope - Math.SQRT1_2 / 2].map(Math.abs).every((error) => error < 1e-11)).toBe(true);
    expect(thrown(() => module.main({ rate: 0.1, most: 5 })).message).toMatch(/has not converged: after 5 steps/);
  });

  test("tryFixpoint reports it, and gives no derivative then", async () => {
    const found = "tryFixpoint(1.0, fn (x) => a - x, maxIterations: 7)";
    const module = await load(`
      export fn report(a: Real = 3) { return ${found} }
      export fn slope() { return grad(fn (a) => ${found}.value)(3.0) }
      export fn avoided() { return grad(fn (a) => if ${found}.converged { 0.0 } else { 2 * a })(3.0) }`);
    expect(module.report()).toEqual({ value: 2, error: 0.5, converged: false, iterations: 7 });
    expect(thrown(() => module.slope()).message).toMatch(/has not converged, so it has no derivative/);
    expect(module.avoided().result).toBe(2);
  });

  test("a threshold that only the step after convergence would cross does not matter", async () => {
    const found = "fixpoint(0.0, fn (x) => if x > 1.997 { 100 } else { x / 2 + a }, tol: 1e-3)";
    expect((await load(main(`return grad(fn (a) => ${found})(1.0)`))).main().result).toBeCloseTo(2, 12);
  });

  test("a fixed point that is not isolated gives no silent derivative", async () => {
    const module = await load(main("return grad(fn (a) => fixpoint(1.0, fn (x) => x + a * x))(0.0)"));
    expect(thrown(() => module.main()).code).toBe("no-convergence");
  });

  test("with a gauge the power method has the derivative of perturbation theory, in the same memory at any length", async () => {
    const module = await load(
      main(
        `let (value, slope) = valueAndGrad(fn (h) {
          let M = tensor([[-2, h], [h, -2 + gap]])
          let step = fn (x) {
            let y[i] = M[i, j] * x[j] * 1i
            return y / norm(y)
          }
          let x = fixpoint(tensor([1, 1]), step, tol: 1e-13, maxIterations: 9000, gauge: fn (x, old) => x * inner(x, old) / abs(inner(x, old)))
          return abs(x[=1])^2
        })(0.01)
        return { value, slope }`,
        "gap: Real",
      ),
    );
    const peaks = [1, 0.05].map((gap) => {
      usage.reset();
      const { value, slope } = module.main({ gap });
      const root = Math.hypot(gap, 0.02);
      expect(value).toBeCloseTo((1 - gap / root) / 2, 10);
      expect(slope / ((0.02 * gap) / root ** 3)).toBeCloseTo(1, 8);
      return usage.peakBytes;
    });
    expect(peaks[1]).toBe(peaks[0]);
  });
});

describe("build errors", () => {
  const host = 'extern fn bessel(x: Real) -> Real from "./special.js"';
  const check = (body) => errors(`${host}\nfn twice(x: Real) { return 2 * x }\n${main(body, "k: Int")}`);

  test.each([
    "return grad(fn (x) => x * floor(x))(1.5)",
    "return grad(fn (x) => twice(bessel(twice(x))))(1.5)",
    "let f = grad(fn (p) => p.a * p.b)\nreturn f({ a: 1.0, b: k })",
    "return grad(fn (x) => x)(k)",
    "return grad(fn (x) => x > 0)(1.0)",
    "return grad(fn (x) => x)(tensor([1, 2]))",
    "return grad(grad(twice))(1.0)",
    "return grad(fn (a) => fixpoint(1.0, fn (x) => bessel(x) + a))(1.0)",
    "return grad(fn (x) {\nvar y = [1.0]\nfor m in 0..k { y = [y[0] * round(x)] }\nreturn y[0]\n})(1.0)",
  ])("%s", (body) => {
    expect(check(body).map(([code]) => code)).toEqual(["no-derivative"]);
  });

  test("stopGradient takes no function, whose calls it would not stop", () => {
    expect(check("return grad(fn (x) => stopGradient(twice)(x))(1.5)")).toEqual([["type-mismatch", 4, "twice"]]);
  });

  test("it is reported where the dependence breaks", () => {
    expect(check("return grad(fn (x) => x * bessel(x))(1.5)")).toEqual([["no-derivative", 4, "bessel"]]);
  });

  test.each([
    "return grad(fn (x) => twice(x) * bessel(twice(0.5)))(1.5)",
    "return grad(fn (x) {\nlet r = { x, c: 0.5 }\nreturn r.x * bessel(r.c)\n})(1.5)",
    "return grad(fn (x) {\nprint(bessel(x))\nreturn if floor(x) > 1 { x } else { x * x }\n})(1.5)",
    "return grad(fn (x) => x * stopGradient(bessel(x)) * len([x for m in 0..k]))(1.5)",
    "return grad(fn (a) => a * round(tryFixpoint(1.0, fn (x) => a * cos(x)).iterations / 2))(0.5)",
  ])("%s is sound", (body) => {
    expect(check(body)).toEqual([]);
  });

  test.each([
    ["c * d", ["bad-capture"]],
    ["scaled(d)", ["bad-capture"]],
    ["summed(d)", []],
  ])("a rule may read no variable from outside it: %s", (rule, codes) => {
    const body = `
      var c = 1.0
      let scaled = fn (d: Real) => c * d
      let summed = fn (d: Real) { var all = 0.0; for m in 0..k { all += d }; return all }
      return summed(1) * grad(fn (x) => withPullback(x, x, fn (d) => ${rule}))(1.0)`;
    expect(check(body).map(([code]) => code)).toEqual(codes);
  });

  test.each([
    ["nth(1.0, k)", ["no-derivative"]],
    ["slope(fn (a) => slope(fn (b) => b * b * b, a), 2.0)", ["no-derivative"]],
    ["slope(fn (a) => a * slope(fn (b) => slope(fn (c) => b * c, 1.0), 2.0), 3.0)", ["no-derivative"]],
    ["slope(fn (a) => a * slope(fn (b) => b * slope(fn (c) => c * c, 1.0), 2.0), 3.0)", []],
  ])("a derivative that is reached from inside itself: %s", (call, codes) => {
    const source = `
      fn slope(f: fn(x: Real) -> Real, x: Real) { return grad(f)(x) }
      fn nth(x: Real, n: Int) -> Real { return if n == 0 { sin(x) } else { grad(fn (y) => nth(y, n - 1))(x) } }
      ${main(`return ${call}`, "k: Int")}`;
    expect(errors(source).map(([code]) => code)).toEqual(codes);
  });
});
