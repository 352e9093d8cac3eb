import { beforeAll, describe, expect, test } from "vitest";
import { norm, subtract, tensor } from "../../runtime/index.js";
import { diagonal, expectClose, thrown } from "../language/harness.js";
import { expectGradient } from "./differences.js";
import { drawn, loadLosses, withValues } from "./losses.js";

const HEAD = `
  fn against(p, T) { return real(inner(stopGradient(p.G), T)) }
  fn hermitian(A) {
    let H[i, j] = (A[i, j] + conj(A)[j, i]) / 2
    return H
  }
`;

const ofProduct = (statement, product) => `${statement}\nlet T[i, j] = ${product}\nreturn against(p, T)`;
const triples = (options) =>
  ofProduct(`let U[i, a], S[a], V[a, j] = svd(p.A[i, j]${options})`, "U[i, a] * S[a] * V[a, j]");
const pair = (call) => ofProduct(`let L[i, a], R[a, j] = ${call}`, "L[i, a] * R[a, j]");
const eigh = (options) => `let H = hermitian(p.A)\nlet U[i, a], w[a], conj(U)[j, a] = eigh(H[i, j]${options})`;
const spectral = (options, f = "w") => ofProduct(`${eigh(options)}\nlet f = ${f}`, "U[i, a] * f[a] * conj(U)[j, a]");
const CORE = "U[i, a] * conj(U)[k, a] * H[k, l] * U[l, b] * conj(U)[j, b]";

let losses: Awaited<ReturnType<typeof loadLosses>>;
beforeAll(async () => {
  losses = await loadLosses(HEAD, "{ A: [_, _], G: [_, _] }", {
    one: triples(", keep: 1"),
    two: triples(", keep: 2"),
    three: triples(", keep: 3"),
    all: triples(""),
    together: triples(", keep: 2, multiplets: 1e-8"),
    broadened: triples(", keep: 2, broadening: 1e-12"),
    wide: triples(", keep: 1, broadening: 0.25"),
    size: "let U[i, a], S[a], V[a, j] = svd(p.A[i, j], keep: 3)\nlet T[i, j] = U[i, a] * S[a] * V[a, j]\nreturn norm(T)",
    roots: pair("svd(p.A[i, j], keep: 3)"),
    rootsInSubspace: pair('svd(p.A[i, j], keep: 3, derivative: "subspace")'),
    leftInSubspace: pair('svd(p.A[i, j], keep: 3, absorb: "left", derivative: "subspace")'),
    rightInSubspace: pair('svd(p.A[i, j], keep: 3, absorb: "right", derivative: "subspace")'),
    coreInSubspace: ofProduct(
      'let U[i, a], _[a], V[a, j] = svd(p.A[i, j], keep: 3, derivative: "subspace")',
      "U[i, a] * conj(U)[k, a] * p.A[k, l] * conj(V)[b, l] * V[b, j]",
    ),
    projected:
      "let U[i, a], S[a], _ = svd(p.A[i, j])\nlet T[a, j] = conj(U)[i, a] * p.A[i, j]\nreturn norm(T)^2 + norm(S)^2",
    vectors: ofProduct("let U[i, a], S[a], _ = svd(p.A[i, j])", "U[i, j]"),
    eighThree: spectral(", keep: 3"),
    eighTwo: spectral(", keep: 2"),
    eighAll: spectral(""),
    eighExp: spectral("", "exp(w)"),
    eighCore: ofProduct(eigh(', keep: 3, derivative: "subspace"'), CORE),
    eigThree: ofProduct("let R[i, a], w[a], L[a, j] = eig(p.A[i, j], keep: 3)", "R[i, a] * w[a] * L[a, j]"),
    eigTwo: ofProduct("let R[i, a], w[a], L[a, j] = eig(p.A[i, j], keep: 2)", "R[i, a] * w[a] * L[a, j]"),
    eigAll: ofProduct("let R[i, a], w[a], L[a, j] = eig(p.A[i, j])", "R[i, a] * w[a] * L[a, j]"),
    gram: ofProduct("let U[i, a], S[a], _ = gramSvd(p.A[i, j], keep: 3)", "U[i, a] * S[a] * S[a] * conj(U)[j, a]"),
    byQr: pair("qr(p.A[i, j])"),
    byLq: pair("lq(p.A[i, j])"),
    onlyQ: ofProduct("let Q[i, a], _ = qr(p.A[i, j])", "Q[i, j]"),
    onlyR: "let _, R[a, j] = qr(p.A[i, j])\nreturn norm(R)",
    byPolar: pair("polar(p.A[i, j])"),
    onlyW: ofProduct("let W[i, a], _ = polar(p.A[i, j])", "W[i, j]"),
    root: "let H[i, j] = p.A[i, k] * conj(p.A)[j, k]\nreturn against(p, sqrtm(H))",
    lower: ofProduct("let L[i, a], conj(L)[j, a] = cholesky(p.A[i, k] * conj(p.A)[j, k])", "L[i, j]"),
    pseudo: "return against(p, inverse(p.A, cutoff: 0.01))",
  });
});

const unit = (size, row, column, entry = 1) =>
  tensor(
    Array.from({ length: size }, (_, i) =>
      Array.from({ length: size }, (_, j) => (i === row && j === column ? entry : 0)),
    ),
  );

/** G is a constant, so only A is moved. */
function check(name, p, relative): void {
  const f = (A) => losses.lossOf(name)({ ...p, A });
  expectGradient(losses.gradientOf(name, p).A, f, p.A, { relative, label: name });
}

function expectRefusal(name, p, words): void {
  const error = thrown(() => losses.gradientOf(name, p));
  expect([error.code, error.message]).toEqual(["no-derivative", expect.stringContaining(words)]);
}

describe("truncated SVDs of diagonal matrices", () => {
  const gradient = (name, A, G = A) => losses.gradientOf(name, { A, G }).A;

  test("the norm, at a repeated value", () => {
    expectClose(gradient("size", diagonal(2, 2, 1)), diagonal(2 / 3, 2 / 3, 1 / 3), 1e-8);
  });

  test("an entry off the diagonal, beside zeros, a discarded value and an equal one", () => {
    expectClose(gradient("one", diagonal(1, 0, 0), unit(3, 0, 1)), unit(3, 0, 1));
    expectClose(gradient("one", diagonal(2, 1), unit(2, 0, 1)), [
      [0, 4 / 3],
      [2 / 3, 0],
    ]);
    expectClose(gradient("two", diagonal(2, 2, 1), unit(3, 0, 1)), unit(3, 0, 1), 1e-7);
    expectClose(gradient("all", diagonal(1, 0, 0), unit(3, 1, 2)), unit(3, 1, 2));
    expectClose(gradient("all", diagonal(0, 0), unit(2, 1, 0)), unit(2, 1, 0));
  });

  test("the imaginary part of a diagonal entry", () => {
    const G = unit(2, 0, 0, { re: 0, im: 1 });
    expectClose(gradient("two", diagonal(2, 1).asType("c128"), G), G);
  });

  test("broadening replaces 1 / gap by gap / (gap^2 + x), in units of the largest value", () => {
    const [difference, sum] = [0.5, 1.5].map((gap) => gap / (gap ** 2 + 0.25) / 2);
    expectClose(gradient("wide", diagonal(2, 1), unit(2, 0, 1)), [
      [0, difference + sum],
      [difference - sum, 0],
    ]);
  });
});

describe.each(["f64", "c128"])("in random bases of %s", (type) => {
  const REPEATED = [1, 0.7, 0.7, 0.3, 0.3];

  test.each(["three", "roots", "gram"])("%s is right at equal kept values", (name) => {
    check(name, withValues(REPEATED, type, name === "gram" ? {} : { rows: 7 }), 3e-7);
    check(name, withValues([1, 1, 1, 0.3], type), 3e-7);
  });

  test.each(["eighThree", "eighExp", "eigThree"])("%s is right at equal kept values", (name) => {
    check(name, withValues([1, -0.7, -0.7, 0.3, 0.3], type, { normal: true }), 3e-7);
  });

  test.each(["rootsInSubspace", "leftInSubspace", "rightInSubspace", "coreInSubspace"])(
    "%s loses no digits there",
    (name) => {
      check(name, withValues(REPEATED, type, { rows: 7 }), 1e-10);
      check(name, withValues(REPEATED, type, { columns: 6 }), 1e-10);
    },
  );

  test("nor does eigh in a subspace, or polar", () => {
    check("eighCore", withValues([1, -0.7, -0.7, 0.3, 0.3], type, { normal: true }), 1e-10);
    check("onlyW", withValues(REPEATED, type, { rows: 7 }), 1e-10);
  });

  test("single precision splits by more", () => {
    const p = withValues(REPEATED, type);
    const narrow = (own) => own.asType(type === "f64" ? "f32" : "c64");
    expectClose(
      losses.gradientOf("three", { A: narrow(p.A), G: narrow(p.G) }).A,
      losses.gradientOf("three", p).A,
      3e-3,
    );
  });

  test("a cut through a multiplet is refused, unless an option mends it or both sides are zeros", () => {
    const p = withValues(REPEATED, type, { normal: true });
    expectRefusal("two", p, "multiplets: 1e-8, or smooth the gap with broadening:");
    expectRefusal("eighTwo", p, "multiplets:");
    expectRefusal("eigTwo", p, "keeps one of two equal values");
    expectClose(losses.gradientOf("together", p).A, losses.gradientOf("one", p).A);
    expect(norm(losses.gradientOf("broadened", p).A).re).toBeLessThan(10 * norm(p.G).re);
    const singular = withValues([1, 0, 0, 0], type);
    expect(norm(subtract(losses.gradientOf("two", singular).A, losses.gradientOf("one", singular).A)).re).toBeLessThan(
      norm(singular.G).re,
    );
  });

  test("so is a result that depends on vectors that are arbitrary", () => {
    expectRefusal("vectors", withValues(REPEATED, type), "repeated value");
    const singular = withValues([1, 0.5, 0, 0], type, { normal: true });
    for (const name of ["vectors", "eighExp"]) expectRefusal(name, singular, "values that are zero");
    expectRefusal("eighExp", withValues([1, 0.5, 1e-13, 1e-13], type, { normal: true }), "too small and too close");
    expectRefusal("onlyQ", singular, "deficient rank");
    for (const name of ["onlyW", "root", "lower"]) expectRefusal(name, singular, "singular");
  });

  test.each([{}, { rows: 6 }, { columns: 6 }])(
    "factors of deficient rank multiply back to the identity map, %o",
    (shape) => {
      const p = withValues([1, 0.5, 0, 0], type, shape);
      const names = ["all", "byQr", "byLq", ...(shape.rows ? [] : ["byPolar"])];
      for (const name of names) expectClose(losses.gradientOf(name, p).A, p.G, 1e-9);
      if (shape.rows) expectRefusal("byPolar", p, "singular");
      for (const name of ["projected", "onlyR"]) check(name, p, 1e-9);
    },
  );

  test("and so do eigenpairs", () => {
    const p = withValues([1, -0.5, 0, 0], type, { normal: true });
    for (const name of ["eighAll", "eigAll"]) check(name, p, 1e-9);
  });

  test("a pseudo-inverse follows the vectors of the zeros that it drops", () => {
    check("pseudo", withValues([1, 0.5, 0.5, 0, 0], type), 1e-8);
  });
});

test("qr of a dependent column among others is right if Q is square, and refused if it is tall", () => {
  const rows = [
    [1, 2, 0],
    [1, 2, 1],
    [0, 0, 3],
    [2, 4, 1],
  ];
  const p = { A: tensor(rows.slice(0, 3)), G: drawn(3, 3, 1, "f64") };
  expectClose(losses.gradientOf("byQr", p).A, p.G);
  expectRefusal("byQr", { A: tensor(rows), G: drawn(4, 3, 1, "f64") }, "deficient rank");
});
