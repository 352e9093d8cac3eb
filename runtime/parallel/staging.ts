/** How the entries of tensors reach the workers: copied once into shared memory, whatever the number of threads. */
import { ELEMENTS, type Reals } from "../element.js";
import { WickError } from "../errors.js";
import { allocate } from "../memory.js";
import { Tensor } from "../tensor.js";
import type { Restore } from "./values.js";

const CACHE_LINE = 64;

/** In bytes. A smaller tensor is copied out again, which costs little and gives an ordinary tensor. */
const LEAST_BORROWED = 2 ** 17;

/** Kept from loop to loop, since the garbage collector does not count shared memory and would let it pile up. */
let shared: SharedArrayBuffer | undefined;

/** The tensors of one loop, on the caller's side. */
export class Staging {
  bytes = 0;
  private readonly offsets = new Map<Reals, number>();

  readonly store = (data: Reals): number => {
    const known = this.offsets.get(data);
    if (known !== undefined) return known;
    const offset = this.bytes;
    this.offsets.set(data, offset);
    this.bytes += Math.ceil(data.byteLength / CACHE_LINE) * CACHE_LINE;
    return offset;
  };

  /** Overwrites the last loop's tensors. A worker reads them only while it holds an item, and none does now. */
  fill(): SharedArrayBuffer {
    if (!shared || shared.byteLength < this.bytes) {
      shared = new SharedArrayBuffer(Math.max(this.bytes, Math.ceil(1.5 * (shared?.byteLength ?? 0))));
    }
    for (const [{ buffer, byteOffset, byteLength }, offset] of this.offsets) {
      new Uint8Array(shared, offset, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
    }
    return shared;
  }
}

/** For when a worker that is being stopped may still read the buffer. */
export function abandonStaging(): void {
  shared = undefined;
}

/** A worker's right to read a loop's shared buffer. */
export interface Loan {
  isOver: boolean;
}

/** A tensor that lies in the shared buffer, which the next loop overwrites. */
class BorrowedTensor extends Tensor {
  constructor(
    private readonly loan: Loan,
    ...parts: ConstructorParameters<typeof Tensor>
  ) {
    super(...parts);
  }

  override get data(): Reals {
    if (!this.loan.isOver) return super.data;
    throw new WickError("disposed", "a tensor that was given to a parallel loop was used after that loop");
  }

  override dispose(): void {}
}

/** Reads tensors from the shared buffer: large ones in place, and all others as copies. */
export function unstage(staged: SharedArrayBuffer, loan: Loan): Restore {
  return (structure, type, offset, exponent) => {
    const { bits, width } = ELEMENTS[type];
    const View = bits === 64 ? Float64Array : Float32Array;
    const view = new View(staged as ArrayBufferLike as ArrayBuffer, offset as number, structure.size * width);
    if (view.byteLength >= LEAST_BORROWED) return new BorrowedTensor(loan, structure, type, view, exponent);
    const data = allocate(type, structure.size, "a tensor of a parallel loop");
    data.set(view);
    return new Tensor(structure, type, data, exponent);
  };
}
