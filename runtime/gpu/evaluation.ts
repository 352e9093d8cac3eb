import { Deferred } from "../deferred.js";
import { ELEMENTS } from "../element.js";
import { allocate, usage } from "../memory.js";
import { SlicingModel } from "../slicing/model.js";
import type { ProgressListener } from "../slicing/progress.js";
import { Tensor } from "../tensor.js";
import { BoundProduct } from "./bound-product.js";
import type { Commands } from "./commands.js";
import { GAUGE, gauged } from "./gauge.js";
import { ProductRun } from "./product-run.js";
import { runSlices, type StreamedOperand } from "./sliced-run.js";
import { totalOnDevice, totalOnHost } from "./totals.js";
import { type DeviceTensor, Workspace } from "./workspace.js";

/** The settings at the moment of the call. */
export interface Request {
  readonly cap: number;
  readonly listener: ProgressListener | undefined;
}

/** Where an input, or the result of a product, now lies. */
interface Whereabouts {
  /** How often it is still to be an operand. */
  uses: number;
  onHost?: Tensor;
  onDevice?: DeviceTensor;
}

/** The host waits for the device to free its retired buffers once they come to this. */
const MOST_LINGERING_BYTES = 2 ** 26;

/** Computes a tree of products, one after another. */
export class Evaluation {
  /** Operands first. */
  private readonly products: Deferred[] = [];
  private readonly tensors = new Map<Tensor, Whereabouts>();
  private readonly workspace: Workspace;
  private hostBytes = 0;

  constructor(
    private readonly root: Deferred,
    private readonly commands: Commands,
    private readonly request: Request,
  ) {
    this.list();
    this.workspace = new Workspace(
      commands,
      GAUGE.WORDS * this.products.reduce((sum, own) => sum + mostGauges(own), 2),
    );
  }

  async result(): Promise<Tensor> {
    for (const product of this.products) {
      const value = await this.compute(product);
      const own = this.whereIs(product);
      if (value instanceof Tensor) this.keepOnHost(own, value);
      else own.onDevice = value;
      for (const operand of product.operands) this.release(operand);
    }
    const { onHost, onDevice } = this.whereIs(this.root);
    return onHost ?? this.workspace.download(onDevice as DeviceTensor, this.root);
  }

  /** Without recursion, since a loop may have nested thousands of products. */
  private list(): void {
    this.tensors.set(this.root, { uses: 1 });
    for (const path = [{ product: this.root, next: 0 }]; path.length > 0; ) {
      const last = path[path.length - 1];
      const operand = last.product.operands[last.next++];
      if (!operand) {
        this.products.push(last.product);
        path.pop();
        continue;
      }
      const own = this.tensors.get(operand) ?? { uses: 0 };
      this.tensors.set(operand, own);
      if (own.uses++ > 0) continue;
      if (ELEMENTS[operand.type].bits !== 32 || ELEMENTS[operand.type].width > ELEMENTS[last.product.type].width)
        throw new Error(`a ${last.product.type} product on the GPU was given a ${operand.type} operand`);
      if (operand instanceof Deferred) path.push({ product: operand, next: 0 });
      else this.keepOnHost(own, operand);
    }
  }

  private async compute(product: Deferred): Promise<DeviceTensor | Tensor> {
    const { commands, workspace } = this;
    const { cap, listener } = this.request;
    const heldBytes = this.hostBytes + commands.liveBytes;
    const firsts = new Map(product.operands.map((operand, at): [Tensor, number] => [operand, at]).reverse());
    const states = product.operands.map((operand) => ({
      width: ELEMENTS[operand.type].width,
      isOnDevice: this.whereIs(operand).onDevice !== undefined,
      first: firsts.get(operand) as number,
    }));
    const situation = { operands: states, isLast: product === this.root, cap, heldBytes };
    const bound = BoundProduct.of(product, situation, commands.limits);
    const { fit, bytes, keepsResult } = bound.placement;
    const { outline, cuts, footprint } = fit;
    if (commands.lingeringBytes > Math.min(MOST_LINGERING_BYTES, cap - heldBytes - bytes)) await commands.drain();
    usage.peakBytes = Math.max(usage.peakBytes, heldBytes + commands.lingeringBytes + bytes);
    if (outline.slots.some(({ structure }) => structure.size === 0)) return this.zeros(product);

    const operands = product.operands.map((operand, slot) => this.operandOf(operand, bound, slot));
    const exponent = operands.reduce((sum, operand) => sum + operand.exponent, 0);
    const run = new ProductRun(workspace, bound, operands);
    if (cuts.size === 0) {
      await run.runUncut([footprint.body]);
      const result = run.valueIn(footprint.body.result);
      run.finish(result.buffer);
      return { ...result, exponent };
    }
    listener?.start(outline.sliceCount(cuts), new SlicingModel(outline).estimate(cuts).seconds);
    try {
      await run.runUncut(footprint.hoisted);
      const total = (keepsResult ? totalOnDevice : totalOnHost)(run, exponent);
      await runSlices(run, operands, total, listener);
      run.finish();
      return await total.finish();
    } finally {
      listener?.finish();
    }
  }

  private operandOf(
    tensor: Tensor,
    { placement }: BoundProduct,
    slot: number,
  ): DeviceTensor | (StreamedOperand & { exponent: number }) {
    const own = this.whereIs(tensor);
    const onHost = own.onHost as Tensor;
    if (placement.isResident[slot]) {
      own.onDevice ??= this.workspace.upload(onHost);
      return own.onDevice;
    }
    const { data: ready, gauge } = gauged(onHost.data as Float32Array);
    const data = ready === onHost.data ? () => onHost.data as Float32Array : () => ready;
    const piece = allocate(tensor.type, placement.fit.footprint.sizes[slot], "a slice") as Float32Array;
    return { data, piece, gauge: this.workspace.gaugeOf(gauge), exponent: onHost.exponent };
  }

  /** A sum with no terms. */
  private zeros({ structure, type }: Deferred): Tensor {
    return new Tensor(structure, type, allocate(type, structure.size, "the result"));
  }

  private whereIs(tensor: Tensor): Whereabouts {
    return this.tensors.get(tensor) as Whereabouts;
  }

  private keepOnHost(own: Whereabouts, tensor: Tensor): void {
    own.onHost = tensor;
    this.hostBytes += tensor.data.byteLength;
  }

  private release(tensor: Tensor): void {
    const own = this.whereIs(tensor);
    if (--own.uses > 0) return;
    if (own.onDevice) this.commands.retire(own.onDevice.buffer);
    if (tensor instanceof Deferred) this.hostBytes -= own.onHost?.data.byteLength ?? 0;
    this.tensors.delete(tensor);
  }
}

/** One for each operand, two for each operand's steps in any order, the state of a slice, and the total. */
function mostGauges({ schedule: { inputs, steps } }: Deferred): number {
  const legs = inputs.reduce((sum, { indices }) => sum + indices.length, 0);
  return inputs.length + Math.max(steps.length, 2 * inputs.length) + Math.ceil((legs + 1) / GAUGE.WORDS) + 2;
}
