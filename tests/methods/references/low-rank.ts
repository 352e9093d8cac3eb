// States of CP tensors, by the definition.
import { combine, random, square, tensor } from "wick";
import { tuples } from "../../support/reference.js";
import { complex, upTo } from "./chain-vectors.js";

/** The amplitudes, as interleaved real and imaginary parts: a sum over the term that each site takes. */
export function amplitudesOf({ graph, sites }) {
  const factors = sites.map((A) => A.map((a) => a.toArray().map((row) => row.map(complex))));
  const times = (x, y) => ({ re: x.re * y.re - x.im * y.im, im: x.re * y.im + x.im * y.re });
  const ends = graph.edges.map(({ from, to }, bond) =>
    [from, to].map((v) => ({ v, a: factors[v][1 + graph.bondsAt(v).indexOf(bond)] })),
  );
  const vector = new Float64Array(2 * factors[0][0].length ** sites.length);
  for (const k of tuples(factors.map(([p]) => p[0].length))) {
    let product = [{ re: 1, im: 0 }];
    for (const [x, y] of ends) {
      const terms = x.a.map((row, μ) => times(row[k[x.v]], y.a[μ][k[y.v]]));
      product = [
        times(
          product[0],
          terms.reduce((a, b) => ({ re: a.re + b.re, im: a.im + b.im })),
        ),
      ];
    }
    for (const [v, [p]] of factors.entries()) product = product.flatMap((own) => p.map((row) => times(own, row[k[v]])));
    for (const [at, { re, im }] of product.entries()) {
      vector[2 * at] += re;
      vector[2 * at + 1] += im;
    }
  }
  return vector;
}

/** Random factors with the shapes of a state's. */
export const factorsLike = ({ sites }, type, seed) =>
  sites.map((A, v) => A.map((a, n) => random(a.legs, { seed: 1000 * seed + 10 * v + n, type })));

export const shifted = ({ graph, sites }, direction, step) => ({
  graph,
  sites: sites.map((A, v) => A.map((a, n) => combine([1, a], [step, direction[v][n]]))),
});

/** The slope of f along a direction, by central differences. */
export const slopeOf = (f, ψ, direction, step = 1e-5) =>
  (f(shifted(ψ, direction, step)) - f(shifted(ψ, direction, -step))) / (2 * step);

export function along(gradient, direction) {
  const [g, d] = [gradient, direction].map((own) => own.flat().flatMap(({ data }) => [...data]));
  return g.reduce((sum, entry, at) => sum + entry * d[at], 0);
}

/** Three by four sites with d = m = 2 and r = 3. The legs count as physical, +x, +y, -x, -y. */
export function cosinePeps() {
  const graph = square(3, 4);
  const factor = (n, e) =>
    tensor(upTo(2).map((μ) => upTo(3).map((k) => Math.cos(1 + n + 2 * e + 3 * μ * (k + 1) + k * k * (e + 1)))));
  const legsOf = (n) => [0, ...graph.neighbours(n).map((w) => 1 + [1, 3, -1, -3].indexOf(w - n))];
  return { graph, sites: graph.sites.map((n) => legsOf(n).map((e) => factor(n, e))) };
}
