/**
 * An operator as a network on a tree. The sites are taken from the leaves up. At each, the coefficients form a matrix
 * between what the terms do below its bond and what they do beyond, and the rank of that matrix is the size of the bond.
 *
 * Every tensor is even, and the bonds of its children close for free in ascending order. So the network is the product
 * of each term's factors in the order in which the sites are taken, and sorting the factors gives the only signs.
 */
import { WickError } from "../errors.js";
import { Scalar } from "../scalar.js";
import { bra, ket, type Space, space } from "../space.js";
import { type Charge, formatCharge } from "../symmetry.js";
import type { Tensor } from "../tensor.js";
import { type Entry, tensorOfEntries } from "./entries.js";
import { Operator, type OperatorLike } from "./operator.js";
import { type MatrixTerm, SiteMatrices, type SiteMatrix } from "./site-matrices.js";
import { log2Size, SparseMatrix } from "./sparse-rank.js";

/** Coefficients that are more than so many powers of 2 from 1 get a unit of their own. */
const NEAR_ONE = 16;

/** A linked list. Equal ones are identical. */
interface Chain<Item> {
  readonly id: number;
  readonly site: number;
  readonly item: Item;
  readonly rest: Chain<Item> | undefined;
}

/** What remains of a term: its states on the bonds that are still open, latest first, and its factors to come. */
interface Remainder {
  readonly states: Chain<number> | undefined;
  readonly factors: Chain<SiteMatrix> | undefined;
}

/** What a term does below a bond: a state for each child's bond, and a matrix on the site. */
interface Action {
  readonly states: readonly number[];
  readonly matrix: SiteMatrix;
}

/** A state of a bond, as a sum of actions. */
type Meaning = readonly (readonly [Action, Scalar])[];

interface Bond {
  readonly space: Space;
  /** The state that stands for doing nothing. It is there wherever a term needs it. */
  readonly idle: number;
}

/**
 * The tensor of a site has a ket for each child, in ascending order, or one of size 1 at a leaf. Then come the site's ket
 * and bra, and a bra to its parent. At the root, whose parent is -1, that has one state, with the operator's charge.
 */
export function operatorTree(op: OperatorLike, spaces: readonly Space[], parents: readonly number[]): Tensor[] {
  if (parents.length !== spaces.length) {
    throw new WickError("bad-graph", `a tree of ${spaces.length} sites needs as many parents, not ${parents.length}`);
  }
  return new TreeBuilder(new SiteMatrices(Operator.of(op), spaces), spaces, parents).tensors();
}

class TreeBuilder {
  private readonly children: number[][];
  private readonly order: number[];
  private readonly ranks: number[] = [];
  private readonly bonds: Bond[] = [];
  /** For each site, the terms that it is the next to change. */
  private readonly waiting: (readonly [Remainder, Scalar])[][];
  private waitingCount = 0;
  /** The factor of all terms that the root holds. */
  private unit = Scalar.of(1);
  private readonly interned = new Map<string, object>();

  constructor(
    private readonly matrices: SiteMatrices,
    private readonly spaces: readonly Space[],
    private readonly parents: readonly number[],
  ) {
    this.children = parents.map(() => []);
    for (const [site, parent] of parents.entries()) this.children[parent]?.push(site);
    this.order = leavesFirst(parents, this.children);
    for (const [rank, site] of this.order.entries()) this.ranks[site] = rank;
    this.waiting = parents.map(() => []);
  }

  tensors(): Tensor[] {
    const terms = this.matrices.terms((site) => this.ranks[site]);
    this.checkOneCharge(terms);
    this.unit = unitOf(terms);
    for (const { factors: all, coefficient } of terms) {
      const factors = all.reduceRight<Remainder["factors"]>(
        (rest, { site, matrix }) => this.chain(`f${matrix.id}`, site, matrix, rest),
        undefined,
      );
      this.enqueue({ states: undefined, factors }, coefficient.over(this.unit));
    }
    const tensors = new Array<Tensor>(this.order.length);
    for (const site of this.order) tensors[site] = this.absorb(site);
    return tensors;
  }

  private checkOneCharge(terms: readonly MatrixTerm[]): void {
    const { matrices } = this;
    const usual = terms.find(({ charge }) => String(charge) === String(matrices.neutral)) ?? terms[0];
    if (!usual) return;
    matrices.checkCharges(
      terms,
      usual.charge,
      `, but ${usual.text || "the constant"} has ${formatCharge(usual.charge)}`,
    );
  }

  private enqueue(remainder: Remainder, coefficient: Scalar): void {
    const { ranks, order } = this;
    const { states, factors } = remainder;
    const last = order.length - 1;
    const next = Math.min(states ? ranks[this.parents[states.site]] : last, factors ? ranks[factors.site] : last);
    this.waiting[order[next]].push([remainder, coefficient]);
    this.waitingCount++;
  }

  /** Makes the tensor of a site, and passes on what remains of its terms. */
  private absorb(site: number): Tensor {
    const matrix = new SparseMatrix<Action, Remainder>();
    for (const [remainder, coefficient] of this.waiting[site]) matrix.add(...this.split(site, remainder), coefficient);
    this.waitingCount -= this.waiting[site].length;
    this.waiting[site] = [];
    const parts = matrix.takeApart();
    const meanings = parts.map(({ column }) => column);
    const isRoot = this.parents[site] < 0;
    if (this.waitingCount > 0) meanings.unshift([[this.split(site, NOTHING)[0], Scalar.of(1)]]);
    // Where all terms have cancelled, the bond has one state that means zero.
    if (meanings.length === 0) meanings.push([]);

    const charges = meanings.map((meaning) => this.chargeOf(site, meaning));
    const { space: own, places } = this.spaceOf(charges);
    this.bonds[site] = { space: own, idle: places[0] };
    const first = meanings.length - parts.length;
    for (const [part, { row }] of isRoot ? [] : parts.entries()) {
      const state = places[first + part];
      for (const [{ states, factors }, coefficient] of row) {
        this.enqueue({ states: this.chain(`s${state}`, site, state, states), factors }, coefficient);
      }
    }
    return this.tensorOf(site, meanings, places);
  }

  private split(site: number, remainder: Remainder): [Action, Remainder] {
    let { states, factors } = remainder;
    const own = this.children[site].map((child) => this.bonds[child].idle);
    for (; states && this.parents[states.site] === site; states = states.rest) {
      own[this.children[site].indexOf(states.site)] = states.item;
    }
    const isHere = factors?.site === site;
    const matrix = factors && isHere ? factors.item : this.matrices.matrix({ site, word: [] });
    if (isHere) factors = factors?.rest;
    return [
      this.intern(`a${own} ${matrix.id}`, { states: own, matrix }),
      this.intern(`r${states?.id} ${factors?.id}`, { states, factors }),
    ];
  }

  private chargeOf(site: number, meaning: Meaning): Charge {
    if (meaning.length === 0) return this.matrices.neutral;
    const [[{ states, matrix }]] = meaning;
    return this.children[site].reduce((sum, child, at) => {
      const { space: own } = this.bonds[child];
      return this.matrices.added(sum, own.sectors[own.sectorOf(states[at])].charge);
    }, matrix.charge as Charge);
  }

  /** The space of states with these charges, and the place of each in it. */
  private spaceOf(charges: readonly Charge[]): { space: Space; places: number[] } {
    const { symmetry } = this.matrices;
    const compare = (a: Charge, b: Charge): number => a.reduce((order, part, at) => order || part - b[at], 0);
    const sorted = [...charges.keys()].sort((a, b) => compare(charges[a], charges[b]));
    const places: number[] = [];
    const sectors: [Charge, number][] = [];
    for (const [place, state] of sorted.entries()) {
      places[state] = place;
      const last = sectors.at(-1);
      if (last && compare(last[0], charges[state]) === 0) last[1]++;
      else sectors.push([charges[state], 1]);
    }
    return { space: symmetry ? space(symmetry, sectors) : space(charges.length), places };
  }

  private tensorOf(site: number, meanings: readonly Meaning[], places: readonly number[]): Tensor {
    const children = this.children[site].map((child) => this.bonds[child].space);
    const below = children.length > 0 ? children : [this.spaceOf([this.matrices.neutral]).space];
    const entries = new Map<string, Entry>();
    const unit = this.parents[site] < 0 ? this.unit : 1;
    for (const [state, meaning] of meanings.entries()) {
      for (const [{ states: own, matrix }, coefficient] of meaning) {
        for (const { row, column, value } of matrix.entries) {
          const states = [...(children.length > 0 ? own : [0]), row, column, places[state]];
          const key = String(states);
          const term = coefficient.times(value).times(unit);
          entries.set(key, { states, term: "", value: term.plus(entries.get(key)?.value ?? 0) });
        }
      }
    }
    const legs = [...below.map(ket), ket(this.spaces[site]), bra(this.spaces[site]), bra(this.bonds[site].space)];
    return tensorOfEntries(
      legs,
      [...entries.values()].filter(({ value }) => !value.isZero),
      "",
    );
  }

  private chain<Item>(label: string, site: number, item: Item, rest: Chain<Item> | undefined): Chain<Item> {
    return this.intern(`${label} ${site} ${rest?.id}`, { id: this.interned.size, site, item, rest });
  }

  /** The first letter of a key tells the type of its value. */
  private intern<Value extends object>(key: string, value: Value): Value {
    if (!this.interned.has(key)) this.interned.set(key, value);
    return this.interned.get(key) as Value;
  }
}

const NOTHING: Remainder = { states: undefined, factors: undefined };

/** The idle state of a bond has the weight 1. States of a very different weight would drown it, or drown in it. */
function unitOf(terms: readonly MatrixTerm[]): Scalar {
  let largest = Scalar.of(0);
  for (const { factors, coefficient } of terms) {
    if (factors.length > 0 && log2Size(coefficient) > log2Size(largest)) largest = coefficient;
  }
  return largest.isZero || Math.abs(log2Size(largest)) <= NEAR_ONE ? Scalar.of(1) : largest.abs();
}

/** Each site after all those below it, and the children of a site in ascending order. */
function leavesFirst(parents: readonly number[], children: readonly (readonly number[])[]): number[] {
  const stack = [...parents.keys()].filter((site) => parents[site] === -1);
  if (stack.length !== 1) {
    throw new WickError("bad-graph", `a tree has one root, whose parent is -1, but this one has ${stack.length}`);
  }
  const order: number[] = [];
  for (let site = stack.pop(); site !== undefined; site = stack.pop()) {
    order.push(site);
    stack.push(...children[site]);
  }
  if (order.length === parents.length) return order.reverse();
  const reached = new Set(order);
  const stray = parents.findIndex((_, site) => !reached.has(site));
  throw new WickError("bad-graph", `the parents of site ${stray} do not lead to the root`);
}
