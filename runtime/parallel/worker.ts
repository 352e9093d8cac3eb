/** One thread of `parallelFor`. */
import { compileFunction } from "node:vm";
import type { Reals } from "../element.js";
import * as runtime from "../index.js";
import { usage } from "../memory.js";
import { withSettings } from "../settings.js";
import type { ModuleText } from "./modules.js";
import { insideLoop } from "./parallel-for.js";
import { claim, HOLDING, type Loop, type Order, type Report, STOP, type WorkerData } from "./protocol.js";
import { type Loan, unstage } from "./staging.js";
import { Decoder, type Encoded, Encoder } from "./values.js";

type Exports = Record<string, unknown>;
type Body = (item: unknown, ...captures: unknown[]) => unknown;

/** In bytes. After a loop that needed more, the arena is given back: the caller's cap does not count it. */
const MOST_KEPT = 2 ** 25;

export function serve(data: WorkerData, importModule: (url: string) => Promise<Exports>): void {
  const worker = new LoopWorker(data, importModule);
  let queue = Promise.resolve();
  data.port.on("message", (order: Order) => {
    queue = queue.then(() => worker.obey(order));
  });
  worker.forwardOutput("stdout");
  worker.forwardOutput("stderr");
}

class LoopWorker {
  private readonly modules = new Map<string, Promise<Exports>>();
  private readonly setUps = new Set<string>();

  constructor(
    private readonly data: WorkerData,
    private readonly importModule: (url: string) => Promise<Exports>,
  ) {}

  async obey({ loop, text }: Order): Promise<void> {
    let body: Body;
    try {
      body = await this.load(loop, text);
    } catch (error) {
      const reason = (error instanceof Error ? error.message : String(error)).split("\n")[0];
      this.report({ kind: "unloadable", origin: loop.origin, reason });
      return;
    }
    insideLoop(loop.settings, () => this.work(loop, body));
  }

  /** Node would pass it through the caller's event loop, and so show it late or never. */
  forwardOutput(stream: "stdout" | "stderr"): void {
    process[stream].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      this.report({ kind: "output", stream, chunk });
      const done = rest.at(-1);
      if (typeof done === "function") process.nextTick(done);
      return true;
    };
  }

  private async load({ origin, name, setUps }: Loop, text: ModuleText | undefined): Promise<Body> {
    if (text || !this.modules.has(origin)) {
      this.modules.set(origin, text ? this.evaluate(origin, text) : this.importModule(origin));
    }
    const bodies = (await this.modules.get(origin))?.parallelBodies as Record<string, Body> | undefined;
    if (!bodies || !Object.hasOwn(bodies, name)) throw new Error(`its parallelBodies have no '${name}'`);
    for (const [url, setUp] of setUps) {
      if (!this.setUps.has(`${setUp} ${url}`)) ((await this.importModule(url))[setUp] as () => void)();
      this.setUps.add(`${setUp} ${url}`);
    }
    return bodies[name];
  }

  private async evaluate(origin: string, { commonjs, imports }: ModuleText): Promise<Exports> {
    const modules = new Map<string, unknown>([["wick/runtime", runtime]]);
    for (const [specifier, url] of Object.entries(imports)) {
      if (!modules.has(specifier)) modules.set(specifier, await this.importModule(url));
    }
    const exports = {};
    compileFunction(commonjs, ["exports", "require"], { filename: origin })(exports, (specifier: string): unknown => {
      if (modules.has(specifier)) return modules.get(specifier);
      throw new Error(`no URL was given for '${specifier}'`);
    });
    return exports;
  }

  private work(loop: Loop, body: Body): void {
    const { control, items, staged } = loop;
    const loan: Loan = { isOver: false };
    const decoded = (value: Encoded): unknown => new Decoder(unstage(staged, loan)).decode(value);
    let captures: unknown[] | undefined;
    usage.reset();
    for (let index = claim(control, items.length); index >= 0; index = claim(control, items.length)) {
      Atomics.store(control, HOLDING + this.data.seat, index);
      try {
        captures ??= decoded(loop.captures) as unknown[];
        this.reportItem(loop, index, "returned", body(decoded(items[index]), ...captures));
      } catch (error) {
        Atomics.store(control, STOP, 1);
        this.reportItem(loop, index, "threw", error);
      }
    }
    loan.isOver = true;
    if (usage.peakBytes > MOST_KEPT) shrinkArena();
  }

  private reportItem(loop: Loop, index: number, outcome: "returned" | "threw", result: unknown): void {
    const common = { kind: "item", loop: loop.id, index, peakBytes: usage.peakBytes } as const;
    const buffers: ArrayBuffer[] = [];
    // The body may keep the tensor, or share its buffer with others, so a copy is what moves.
    const store = (data: Reals): Reals => {
      const copy = data.slice();
      buffers.push(copy.buffer);
      return copy;
    };
    let value: Encoded;
    try {
      value = new Encoder(store).encode(result);
    } catch (error) {
      Atomics.store(loop.control, STOP, 1);
      this.report({ ...common, outcome: "unsent", value: error instanceof Error ? error.message : String(error) });
      return;
    }
    this.report({ ...common, outcome, value }, buffers);
  }

  private report(report: Report, buffers: ArrayBuffer[] = []): void {
    const { port, signal } = this.data;
    port.postMessage(report, buffers);
    Atomics.add(signal, 0, 1);
    Atomics.notify(signal, 0);
  }
}

/** A contraction frees an arena that its cap has no room for. */
function shrinkArena(): void {
  withSettings({ memory: 2 ** 20 }, () => runtime.norm(runtime.tensor([1, 1])));
}
