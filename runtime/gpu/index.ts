import type { Deferred } from "../deferred.js";
import { WickError } from "../errors.js";
import { memoryCap } from "../memory.js";
import { progress } from "../slicing/progress.js";
import type { Tensor } from "../tensor.js";
import { Commands } from "./commands.js";
import { openGpu } from "./device.js";
import { Evaluation, type Request } from "./evaluation.js";

/** Calls take turns, since the cap is for one at a time and WebGPU's error scopes belong to the whole device. */
let turn: Promise<unknown> = Promise.resolve();

/** Computes a product, and those nested in it, on the GPU. Its inputs must not be disposed before it has finished. */
export function compute(product: Deferred): Promise<Tensor> {
  const request = { cap: memoryCap(), listener: progress.listener };
  const result = turn.then(() => evaluate(product, request));
  turn = result.then(ignore, ignore);
  return result;
}

/** Opens the device if need be. Throws a WickError if there is none. */
export async function adapterName(): Promise<string> {
  return (await openGpu()).name;
}

async function evaluate(product: Deferred, request: Request): Promise<Tensor> {
  const gpu = await openGpu();
  const commands = new Commands(gpu);
  try {
    return await new Evaluation(product, commands, request).result();
  } catch (error) {
    if (!(error instanceof WickError)) {
      // A call may fail on a lost device a moment before the loss is announced.
      await Promise.race([gpu.device.lost, new Promise((resolve) => setTimeout(resolve, 100))]);
      gpu.throwIfLost();
    }
    throw error;
  } finally {
    commands.close();
  }
}

function ignore(): void {}
