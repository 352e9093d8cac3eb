import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, Option } from "commander";
import { configure } from "../runtime/index.js";
import { describeMachine } from "./harness/machine.js";
import { preparePython } from "./harness/python.js";
import { Rivals } from "./harness/rivals.js";
import { Roofline } from "./harness/roofline.js";
import { type Bench, formatRow, isWrong, type Suite, TABLE_HEADER } from "./harness/suite.js";
import { binding, cache } from "./suites/binding.js";
import { coarseGraining } from "./suites/coarse-graining.js";
import { compressed } from "./suites/compressed.js";
import { contractions, products, threads } from "./suites/einsum.js";
import { factorisations } from "./suites/factorisations.js";
import { fermions } from "./suites/fermions.js";
import { benchmarkGpu } from "./suites/gpu.js";
import { gradedFactorisations } from "./suites/graded-factorisations.js";
import { kernels } from "./suites/kernels.js";
import { networks } from "./suites/networks.js";
import { rates } from "./suites/rates.js";
import { simpleUpdate } from "./suites/simple-update.js";
import { startup } from "./suites/startup.js";
import { tiers } from "./suites/tiers.js";

interface Options {
  readonly backend?: "gpu";
  readonly kernels?: string;
  readonly networks?: readonly string[];
}

function allSuites(options: Options): Suite[] {
  // npm runs scripts from the package's root, and says here where the user was.
  const located = (path: string): string => resolve(process.env.INIT_CWD ?? "", path);
  const fromFiles = [
    ...kernels(options.kernels && located(options.kernels)),
    networks(options.networks?.map(located) ?? []),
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
    compressed,
    simpleUpdate,
    binding,
    tiers,
    rates,
    startup,
    cache,
  ];
}

/** Gives the number of wrong results. A missed speed target is shown, and is no failure: it depends on the machine. */
async function runSuites(suites: readonly Suite[], bench: Bench): Promise<number> {
  let wrong = 0;
  for (const suite of suites) {
    bench.roofline.measure();
    console.log(`\n${suite.name}: ${suite.description}`);
    let rows = 0;
    for await (const row of suite.run(bench)) {
      if (typeof row === "string") console.log(row);
      else {
        if (rows++ === 0) console.log(TABLE_HEADER);
        console.log(formatRow(row));
        if (isWrong(row)) wrong++;
      }
    }
  }
  console.log(`\nthe best roofline of the run: ${bench.roofline}`);
  return wrong;
}

async function main(names: readonly string[], options: Options): Promise<void> {
  if (options.backend === "gpu") {
    if (names.length > 0) program.error("error: --backend gpu has its own cases, and takes no suites");
    if ((await benchmarkGpu()) > 0) process.exitCode = 1;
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
  .addOption(new Option("--backend <name>", "time this back end alone, which needs no Python").choices(["gpu"]))
  .option("--kernels <file>", "a JSON list of {name, equation, sizes}, for the kernels suites")
  .option("--networks <files...>", "network files, for the networks suite")
  .action(main)
  .parseAsync();
