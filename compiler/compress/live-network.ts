import { memoryCap } from "../../runtime/memory.js";
import { withSettings } from "../../runtime/settings.js";
import { fuse } from "../../runtime/shaping/fuse.js";
import { exchangeBit } from "../../runtime/symmetry.js";
import type { Tensor } from "../../runtime/tensor.js";
import type { WrittenProduct } from "../network/check.js";
import { contractNetwork } from "../network/run-time.js";
import type { Operand, Piece } from "./pieces.js";
import { indicesOf, type Site } from "./sites.js";

type Marks = Pick<WrittenProduct, "swaps" | "metric" | "sums">;

/** The cap is handed out in this many shares, since each new cap binds a contraction anew. */
const SHARES = 32;

/** The tensors that are left of a product. Their word, in the order of their numbers and times `sign`, is its value. */
export class LiveNetwork {
  sign = 1;
  private readonly nodes: (Operand | undefined)[] = [];
  /** The nodes of each summed index. */
  private readonly ends = new Map<string, number[]>();
  private readonly cap = memoryCap();
  private bytes = 0;

  constructor(
    sites: readonly Site[],
    pieces: readonly Piece[],
    private readonly output: readonly string[],
    readonly newIndex: () => string,
  ) {
    const waiting = [...pieces];
    for (const piece of sites.flatMap((site) => site.pieces)) {
      const at = waiting.indexOf(piece);
      this.pass(piece, waiting.slice(0, at));
      waiting.splice(at, 1);
    }
    for (const [number, { indices }] of sites.entries()) for (const index of indices) this.link(index, number);
    const fused = new Map<string, string>();
    const formed = sites.map((site, number) => this.form(site, number, fused));
    this.ends.clear();
    for (const [number, node] of formed.entries()) this.set(number, node);
  }

  node(number: number): Operand {
    return this.nodes[number] as Operand;
  }

  /** The indices that lead to each neighbour. */
  bondsOf(number: number, indices = this.node(number).indices): Map<number, string[]> {
    const bonds = new Map<number, string[]>();
    for (const index of indices) {
      const other = this.ends.get(index)?.find((end) => end !== number);
      if (other !== undefined) bonds.set(other, [...(bonds.get(other) ?? []), index]);
    }
    return bonds;
  }

  /** Puts a tensor of the same parity in the place of a node. */
  set(number: number, node: Operand | undefined): void {
    const old = this.nodes[number];
    for (const index of old?.indices ?? [])
      this.ends.set(index, this.ends.get(index)?.filter((end) => end !== number) ?? []);
    for (const index of node?.indices ?? []) this.link(index, number);
    this.bytes += (node?.tensor.data.byteLength ?? 0) - (old?.tensor.data.byteLength ?? 0);
    this.nodes[number] = node;
  }

  merge(into: number, from: number): void {
    const [first, second] = [Math.min(into, from), Math.max(into, from)];
    this.pass(this.node(from), this.nodes.slice(first + 1, second));
    const operands = [this.node(first), this.node(second)];
    const bond = this.bondsOf(into).get(from) ?? [];
    const kept = [...new Set(operands.flatMap(({ indices }) => indices))].filter((index) => !bond.includes(index));
    const merged = this.contract(operands, kept);
    this.set(from, undefined);
    this.set(into, merged);
  }

  /** Once one node is left. */
  result(): Tensor {
    return this.contract([this.nodes.find(Boolean) as Operand], this.output).tensor;
  }

  /** An exact product, in the memory that the other nodes leave. */
  contract(operands: readonly Operand[], output: readonly string[], marks: Marks = {}): Operand {
    const tensors = operands.map(({ tensor }) => tensor);
    const factors = operands.map(({ indices, conj }) => ({ name: "part", indices, conj }));
    const share = this.cap / SHARES;
    const own = [...new Set(tensors)].filter((tensor) => this.nodes.some((node) => node?.tensor === tensor));
    const others = own.reduce((bytes, { data }) => bytes - data.byteLength, this.bytes);
    const memory = Math.max(1, this.cap - Math.max(1, Math.ceil(others / share)) * share);
    const tensor = withSettings({ memory }, () => contractNetwork({ factors, output, ...marks }, tensors));
    return { tensor, indices: output };
  }

  /** The legs of a graded bond become one, since every leg multiplies the number of blocks. */
  private form(site: Site, number: number, fused: Map<string, string>): Operand {
    const bonds = [...this.bondsOf(number, site.indices.toSorted()).values()];
    const groups = [...site.indices.filter((index) => !this.ends.has(index)).map((index) => [index]), ...bonds];
    const dressed = site.pieces.map((piece) => {
      const twin = site.pieces.find((other) => other !== piece);
      const needed = [...site.indices, ...(twin ? indicesOf(twin) : [])];
      const kept = twin ? indicesOf(piece).filter((index) => needed.includes(index)) : groups.flat();
      const swaps = piece.twists.map((index): [string, string] => [index, index]);
      const sums = indicesOf(piece).filter((index) => !needed.includes(index) && isPlainOn(piece, index));
      return this.contract([piece, ...piece.attached], kept, { swaps, sums });
    });
    const { tensor } = this.contract(dressed, groups.flat());
    const indices = groups.map(([first, second]) => {
      if (second !== undefined && !fused.has(first)) fused.set(first, this.newIndex());
      return fused.get(first) ?? first;
    });
    const counts = groups.map(({ length }) => length);
    return { tensor: fuse(tensor, counts), indices };
  }

  private link(index: string, number: number): void {
    if (!this.output.includes(index)) this.ends.set(index, [...(this.ends.get(index) ?? []), number]);
  }

  /** Pays for moving one tensor past others. */
  private pass({ tensor }: Operand, others: readonly (Operand | undefined)[]): void {
    if (tensor.structure.parity === 0) return;
    for (const other of others)
      if (other && exchangeBit(tensor.structure.parity, other.tensor.structure.parity)) this.sign = -this.sign;
  }
}

function isPlainOn({ tensor, indices }: Piece, index: string): boolean {
  return !tensor.legs[indices.indexOf(index)]?.space.symmetry;
}
