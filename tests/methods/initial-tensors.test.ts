import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { random, space, tensor } from "wick";
import { chainLnZ, chainTensor, cubicTensor, squareTensor } from "wick/initial-tensors";
import { isingChain, isingDelta, isingSymmetric, j1j2, j1j3, twelveCouplings } from "wick/spin-models";
import { steinerTree } from "wick/steiner-tree";
import { asymmetry, regauge, symmetrise } from "wick/symmetric-gauge";
import { slab, z2Gauge } from "wick/z2-gauge";
import {
  isingLnZ,
  network,
  nextNearestLnZ,
  pairs,
  shortestTreeLength,
  sumOfWeights,
  z2Sums,
} from "./references/spin-sums.js";

const expectClose = (found, wanted, relative = 1e-12) => expect(Math.abs(found / wanted - 1)).toBeLessThan(relative);
const lnZ = (T, extents) => Math.log(network(T, extents));

/** Points written as digits: "00 12" is (0, 0) and (1, 2). */
const points = (text) => text.split(" ").map((point) => [...point].map(Number));
const point = (dimension, min, max) =>
  fc.array(fc.integer({ min, max }), { minLength: dimension, maxLength: dimension });

/** A weight with no symmetry, so that any mix-up of spins or directions shows. */
const irregular = (s) => 1.2 + Math.sin(s.reduce((code, state) => 3.7 * code + state + 0.3, 1));

describe("Steiner trees", () => {
  test.each([
    [1, 6],
    [2, 3],
    [3, 2],
  ])("in %i dimensions they join the points, and none is shorter", (dimension, max) => {
    const property = fc.property(fc.array(point(dimension, 0, max), { minLength: 1, maxLength: 6 }), (given) => {
      const { links } = steinerTree({ points: given });
      const ends = links.map(({ start, axis }) => [`${start}`, `${start.with(axis, start[axis] + 1)}`]);
      const reached = new Set([`${given[0]}`]);
      for (const at of reached) for (const pair of ends) if (pair.includes(at)) reached.add(pair[0]).add(pair[1]);
      expect(given.filter((own) => !reached.has(`${own}`))).toEqual([]);
      expect(links.length).toBe(shortestTreeLength(given));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("a cross branches at a point that was not given", () => {
    expect(steinerTree({ points: points("02 42 20 24") }).links.length).toBe(8);
  });
});

describe("the delta construction", () => {
  const onChain = (model) => chainTensor({ ...model, offsets: model.offsets.flat() });
  const constructions = [onChain, squareTensor, cubicTensor];

  test.each([
    ["a lone spin", { offsets: points("3"), states: 3 }, [4], [1]],
    ["a gap", { offsets: points("3 0") }, [7], [8]],
    ["a repeated offset", { offsets: points("0 1 0"), states: 3 }, [5], [3]],
    ["a flavour that stays on its site", { offsets: points("0 2 1 5"), flavours: [0, 0, 1, 2] }, [4], [4]],
    ["three states", { offsets: points("00 10 01"), states: 3 }, [3, 3], [3, 3]],
    ["a diagonal", { offsets: points("01 10") }, [3, 4], [2, 2]],
    ["a cross without its centre", { offsets: points("01 21 10 12") }, [4, 3], [4, 4]],
    ["a range beyond the lattice", { offsets: points("00 30 01") }, [2, 3], [8, 2]],
    ["two flavours", { offsets: points("00 01 00 10"), flavours: [0, 0, 1, 1] }, [3, 2], [2, 2]],
    ["a body diagonal", { offsets: points("000 111 100") }, [3, 2, 2], [2, 2, 2]],
    ["layers that do not meet", { offsets: points("000 002 010") }, [1, 3, 4], [1, 2, 4]],
  ])("%s", (_, spins, extents, bonds) => {
    const model = { weight: irregular, ...spins };
    const { T } = constructions[extents.length - 1](model);
    expect(T.shape).toEqual([...bonds, ...bonds]);
    expectClose(network(T, extents), sumOfWeights(model, extents));
  });

  test("any offsets give the sum over all configurations", () => {
    const property = fc.property(fc.array(point(2, -1, 1), { minLength: 1, maxLength: 5 }), (offsets) => {
      const model = { weight: irregular, offsets };
      expectClose(network(squareTensor(model).T, [3, 3]), sumOfWeights(model, [3, 3]));
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  });

  test("a primed leg holds the spin of the next site, and a weight may be complex", () => {
    const weight = ([re, im]) => ({ re, im });
    const matrix = [0, 1].map((here) => [0, 1].map((next) => weight([here, next])));
    expect(chainTensor({ weight, offsets: [0, 1] }).T.toArray()).toEqual(matrix);
  });

  const lone = Array.from({ length: 32 }, (_, k) => k);
  test.each([
    [{ offsets: [] }, /at least one spin/],
    [{ offsets: points("00 1") }, /offset \[1\] needs one coordinate for each axis/],
    [{ offsets: [[0, 0.5]] }, /must be Int/],
    [{ states: 1 }, /at least 2 states, not 1/],
    [{ flavours: [0] }, /2 offsets but 1 flavours/],
    [{ offsets: points("00 99") }, /18 links or more.*over 2\^31 entries/],
    [{ offsets: points("00 90 00 09"), flavours: [0, 0, 1, 1] }, /18 links or more/],
    [{ offsets: lone.map(() => [0, 0]), flavours: lone }, /over 2\^31 terms/],
    [{ weight: () => Number.NaN }, /no finite number/],
    [{ weight: (s) => s[2] }, /the result of weight/],
  ])("bad argument %# is refused", (bad, message) => {
    expect(() => squareTensor({ weight: irregular, offsets: points("00 10"), ...bad })).toThrow(message);
  });
});

describe("chains", () => {
  test.each([
    [0.7, -1, 0.4],
    [0.7, 1, -0.3],
    [20, -1, 0.5],
    [60, 1, 0.6],
    [1, -1, 0],
  ])("next-nearest neighbours at β = %f, g = %f and %f have the closed form", (beta, ...couplings) => {
    expectClose(chainLnZ(isingChain({ beta, couplings })).lnZ, nextNearestLnZ(beta, ...couplings));
  });

  test("a range of 4 gives the sum over a ring", () => {
    const couplings = [-1, 0.4, 0.3, -0.2];
    const { T } = isingChain({ beta: 0.8, couplings });
    expect(T.shape).toEqual([16, 16]);
    expectClose(
      lnZ(T, [11]),
      isingLnZ(
        couplings.map((g, k) => [-0.8 * g, [0], [k + 1]]),
        [11],
      ),
    );
  });

  test("one coupling at a distance of 5 makes independent chains", () => {
    expectClose(chainLnZ(isingChain({ beta: 0.9, couplings: [0, 0, 0, 0, 1] })).lnZ, Math.log(2 * Math.cosh(0.9)));
  });

  test("a cold chain has the energy of its ground state, or is refused", () => {
    expectClose(chainLnZ(isingChain({ beta: 1000, couplings: [-1] })).lnZ, 1000);
    for (const beta of [200, 300, 400, 1000]) {
      expect(() => chainLnZ(isingChain({ beta, couplings: [-1, 0.6] }))).toThrow(/too many orders of magnitude/);
    }
  });

  test("a defective matrix has its eigenvalue, and one whose powers vanish is refused", () => {
    const jordan = (value) => ({ T: tensor(Float64Array.of(value, 1, 0, value), { shape: [2, 2] }) });
    expectClose(chainLnZ(jordan(3)).lnZ, Math.log(3));
    expect(() => chainLnZ(jordan(0))).toThrow(/Z is zero/);
  });
});

describe("the square lattice", () => {
  const extents = [3, 4];
  const ising = (beta, h) => isingLnZ([[beta * h, [0, 0]], ...pairs(beta, [1, 0], [0, 1])], extents);

  test.each([
    ["K^delta", isingDelta],
    ["K^sym", isingSymmetric],
  ])("%s and its impurity, in a field", (_, model) => {
    const { T, dT } = model({ beta: 0.37, h: 0.2 });
    expectClose(lnZ(T, extents), ising(0.37, 0.2));
    const slope = (ising(0.37 + 1e-5, 0.2) - ising(0.37 - 1e-5, 0.2)) / 2e-5;
    expectClose((12 * network(T, extents, { 0: dT })) / network(T, extents), slope, 1e-8);
  });

  test("J1-J2 and J1-J3", () => {
    const nearest = pairs(0.3, [1, 0], [0, 1]);
    const [second, third] = [j1j2({ J1: 0.3, J2: -0.2 }).T, j1j3({ J1: 0.3, J3: -0.2 }).T];
    expect(second.shape).toEqual([4, 2, 4, 2]);
    expect(third.shape).toEqual([4, 4, 4, 4]);
    expectClose(lnZ(second, extents), isingLnZ([...nearest, ...pairs(-0.2, [1, 1], [1, -1])], extents));
    expectClose(lnZ(third, [3, 5]), isingLnZ([...nearest, ...pairs(-0.2, [2, 0], [0, 2])], [3, 5]));
  });

  test("twelve couplings", () => {
    const spins = {
      J1x: "11 21",
      J1y: "11 12",
      J2a: "00 11",
      J2b: "12 21",
      g3a: "00 21",
      g3b: "00 12",
      t8: "00 21 12",
      t6a: "00 11 21",
      t6b: "00 11 12",
      t4: "11 21 12",
      f: "00 11 21 12",
    };
    const couplings = Object.fromEntries(Object.keys(spins).map((name, k) => [name, 0.3 * Math.sin(k + 1)]));
    const terms = Object.entries(spins).map(([name, text]) => [couplings[name], ...points(text)]);
    const { T } = twelveCouplings({ h: 0.05, ...couplings });
    expect(T.shape).toEqual([4, 4, 4, 4]);
    expectClose(lnZ(T, [3, 5]), isingLnZ([[4 * 0.05, [0, 0]], ...terms], [3, 5]));
  });
});

describe("the symmetric gauge", () => {
  const { T } = isingDelta({ beta: 0.44 });

  test("the asymmetry of one entry that has four orders is 3/4 + 3 × 1/4", () => {
    expectClose(asymmetry({ T: tensor(new Float64Array(16).with(1, 1), { shape: [2, 2, 2, 2] }) }).result, 1.5);
  });

  test("the search makes entries equal that differ by an order of the legs, and repeats with its seed", () => {
    const [one, again, other] = [1, 1, 2].map((seed) => symmetrise({ T, seed }));
    expect(one.converged).toBe(true);
    const { data } = one.T.toDense();
    const sorted = (code) => 2 ** code.toString(2).replaceAll("0", "").length - 1;
    for (const [code, entry] of data.entries()) expect(entry).toBeCloseTo(data[sorted(code)], 6);
    expect(again.T.toArray()).toEqual(one.T.toArray());
    expect(other.T.toArray()).not.toEqual(one.T.toArray());
    expect(regauge({ T, A: one.gauge }).T.toArray()).toEqual(one.T.toArray());
  });

  test("an antiferromagnet has no real symmetric gauge, which is reported, and its Z is kept", () => {
    const given = isingDelta({ beta: -0.44 }).T;
    const found = symmetrise({ T: given, starts: 2 });
    expect(found.converged).toBe(false);
    expectClose(network(found.T, [3, 3]), network(given, [3, 3]), 1e-10);
  });

  test.each([
    [{ starts: 0 }, /at least one start/],
    [{ tol: 0 }, /tol must be positive/],
    [{ T: tensor(new Float64Array(16), { shape: [2, 2, 2, 2] }) }, /is zero/],
  ])("bad argument %# is refused", (bad, message) => {
    expect(() => symmetrise({ T, ...bad })).toThrow(message);
  });
});

describe("the Z2 gauge theory", () => {
  test.each([
    ["delta", 0.5, [3, 2, 1]],
    ["delta", -0.3, [1, 3, 2]],
    ["exp", 0.5, [3, 2, 1]],
    ["exp", -0.3, [1, 3, 2]],
    ["exp", 0.8, [2, 1, 3]],
  ])("T^%s and its impurity at β = %f on %j", (form, beta, extents) => {
    const { T, dT } = z2Gauge({ beta, form });
    const exact = z2Sums(beta, extents);
    expect(T.shape).toEqual([4, 4, 4, 4, 4, 4]);
    expectClose(lnZ(T, extents) / 6, exact.lnZ);
    expectClose(network(T, extents, { 0: dT }) / network(T, extents), exact.slope);
  });

  test("another form is refused", () => {
    expect(() => z2Gauge({ beta: 1, form: "taylor" })).toThrow(/"delta" or "exp", not taylor/);
  });

  test("a slab of any tensor is its lattice of two layers", () => {
    const [T, dT] = [1, 2].map((seed) =>
      random(
        [4, 2, 3, 4, 2, 3].map((size) => space(size)),
        { seed },
      ),
    );
    const merged = slab({ T, dT });
    expect(merged.T.shape).toEqual([4, 9, 4, 9]);
    expectClose(network(merged.T, [3, 2]), network(T, [2, 3, 2]), 1e-10);
    expectClose(network(merged.T, [3, 2], { 0: merged.dT }), 2 * network(T, [2, 3, 2], { 0: dT }), 1e-10);
  });
});
