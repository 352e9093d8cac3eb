/** What one side of a bond looks like from that bond: the R of a QR factorisation of the tree of tensors behind it. */
import { ELEMENTS } from "../../runtime/element.js";
import { gramSvd, qr } from "../../runtime/factorisations/index.js";
import type { LiveNetwork } from "./live-network.js";
import type { Operand } from "./pieces.js";

/** In elements. From `quick` on a Gram tensor is quicker than QR, and from `precise` on that outweighs the lost digits. */
const LEAST_FOR_GRAM = { quick: 2 ** 13, precise: 2 ** 20 };

/** A node of so many elements, and so many times those of the bond's own, ends its branch: it would take most of the time. */
const BULKY = { elements: 2 ** 18, times: 4 };

/** QR holds its matrix unfolded, and Q both unfolded and folded. */
const COPIES_FOR_QR = 4;

/** What a product needs beside its result, as a share of it. */
const WORKING_SHARE = 0.5;

/** One new index takes the place of a bond's. */
export function replaced(indices: readonly string[], bond: readonly string[], added: string): string[] {
  return indices.flatMap((index) => (index === bond[0] ? [added] : bond.includes(index) ? [] : [index]));
}

export class Roots {
  /** Whether some root came from a Gram tensor, with half the digits, that would not if it had to be precise. */
  isRough = false;
  private readonly children = new Map<number, number[]>();

  /** The trees of the two `ends` reach `depth` bonds further, and share no node. */
  constructor(
    private readonly network: LiveNetwork,
    ends: readonly number[],
    depth: number,
    private readonly isPrecise: boolean,
  ) {
    const { children } = this;
    const sizeOf = (node: number): number => network.node(node).tensor.structure.size;
    const largest = Math.max(BULKY.elements, BULKY.times * Math.max(...ends.map(sizeOf)));
    for (const end of ends) children.set(end, []);
    for (let level = ends, done = 0; done < depth && level.length > 0; done++) {
      level = level.flatMap((node) => {
        const own = [...network.bondsOf(node).keys()].filter((other) => !children.has(other));
        for (const child of own) children.set(child, []);
        children.set(node, own);
        return own.filter((child) => sizeOf(child) <= largest);
      });
    }
  }

  /** Has the legs [row, bond...]. */
  of(number: number, bond: readonly string[]): Operand {
    const { network } = this;
    const node = network.node(number);
    const weighted = this.weighted(number);
    const { size, shape } = weighted.tensor.structure;
    const columns = bond.reduce((total, index) => total * shape[weighted.indices.indexOf(index)], 1);
    const isTall = shape.reduce((total, own) => total * own, 1) >= 2 * columns ** 2;
    const isQuicker =
      isTall && size >= LEAST_FOR_GRAM[this.isPrecise ? "precise" : "quick"] && ELEMENTS[network.type].bits === 64;
    this.isRough ||= isQuicker && size < LEAST_FOR_GRAM.precise;
    const fits = network.hasRoom(COPIES_FOR_QR * weighted.tensor.data.byteLength);
    const root = isQuicker || (isTall && !fits) ? this.byGram(weighted, bond) : this.byQr(weighted, bond);
    if (weighted !== node) network.release(weighted);
    return root;
  }

  /** A node times the roots of its children. It goes without them if the cap has no room for a copy. */
  private weighted(number: number): Operand {
    const { network } = this;
    const [node, bonds] = [network.node(number), network.bondsOf(number)];
    const hasRoomFor = (copies: number): boolean =>
      network.hasRoom((copies + WORKING_SHARE) * node.tensor.data.byteLength);
    if (!hasRoomFor(1)) return node;
    const roots = (this.children.get(number) ?? []).map((child) => this.of(child, bonds.get(child) ?? []));
    // Pairs need no search for an order, but only one whole product can be sliced.
    const groups = hasRoomFor(2) || roots.length === 0 ? roots.map((root) => [root]) : [roots];
    let weighted = node;
    for (const group of groups) {
      let { indices } = weighted;
      for (const {
        indices: [row, ...bond],
      } of group)
        indices = replaced(indices, bond, row);
      const next = network.contract([...group, weighted], indices);
      if (weighted !== node) network.release(weighted);
      weighted = next;
    }
    return weighted;
  }

  private byQr(operand: Operand, bond: readonly string[]): Operand {
    const rows = operand.indices.filter((index) => !bond.includes(index));
    const { right } = qr(this.network.contract([operand], [...rows, ...bond]).tensor, rows.length);
    return { tensor: right, indices: [this.network.newIndex(), ...bond] };
  }

  private byGram(operand: Operand, bond: readonly string[]): Operand {
    const { network } = this;
    const images = bond.map(network.newIndex);
    const mirrored = operand.indices.map((index) => images[bond.indexOf(index)] ?? index);
    const metric = operand.indices.filter((index) => !bond.includes(index));
    const factors = [{ tensor: operand.tensor, indices: mirrored, conj: true }, operand];
    const gram = network.contract(factors, [...images.toReversed(), ...bond], { metric });
    const { factor, values } = gramSvd(gram.tensor, { side: "right" });
    const indices = [network.newIndex(), ...bond];
    return network.contract(
      [
        { tensor: values, indices: [indices[0]] },
        { tensor: factor, indices },
      ],
      indices,
    );
  }
}
