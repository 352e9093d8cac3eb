import { settled, type Waiting } from "./waiting.js";

type Gpu = typeof import("../gpu/index.js");

let loaded: Gpu | undefined;

/** The gpu back end. It is loaded on first use, so the other back ends never pay for it. */
export function* gpu(): Waiting<Gpu> {
  loaded ??= yield* settled(import("../gpu/index.js"));
  return loaded;
}

/** Throws if there is no device, so that even a program with no product cannot claim to have run on one. */
export function* requireGpu(): Waiting<void> {
  yield* settled((yield* gpu()).adapterName());
}
