// Stands for a generated module.
import { readFileSync, writeFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { activeBackend, inner, norm, parallelFor, random, scale, space, WickError } from "wick/runtime";
import { einsum } from "../../compiler/einsum/einsum.js";
import { memoryCap } from "../../runtime/memory.js";
import { threadCount } from "../../runtime/settings.js";

export const origin = import.meta.url;

const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** Holds the caller until a worker has taken an item too, so that no test passes on one thread. */
function meet(file) {
  if (!file) return;
  if (!isMainThread) writeFileSync(file, "met");
  for (let waited = 0; readFileSync(file, "utf8") === ""; waited += 5) {
    if (waited > 60_000) throw new Error("no worker came");
    sleep(5);
  }
}

const bodies = {
  echo: (item, ...captures) => ({ item, captures, isMainThread }),
  settings: () => [threadCount(), memoryCap(), activeBackend()],
  product: (seed, A) => einsum("ij,jk->ik", A, random([A.legs[1], space(40)], { seed, type: A.type })),
  overlap: (item, A) => inner(A, scale(item, 2)),
  norm: (size) => norm(random([space(size)], { seed: 1 })).toValue(),
  dispose: (item) => item.dispose(),
  nested: (outer) => parallelFor(origin, "add", parallelBodies.add, [1, 2, 3], ["", outer]),
  add: (item, other) => item + other,
  closure: (item) => () => item,
  fail(item) {
    if (isMainThread) return;
    const error = new WickError("some-code", `item ${item}`, { hint: "h", at: { file: "a.wick", line: 2, column: 3 } });
    throw Object.assign(error, { extra: [item] });
  },
  failInOrder(item) {
    if (item === 1) sleep(100);
    if (item >= 1) throw new RangeError(`item ${item}`);
  },
  hang() {
    if (isMainThread) throw new Error("the caller's");
    for (;;);
  },
  exit: () => isMainThread || process.exit(3),
};

export const parallelBodies = Object.fromEntries(
  Object.entries(bodies).map(([name, body]) => [
    name,
    (item, file, ...captures) => {
      meet(file);
      return body(item, ...captures);
    },
  ]),
);
