/** What one side of a bond looks like from that bond: the R of a QR factorisation of the tree of tensors behind it. */
import { gramSvd, qr } from "../../runtime/factorisations/index.js";
import type { LiveNetwork } from "./live-network.js";
import type { Operand } from "./pieces.js";

/** In elements. A smaller tensor is factorised as quickly by QR. */
const LEAST_FOR_GRAM = 2 ** 13;

/** QR holds its matrix unfolded, and Q both unfolded and folded. */
const COPIES_FOR_QR = 4;

export class Roots {
  /** Whether some root came from a Gram tensor, and so has half the digits. */
  isRough = false;
  private readonly children = new Map<number, number[]>();

  /** The trees of the two `ends` reach `depth` bonds further, and share no node. */
  constructor(
    private readonly network: LiveNetwork,
    ends: readonly number[],
    depth: number,
    private readonly mayBeRough: boolean,
  ) {
    const { children } = this;
    for (const end of ends) children.set(end, []);
    for (let level = ends, done = 0; done < depth && level.length > 0; done++) {
      level = level.flatMap((node) => {
        const own = [...network.bondsOf(node).keys()].filter((other) => !children.has(other));
        for (const child of own) children.set(child, []);
        children.set(node, own);
        return own;
      });
    }
  }

  /** Has the legs [row, bond...]. */
  of(number: number, bond: readonly string[]): Operand {
    const { network } = this;
    const [node, bonds] = [network.node(number), network.bondsOf(number)];
    const branches = (this.children.get(number) ?? []).map((child) => this.of(child, bonds.get(child) ?? []));
    let weighted = node;
    for (const root of branches) {
      const [row, ...own] = root.indices;
      const indices = weighted.indices.flatMap((index) =>
        index === own[0] ? [row] : own.includes(index) ? [] : [index],
      );
      const next = network.contract([root, weighted], indices);
      if (weighted !== node) network.release(weighted);
      weighted = next;
    }
    const { size, shape } = weighted.tensor.structure;
    const columns = bond.reduce((total, index) => total * shape[weighted.indices.indexOf(index)], 1);
    const isTall = shape.reduce((total, own) => total * own, 1) >= 2 * columns ** 2;
    const isQuicker = this.mayBeRough && isTall && size >= LEAST_FOR_GRAM;
    const fits = network.hasRoom(COPIES_FOR_QR * weighted.tensor.data.byteLength);
    const root = isQuicker || (isTall && !fits) ? this.byGram(weighted, bond) : this.byQr(weighted, bond);
    if (weighted !== node) network.release(weighted);
    return root;
  }

  private byQr(operand: Operand, bond: readonly string[]): Operand {
    const rows = operand.indices.filter((index) => !bond.includes(index));
    const { right } = qr(this.network.contract([operand], [...rows, ...bond]).tensor, rows.length);
    return { tensor: right, indices: [this.network.newIndex(), ...bond] };
  }

  private byGram(operand: Operand, bond: readonly string[]): Operand {
    const { network } = this;
    this.isRough = true;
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
