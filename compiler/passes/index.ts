import type { Program } from "../ir/nodes.js";
import { verifyProgram } from "../ir/verify.js";
import { differentiate } from "./derivatives/index.js";
import { fuseSums } from "./fuse-sums.js";
import { insertSigns } from "./insert-signs.js";
import { markLines } from "./mark-lines.js";
import type { Pass } from "./pass.js";
import { PlanCache, type PlanStore } from "./plan-cache.js";
import { planCandidates } from "./plan-candidates.js";
import { planOrder } from "./plan-order.js";
import { releaseProducts } from "./release-products.js";
import { removeUnused } from "./remove-unused.js";
import { shareNetworks } from "./share-networks.js";
import { shareSigns } from "./share-signs.js";
import { updateInPlace } from "./update-in-place.js";

/** The passes in order. Costly searches are kept in the store, if there is one. */
export function pipeline(store?: PlanStore, isProfiled = false): readonly Pass[] {
  const cache = new PlanCache(store);
  return [
    removeUnused,
    fuseSums,
    removeUnused,
    shareNetworks,
    insertSigns,
    planOrder(cache),
    planCandidates(cache),
    shareSigns,
    differentiate,
    updateInPlace,
    releaseProducts,
    ...(isProfiled ? [markLines] : []),
  ];
}

/** Runs the passes on the checker's output, and verifies the program before the first and after each. */
export function runPasses(checked: Program, passes: readonly Pass[] = pipeline()): Program {
  return passes.reduce((program, pass) => verified(pass.run(program), pass.name), verified(checked, "check"));
}

function verified(program: Program, maker: string): Program {
  const faults = verifyProgram(program);
  if (faults.length > 0) throw new Error(`internal error: the pass '${maker}' broke the program\n${faults.join("\n")}`);
  return program;
}
