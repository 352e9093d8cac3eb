import { expect, test } from "vitest";
import { annihilate, create, operatorTensor, operatorTree, productTerms, Random } from "../../runtime/index.js";
import { vacuum } from "../../runtime/shaping/index.js";
import { shuffled } from "../support/random-networks.js";
import { complexEntries, expectEntries } from "../support/reference.js";
import { codeOf, contract, range, Spinless, sum } from "./support.js";

test.each(range(12))("fermions on random tree %i give the operator's own tensor", (seed) => {
  const draws = new Random(seed);
  const sites = shuffled(draws, range(5));
  const parents = [];
  for (const [at, site] of sites.entries()) parents[site] = at === 0 ? -1 : sites[draws.below(at)];
  const letter = () => (draws.below(2) ? create : annihilate)(draws.below(5));
  const word = (k) => range(2 * (k % 3)).reduce((all) => all.times(letter()), sum([]).plus(draws.normal()));
  const H = sum(range(25).map(word));
  const spaces = sites.map(() => Spinless);

  const one = vacuum(Spinless);
  const factors = operatorTree(H, spaces, parents).flatMap((W, v) => {
    const children = range(5).flatMap((w) => (parents[w] === v ? [`b${w}`] : []));
    const ends = [...(children.length ? [] : [[[`e${v}`], one, true]]), ...(parents[v] < 0 ? [[[`b${v}`], one]] : [])];
    return [[[...(children.length ? children : [`e${v}`]), `s${v}`, `t${v}`, `b${v}`], W], ...ends];
  });
  const output = [...range(5).map((v) => `s${v}`), ...range(5).map((v) => `t${4 - v}`)];
  expectEntries(contract(factors, output), complexEntries(operatorTensor(H, spaces)));
});

test("product terms take the sign of sorting by site", () => {
  const [{ coefficient, sites, factors }] = productTerms(create(4).times(annihilate(1)).times(3));
  expect([coefficient.re, sites, factors.map(String)]).toEqual([-3, [1, 4], ["c(0)", "c†(0)"]]);
});

test("parents that form no tree are refused", () => {
  for (const parents of [[-1, -1, 0], [1, 0, -1], [-1, 0, 7], [-1]]) {
    expect(codeOf(() => operatorTree(1, [Spinless, Spinless, Spinless], parents))).toBe("bad-graph");
  }
});
