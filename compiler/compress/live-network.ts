import { commonType, type ElementType } from "../../runtime/element.js";
import { memoryCap, release, usage } from "../../runtime/memory.js";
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

/** Binding takes longer than arithmetic for a tensor with this many blocks of so few elements each. */
const FRAGMENTED = { blocks: 256, elements: 64 };

/** The tensors that are left of a product. Their word, in the order of their numbers and times `sign`, is its value. */
export class LiveNetwork {
  sign = 1;
  readonly type: ElementType;
  private readonly nodes: (Operand | undefined)[] = [];
  /** The nodes of each summed index. */
  private readonly ends = new Map<string, number[]>();
  private readonly cap = memoryCap();
  /** The caller's buffers, which stay alive throughout. */
  private readonly borrowed = new Set<ArrayBufferLike>();
  private bytes = 0;

  constructor(
    sites: readonly Site[],
    pieces: readonly Piece[],
    private readonly output: readonly string[],
    readonly newIndex: () => string,
  ) {
    const inputs = pieces.flatMap((piece) => [piece, ...piece.attached]).map(({ tensor }) => tensor);
    this.type = inputs.map(({ type }) => type).reduce(commonType);
    for (const { data } of new Set(inputs)) {
      this.borrowed.add(data.buffer);
      this.bytes += data.byteLength;
    }
    const waiting = [...pieces];
    for (const piece of sites.flatMap((site) => site.pieces)) {
      const at = waiting.indexOf(piece);
      this.pass(piece, waiting.slice(0, at));
      waiting.splice(at, 1);
    }
    for (const [number, { indices }] of sites.entries()) for (const index of indices) this.link(index, number);
    const fused = new Map<string, string>();
    const formed = sites.map((site, number) => {
      const node = this.form(site, number, fused);
      this.bytes += this.bytesOf(node);
      return node;
    });
    this.ends.clear();
    for (const [number, node] of formed.entries()) {
      this.nodes[number] = node;
      for (const index of node.indices) this.link(index, number);
    }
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
    this.bytes += this.bytesOf(node) - this.bytesOf(old);
    this.nodes[number] = node;
    if (old && old.tensor.data.buffer !== node?.tensor.data.buffer) this.release(old);
  }

  /** Frees a tensor that nothing will read again, without waiting for the collector. */
  release({ tensor }: Operand): void {
    if (!this.borrowed.has(tensor.data.buffer)) release(tensor.data);
  }

  hasRoom(bytes: number): boolean {
    return this.bytes + bytes <= this.cap;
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
    const { blockCount, size } = merged.tensor.structure;
    if (blockCount < FRAGMENTED.blocks || size > FRAGMENTED.elements * blockCount) return;
    for (const [other, own] of this.bondsOf(into)) if (own.length > 1) this.fuseBond([into, other], own);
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
    const others = operands.reduce(
      (bytes, own) => bytes - (this.nodes.includes(own) ? this.bytesOf(own) : 0),
      this.bytes,
    );
    const memory = Math.max(1, this.cap - Math.max(1, Math.ceil(others / share)) * share);
    const before = usage.peakBytes;
    usage.reset();
    try {
      const tensor = withSettings({ memory }, () => contractNetwork({ factors, output, ...marks }, tensors));
      return { tensor, indices: output };
    } finally {
      usage.peakBytes = Math.max(before, others + usage.peakBytes);
    }
  }

  private bytesOf(node: Operand | undefined): number {
    return !node || this.borrowed.has(node.tensor.data.buffer) ? 0 : node.tensor.data.byteLength;
  }

  private fuseBond(ends: readonly number[], bond: readonly string[]): void {
    const index = this.newIndex();
    for (const end of ends) {
      const rest = this.node(end).indices.filter((own) => !bond.includes(own));
      this.set(end, this.contract([this.node(end)], [...rest, ...bond]));
      const tensor = fuse(this.node(end).tensor, [...rest.map(() => 1), bond.length]);
      this.set(end, { tensor, indices: [...rest, index] });
    }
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
    const node = { tensor: fuse(tensor, counts), indices };
    if (node.tensor.data.buffer !== tensor.data.buffer) this.release({ tensor, indices });
    return node;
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
