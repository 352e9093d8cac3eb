// Contractions that reach every strategy of the kernels. Entries are small integers, so every sum is exact in any order.
import type { Network } from "../../compiler/network/network.js";
import type { Plan } from "../../compiler/plan/index.js";
import { bra, ket, type Leg, space, symmetry, Tensor } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { type Structure, structureOf } from "../../runtime/structure.js";
import { pick, randomNetwork, randomPlan, shuffled } from "../support/random-networks.js";
import { evaluate } from "../support/reference.js";
import { naiveProduct } from "./naive.js";

export interface Case {
  readonly name: string;
  readonly network: Network;
  readonly plan: Plan;
  /** In f64 or c128. */
  readonly tensors: readonly Tensor[];
  /** Dense (re, im) pairs. */
  readonly expected: Float64Array;
}

const ONE_STEP: Plan = { steps: [[0, 1]] };

function filled(stream: Random, structure: Structure, complex: boolean): Tensor {
  const data = new Float64Array(structure.size * (complex ? 2 : 1));
  for (let at = 0; at < data.length; at++) data[at] = (1 + stream.below(3)) * (stream.below(2) ? 1 : -1);
  return new Tensor(structure, complex ? "c128" : "f64", data);
}

export function denseCase(stream: Random, equation: string, sizes: Record<string, number>, complex: boolean): Case {
  const [left, right, output] = equation.split(/,|->/).map((labels) => [...labels]);
  const factors = [left, right].map((indices, t) => ({ name: `T${t}`, indices, conj: stream.below(3) === 0 }));
  const tensors = factors.map(({ indices }) =>
    filled(stream, structureOf(indices.map((index) => ket(space(sizes[index])))), complex),
  );
  const network = { factors, output };
  const name = `${equation} ${JSON.stringify(sizes)}`;
  return { name, network, plan: ONE_STEP, tensors, expected: naiveProduct(network, tensors, sizes) };
}

/** Every height and breadth up to two tiles and one, with the result stored either way. */
export function edgeCases(tileRows: number, tileColumns: number, complex: boolean): Case[] {
  const stream = new Random(1);
  const cases: Case[] = [];
  for (let i = 1; i <= 2 * tileRows + 1; i++) {
    for (let j = 1; j <= 2 * tileColumns + 1; j++) {
      const equation = pick(stream, ["ik,kj->ij", "ik,kj->ij", "ki,kj->ij", "ik,jk->ij", "ki,jk->ji"]);
      cases.push(denseCase(stream, equation, { i, j, k: 33 + stream.below(8) }, complex));
      // Small blocks are copied and not packed, unless they come in batches.
      const batched = equation.replace(/\w+/g, "b$&");
      cases.push(denseCase(stream, batched, { b: 2, i, j, k: 9 + stream.below(8) }, complex));
    }
  }
  return cases;
}

const SHAPES: [string, Record<string, number>][] = [
  ["ik,kj->ij", { i: 270, j: 67, k: 135 }],
  ["ik,kj->ij", { i: 300, j: 290, k: 5 }],
  ["ik,kj->ij", { i: 3, j: 9000, k: 6 }],
  ["ik,jk->ij", { i: 5, j: 7, k: 9000 }],
  ["akb,ki->iba", { a: 48, b: 24, k: 12, i: 24 }],
  ["akb,ki->iba", { a: 37, b: 35, k: 9, i: 10 }],
  ["akb,ki->iba", { a: 144, b: 10, k: 9, i: 10 }],
  ["akb,ki->iba", { a: 24, b: 24, k: 12, i: 10 }],
  ["ackb,ki->ibca", { a: 6, b: 16, c: 8, k: 12, i: 10 }],
  ["ackb,ki->ibca", { a: 12, b: 16, c: 4, k: 12, i: 10 }],
  ["zakb,zki->ziba", { z: 2, a: 12, b: 4, k: 12, i: 60 }],
  ["ikl,ljk->ij", { i: 13, j: 18, k: 37, l: 35 }],
  ["bik,bkj->bij", { b: 40, i: 17, j: 25, k: 19 }],
  ["ibk,kjb->jbi", { b: 5, i: 33, j: 26, k: 21 }],
  ["aibjc,klij->akblc", { a: 16, b: 8, c: 64, i: 2, j: 2, k: 2, l: 2 }],
  ["ik,kj->ij", { i: 700, j: 48, k: 9 }],
  ["akclb,kli->iacb", { a: 3, c: 47, b: 3, k: 2, l: 3, i: 4 }],
  ["ij,->ji", { i: 101, j: 77 }],
  ["ij,ji->", { i: 101, j: 77 }],
  ["ij,j->ij", { i: 90, j: 71 }],
  ["ij,j->i", { i: 900, j: 701 }],
  ["ij,i->j", { i: 90, j: 71 }],
  ["i,j->ij", { i: 70, j: 93 }],
  ["iij,jk->k", { i: 9, j: 21, k: 14 }],
  ["ik,kj->ij", { i: 4, j: 5, k: 0 }],
];

/** Legs in any order, as rows, columns, depths and batches. */
function randomDense(stream: Random, complex: boolean): Case {
  const extents = pick(stream, [[2], [1, 2, 3, 4, 5], [4, 8, 16, 24], [3, 7, 13, 33, 37, 70]]);
  const sizes: Record<string, number> = {};
  const tensors: string[][] = [[], [], []];
  let volume = 1;
  for (const label of "abcdefghijklmn".slice(0, 3 + stream.below(12))) {
    const size = pick(stream, extents);
    if (volume * size > 150_000) continue;
    volume *= size;
    sizes[label] = size;
    const number = Object.keys(sizes).length - 1;
    const lacking = number < 3 ? number : pick(stream, [0, 0, 1, 1, 2, 2, -1]);
    for (const side of [0, 1, 2]) if (side !== lacking) tensors[side].push(label);
  }
  const [left, right, output] = tensors.map((labels) => shuffled(stream, labels).join(""));
  return denseCase(stream, `${left},${right}->${output}`, sizes, complex);
}

/** Two fermionic tensors, each leg given by the sizes of its sectors. */
function gradedPair(stream: Random, group: string, legs: Record<string, number[]>, complex: boolean): Case {
  const spaceOf = (label: string) =>
    space(
      symmetry(group),
      legs[label].map((size, charge) => [charge, size]),
    );
  const labels = Object.keys(legs);
  const own = ["abcklm", "klmxyz"].map((some) => labels.filter((label) => some.includes(label)));
  const factors = own.map((indices, t) => ({
    name: `T${t}`,
    indices: shuffled(stream, indices),
    conj: stream.below(3) === 0,
  }));
  const tensors = factors.map(({ indices, conj }, t) => {
    const legOf = (label: string): Leg =>
      (("abc".includes(label) || (t === 1 && "klm".includes(label))) !== conj ? ket : bra)(spaceOf(label));
    return filled(stream, structureOf(indices.map(legOf), [stream.below(2)]), complex);
  });
  const open = labels.filter((label) => !"klm".includes(label));
  const network = { factors, output: shuffled(stream, open) };
  const name = `${group} ${JSON.stringify(legs)}`;
  return { name, network, plan: ONE_STEP, tensors, expected: evaluate(network, tensors) };
}

const [Z2, U1] = ["Z2(p) swap p", "U1(n) swap n"];
// biome-ignore format: one case a line
const GRADED: [string, Record<string, number[]>][] = [
  [Z2, { a: [2, 2], b: [4, 3], k: [3, 4], l: [2, 3], x: [2, 2], y: [5, 4] }],
  [Z2, { a: [3, 2], k: [3, 4], l: [2, 3], x: [13, 12], y: [11, 10] }],
  [Z2, { a: [5, 4], b: [4, 4], k: [5, 6], l: [4, 4], x: [4, 4], y: [6, 7] }],
  [Z2, { a: [9, 7], k: [5, 4], l: [4, 5], m: [2, 2], x: [16, 11] }],
  [Z2, { a: [4, 4], b: [4, 3], c: [3, 4], k: [1, 2], l: [1, 1], m: [2, 1], x: [4, 4], y: [3, 4], z: [4, 3] }],
  [Z2, { a: [70, 61], k: [66, 71], x: [59, 72] }],
  [U1, { a: [1, 1, 1], b: [1, 2, 1], k: [1, 2, 1], l: [1, 1, 2], m: [1, 2, 1], x: [1, 1, 1], y: [2, 1, 1] }],
  [U1, { a: [2, 3, 2], b: [1, 4, 2], k: [3, 5, 2], l: [2, 3, 2], x: [2, 4, 3], y: [3, 3, 1] }],
  [U1, { a: [3, 4, 2, 5, 3, 2], k: [6, 5], x: [9, 4] }],
];

function randomGraded(stream: Random, complex: boolean): Case {
  const limits = { factors: 3, indices: 6, sectorSize: 1 + stream.below(6), volume: 20_000 };
  const { network, tensors: drawn } = randomNetwork(stream, limits, "f64");
  const tensors = drawn.map(({ structure }) => filled(stream, structure, complex));
  const plan = randomPlan(stream, tensors.length);
  return { name: JSON.stringify(network), network, plan, tensors, expected: evaluate(network, tensors) };
}

export function strategyCases(complex: boolean): Case[] {
  const stream = new Random(complex ? 2 : 3);
  return [
    ...SHAPES.map(([equation, sizes]) => denseCase(stream, equation, sizes, complex)),
    ...Array.from({ length: 40 }, () => randomDense(stream, complex)),
    ...GRADED.map(([group, legs]) => gradedPair(stream, group, legs, complex)),
    ...Array.from({ length: 40 }, () => randomGraded(stream, complex)),
  ];
}
