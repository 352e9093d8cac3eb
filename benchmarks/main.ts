import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, Option } from "commander";
import { configure } from "../runtime/index.js";
import { describeMachine } from "./harness/machine.js";
import { preparePython } from "./harness/python.js";
import { Rivals } from "./harness/rivals.js";
import { Roofline } from "./harness/roofline.js";
import { type Bench, runSuite, type Suite } from "./harness/suite.js";
import { binding, cache } from "./suites/binding.js";
import { coarseGraining } from "./suites/coarse-graining.js";
import { compressed } from "./suites/compressed.js";
import { chainLength, dmrg } from "./suites/dmrg.js";
import { editor } from "./suites/editor.js";
import { contractions, products, threads } from "./suites/einsum.js";
import { factorisations } from "./suites/factorisations.js";
import { fermions } from "./suites/fermions.js";
import { gpuSuites } from "./suites/gpu.js";
import { gradedFactorisations } from "./suites/graded-factorisations.js";
import { gradients } from "./suites/gradients.js";
import { ipepsGradient } from "./suites/ipeps-gradient.js";
import { kernels } from "./suites/kernels.js";
import { networks } from "./suites/networks.js";
import { ptebd } from "./suites/ptebd.js";
import { rates } from "./suites/rates.js";
import { simpleUpdate } from "./suites/simple-update.js";
import { startup } from "./suites/startup.js";
import { tebd } from "./suites/tebd.js";
import { tiers } from "./suites/tiers.js";
import { wasmSuites } from "./suites/wasm.js";

interface Options {
  readonly backend?: "wasm" | "gpu";
  readonly chi?: number;
  readonly kernels?: string;
  readonly networks?: readonly string[];
}

/** npm runs scripts from the package's root, and says here where the user was. */
function located(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}

function allSuites(options: Options): Suite[] {
  const fromFiles = [
    ...kernels(options.kernels && located(options.kernels)),
    networks(options.networks?.map(located) ?? []),
    gradients(options.networks?.map(located) ?? []),
  ];
  return [
    products,
    threads,
    contractions,
    ...fromFiles,
    fermions,
    factorisations,
    gradedFactorisations,
    coarseGraining,
    compressed(options.chi),
    simpleUpdate,
    ipepsGradient,
    dmrg(options.chi),
    chainLength,
    tebd,
    ptebd,
    binding,
    tiers,
    rates,
    startup,
    editor,
    cache,
  ];
}

/** Gives the number of wrong results. */
async function runSuites(suites: readonly Suite[], bench: Bench): Promise<number> {
  let wrong = 0;
  for (const suite of suites) {
    bench.roofline.measure();
    wrong += await runSuite(suite, bench);
  }
  console.log(`\nthe best roofline of the run: ${bench.roofline}`);
  return wrong;
}

async function main(names: readonly string[], options: Options): Promise<void> {
  if (options.backend) {
    if (names.length > 0) program.error(`error: --backend ${options.backend} has its own cases, and takes no suites`);
    const suites =
      options.backend === "gpu" ? await gpuSuites() : wasmSuites(options.kernels && located(options.kernels));
    for (const suite of suites) if ((await runSuite(suite, undefined)) > 0) process.exitCode = 1;
    return;
  }
  const chosen = allSuites(options).filter(({ name }) => names.length === 0 || names.includes(name));
  preparePython();
  configure({ backend: "native", threads: 1 });
  const roofline = new Roofline();
  const scratch = mkdtempSync(join(tmpdir(), "wick-bench-"));
  const started = new Map<number, Rivals>();
  const rivals = (threads: number): Rivals => {
    const peer = started.get(threads) ?? new Rivals(threads, scratch);
    started.set(threads, peer);
    return peer;
  };
  try {
    const bench = { scratch, roofline, rivals };
    console.log(await describeMachine(bench));
    if ((await runSuites(chosen, bench)) > 0) process.exitCode = 1;
  } finally {
    for (const peer of started.values()) peer.close();
    rmSync(scratch, { recursive: true });
  }
}

const program = new Command("npm run bench --");
await program
  .description("Times Wick beside its peers, and checks every value. Run it on a quiet machine.")
  .addArgument(new Argument("[suites...]", "the default is all").choices(allSuites({}).map(({ name }) => name)))
  .addOption(new Option("--backend <name>", "time this back end alone, which needs no Python").choices(["wasm", "gpu"]))
  .option("--kernels <file>", "a JSON list of {name, equation, sizes}, for the kernels suites")
  .option("--networks <files...>", "network files, for the networks and gradients suites")
  .option("--chi <n>", "only this bond dimension of the suites compressed and dmrg", Number)
  .action(main)
  .parseAsync();
