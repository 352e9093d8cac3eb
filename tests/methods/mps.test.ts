import { describe, expect, test } from "vitest";
import {
  annihilate,
  create,
  createBoson,
  Operator,
  onSites,
  Random,
  random,
  space,
  spin,
  stateTensor,
  symmetry,
} from "wick";
import * as mpo from "wick/mpo";
import * as mps from "wick/mps";
import { correlations, expectation, expectations } from "wick/mps-measurements";
import { thrown } from "../language/harness.js";
import { complexEntries } from "../support/reference.js";
import { actionOf, complex, distance, dot, sumOf, upTo } from "./references/chain-vectors.js";

const graded = (text, ...sectors) => space(symmetry(text), sectors);
const Spinless = graded("Z2(p) swap p", [0, 1], [1, 1]);
const Counted = graded("U1(n) swap n", [0, 1], [1, 1]);
const Electrons = graded("U1(a) * U1(b) swap a + b", [[0, 0], 1], [[1, 0], 1], [[0, 1], 1], [[1, 1], 1]);
const Spin = graded("U1(m)", [1, 1], [-1, 1]);

const vectorOf = (ψ) => complexEntries(mps.stateVector({ ψ }).result);
const expectSame = (found, wanted) => {
  expect(complex(found).re).toBeCloseTo(wanted.re, 11);
  expect(complex(found).im).toBeCloseTo(wanted.im, 11);
};

/** Twelve words on random sites, with complex coefficients. */
function randomOperator(draws, length, word) {
  const coefficient = () => ({ re: draws.normal(), im: draws.normal() });
  return sumOf(upTo(12).map((k) => word(() => draws.below(length), k).times(coefficient())));
}

const hop = (site, flavour = 0) => create(site(), flavour).times(annihilate(site(), flavour));
const flip = (site) => spin("+", site()).times(spin("-", site()));
const CASES = [
  {
    name: "plain spins of several sizes",
    spaces: [2, 3, 2, 2, 3].map((size) => space(size)),
    states: [0, 1, 1, 0, 2],
    neutral: (site, k) => upTo(k % 5).reduce((all, n) => all.times(spin("xyz"[(k + n) % 3], site())), Operator.of(1)),
    charged: (site) => spin("+", site()),
    pair: [spin("x", 0), spin("y", 0)],
  },
  {
    name: "spins with U1",
    spaces: upTo(6).map(() => Spin),
    states: [0, 1, 1, 0, 1, 1],
    neutral: (site, k) => (k % 2 ? flip(site) : flip(site).times(spin("z", site()))),
    charged: (site) => spin("+", site()),
    pair: [spin("x", 0), spin("y", 0)],
  },
  {
    name: "an odd state of fermions with pairing",
    spaces: upTo(6).map(() => Spinless),
    states: [1, 0, 1, 1, 0, 0],
    neutral: (site, k) => [hop(site), create(site()).times(create(site())), hop(site).times(hop(site))][k % 3],
    charged: (site, k) => (k % 2 ? annihilate(site()) : hop(site).times(create(site()))),
    pair: [create(0).plus(annihilate(0)), annihilate(0)],
  },
  {
    name: "an even number of fermions",
    spaces: upTo(5).map(() => Counted),
    states: [0, 1, 0, 1, 0],
    neutral: (site, k) => (k % 2 ? hop(site) : hop(site).times(hop(site))),
    charged: (site) => create(site()),
    pair: [create(0), annihilate(0)],
  },
  {
    name: "electrons",
    spaces: upTo(4).map(() => Electrons),
    states: [1, 3, 0, 0],
    neutral: (site, k) => (k % 3 ? hop(site, k % 2) : hop(site, 0).times(hop(site, 1))),
    charged: (site, k) => (k % 2 ? create(site(), 1) : create(site(), 1).times(hop(site))),
    pair: [annihilate(0, 0), create(0, 0)],
  },
];

describe.each(CASES)("$name", ({ spaces, states, neutral, charged, pair }) => {
  const draws = new Random(7);
  const vectors = states.map((state, k) => mps.basisKet({ V: spaces[k], state }).result);
  const [O, C] = [neutral, charged].map((word) => randomOperator(draws, spaces.length, word));
  const [W, V] = [O, C].map((own) => mpo.mpo({ O: own, spaces }).result);
  const φ = mps.randomMps({ vectors, chi: 3, seed: 1 }).result;
  const ψ = mpo.product({ W, ψ: mps.randomMps({ vectors, chi: 4, seed: 2 }).result }).result;
  const [x, y] = [vectorOf(φ), vectorOf(ψ)];
  const length = Math.sqrt(dot(y, y).re);
  const unit = y.map((value) => value / length);
  const mean = (operator) => dot(unit, actionOf(operator, spaces)(unit));

  test("an MPO acts as its operator does, with or without a charge", () => {
    for (const [operator, own] of [
      [O, W],
      [C, V],
    ]) {
      const image = mpo.applied({ W: own, ψ, chi: 100 }).state;
      const wanted = actionOf(operator, spaces)(y);
      expect(dot(wanted, wanted).re).toBeGreaterThan(0.01);
      expect(distance(vectorOf(image), wanted)).toBeLessThan(1e-10);
      const squared = dot(wanted, wanted).re;
      expectSame(mpo.matrixElement({ φ: mps.scaled({ ψ: image, factor: 1 / squared }).result, W: own, ψ }).result, {
        re: 1,
        im: 0,
      });
      const smaller = mpo.compressedMpo({ W: own, chi: 100 }).mpo;
      expect(distance(vectorOf(mpo.product({ W: smaller, ψ }).result), wanted)).toBeLessThan(1e-10);
    }
  });

  test("overlaps, sums, gauges and amplitudes are those of the vectors", () => {
    expectSame(mps.overlap({ φ, ψ }).result, dot(x, y));
    const total = x.map((value, at) => value + y[at]);
    expect(distance(vectorOf(mps.added({ φ, ψ }).result), total)).toBeLessThan(1e-11);
    expect(distance(vectorOf(mps.canonical({ ψ, centre: 2 }).result), y)).toBeLessThan(1e-11);
    expect(distance(vectorOf(mps.mpsOf({ T: mps.stateVector({ ψ }).result }).state), y)).toBeLessThan(1e-11);
    const place = states.reduce((sofar, state, k) => sofar * spaces[k].size + state, 0);
    expectSame(mps.amplitude({ ψ, states }).result, { re: y[2 * place], im: y[2 * place + 1] });
    expect(vectorOf(mps.productMps({ vectors }).result)[2 * place]).toBeCloseTo(1, 14);
  });

  test("compression stays within its error, which is not idle", () => {
    const { state, error } = mps.compressed({ ψ, chi: 2 });
    const missed = (distance(vectorOf(state), y) / length) ** 2;
    expect(missed).toBeLessThanOrEqual(error + 1e-14);
    expect(missed).toBeGreaterThanOrEqual(0.5 * error - 1e-14);
    expect(mps.bondDimension({ ψ: state }).result).toBe(2);
  });

  test("means, correlations and the variance", () => {
    expectSame(expectation({ ψ, O }).result, mean(O));
    const [first, second] = expectations({ ψ, operators: [O, C] }).result;
    expectSame(first, mean(O));
    expectSame(second, mean(C));
    const found = correlations({ ψ, A: pair[0], B: pair[1] }).result;
    for (const i of [0, 2, spaces.length - 1]) {
      for (const j of spaces.keys()) {
        const terms = onSites(pair[0], [i])
          .times(onSites(pair[1], [j]))
          .toData();
        const parts = terms.map((term) => mean(Operator.fromData([term])));
        const [re, im] = ["re", "im"].map((part) => parts.reduce((all, own) => all + own[part], 0));
        expectSame(found[i][j], { re, im });
      }
    }
    const H = O.plus(O.conj());
    const image = actionOf(H, spaces)(unit);
    const spread = mpo.variance({ ψ, W: mpo.hamiltonianMpo({ H, spaces }).result }).result;
    expect(spread).toBeCloseTo(dot(image, image).re - mean(H).re ** 2, 9);
  });

  test("samples follow the squared amplitudes", () => {
    const counts = new Array(y.length / 2).fill(0);
    for (const own of mps.samples({ ψ, count: 1000 }).result) {
      counts[own.reduce((sofar, state, k) => sofar * spaces[k].size + state, 0)]++;
    }
    for (const [at, count] of counts.entries()) {
      const wanted = 1000 * (unit[2 * at] ** 2 + unit[2 * at + 1] ** 2);
      expect(Math.abs(count - wanted)).toBeLessThanOrEqual(wanted < 1e-20 ? 1e-20 : 4 * Math.sqrt(wanted) + 2);
    }
  });
});

test("the entropies of a W state are those of one shared particle", () => {
  const spaces = upTo(5).map(() => Counted);
  const { state } = mps.mpsOf({ T: stateTensor(sumOf(upTo(5).map((k) => create(k))), spaces) });
  const [neumann, renyi] = [1, 2].map((order) => mps.entropies({ ψ: state, order }).result);
  for (const [bond, p] of [0.2, 0.4, 0.6, 0.8].entries()) {
    expect(neumann[bond]).toBeCloseTo(-p * Math.log(p) - (1 - p) * Math.log(1 - p), 12);
    expect(renyi[bond]).toBeCloseTo(-Math.log(p ** 2 + (1 - p) ** 2), 12);
  }
});

test("a state that an operator destroys is zero, and one of another charge is orthogonal", () => {
  const spaces = upTo(3).map(() => Counted);
  const ψ = mps.basisMps({ P: Counted, states: [1, 0, 1] }).result;
  for (const site of upTo(3)) {
    const O = site === 1 ? annihilate(site) : create(site);
    const { state } = mpo.applied({ W: mpo.mpo({ O, spaces }).result, ψ, chi: 4 });
    expect(mps.mpsNorm({ ψ: state }).result).toBe(0);
    expect(mps.overlap({ φ: ψ, ψ: mps.added({ φ: state, ψ }).result }).result).toBeCloseTo(1, 14);
    expect(thrown(() => mps.normalised({ ψ: state })).message).toContain("the state is zero");
  }
  const φ = mps.basisMps({ P: Counted, states: [1, 0, 0] }).result;
  expect(mps.overlap({ φ, ψ }).result).toBe(0);
  expect(thrown(() => mps.added({ φ, ψ })).message).toContain("different charges");
  const charged = ψ.with(1, random(ψ[1].legs, { seed: 1, charge: 1 }));
  expect(thrown(() => mps.overlap({ φ: charged, ψ })).message).toContain("site 1 has the charge");
});

describe("the bonds of an MPO", () => {
  const bondsOf = (O, P, length) =>
    Math.max(...mpo.mpo({ O, spaces: upTo(length).map(() => P) }).result.map(({ shape }) => shape[0]));
  const pairs = (length, term) => sumOf(upTo(length).flatMap((j) => upTo(j).map((i) => term(i, j))));
  const zz = (i, j) => spin("z", i).times(spin("z", j));

  test("are the least that the terms allow", () => {
    const exchange = (i) => sumOf([..."xyz"].map((axis) => spin(axis, i).times(spin(axis, i + 1))));
    expect(bondsOf(sumOf(upTo(19).map(exchange)), Spin, 20)).toBe(5);
    const decaying = pairs(30, (i, j) => zz(i, j).times(0.7 ** (j - i) + (-0.3) ** (j - i)));
    expect(bondsOf(decaying, space(2), 30)).toBe(4);
    const string = upTo(200).reduce((all, k) => all.times(spin("z", k)), Operator.of(1));
    expect(bondsOf(string, space(2), 200)).toBe(1);
    expect(bondsOf(Operator.of(0), Spin, 3)).toBe(1);
  });

  test("keep a power law to rounding", () => {
    const O = pairs(40, (i, j) => zz(i, j).over((j - i) ** 3));
    const states = upTo(40).map((k) => (k * k) % 3);
    let wanted = 0;
    for (const j of upTo(40)) for (const i of upTo(j)) wanted += ((1 - states[i]) * (1 - states[j])) / (j - i) ** 3;
    expect(expectation({ ψ: mps.basisMps({ P: space(3), states }).result, O }).result).toBeCloseTo(wanted, 12);
  });
});

test("a Hamiltonian is refused with the term that is at fault", () => {
  const refusal = (H, P) => thrown(() => mpo.hamiltonianMpo({ H, spaces: upTo(8).map(() => P) }));
  const forth = create(3).times(annihilate(6));
  const fine = sumOf(upTo(8).map((k) => create(k).times(annihilate(k))));
  expect(refusal(fine.plus(forth), Counted)).toMatchObject({ code: "not-hermitian" });
  expect(refusal(fine.plus(forth), Counted).message).toContain("c†(3) c(6) has the adjoint c†(6) c(3), but it lacks");
  expect(refusal(forth.plus(forth.conj().times(1.001)), Counted).message).toContain("but it has 1.001 c†(6) c(3)");
  expect(refusal(fine.plus({ re: 0, im: 1 }), Counted).code).toBe("not-hermitian");
  expect(refusal(spin("z", 0).plus(spin("x", 5)), Spin).message).toMatch(/the term S.\(5\) breaks the symmetry U1/);
  expect(refusal(spin("x", 2), graded("Z2(p)", [0, 1], [1, 1])).code).toBe("broken-symmetry");
  expect(refusal(createBoson(8), space(3)).message).toContain("site 8");
  // This is -Sz / 2 on two states alone.
  const H = spin("x", 0).times(spin("y", 0)).times({ re: 0, im: 1 });
  expect(
    mpo
      .hamiltonianMpo({ H, spaces: [space(2)] })
      .result[0].toArray()
      .flat(3),
  ).toEqual([-0.25, 0, 0, 0.25]);
  expect(refusal(H, space(3)).code).toBe("not-hermitian");
});
