import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import type { MessagePort } from "node:worker_threads";
import type { ModuleText } from "./modules.js";
import { moduleTexts } from "./modules.js";
import type { Command, Death, Loop, Order, Report } from "./protocol.js";

type Threads = typeof import("node:worker_threads");

interface Member {
  readonly number: number;
  readonly port: MessagePort;
  readonly texts: WeakSet<ModuleText>;
}

export type News = Report | { readonly kind: "died"; readonly reason: string };

/**
 * The caller's end of its workers. A worker's death is an event in the thread that started it, and the caller handles
 * no events while it waits, so a supervisor thread starts them. Nothing here keeps the process alive.
 */
export class Pool {
  private readonly threads: Threads = createRequire(import.meta.url)("node:worker_threads");
  private readonly entry = new URL(import.meta.url.endsWith(".ts") ? "worker.ts" : "worker.js", import.meta.url);
  private readonly signal = new Int32Array(new SharedArrayBuffer(4));
  private readonly supervisor: MessagePort;
  private readonly seats: (Member | undefined)[] = [];
  private started = 0;
  private heard = 0;

  constructor() {
    const script = new URL("supervisor.mjs", import.meta.url);
    if (!existsSync(script) || !existsSync(this.entry)) throw new Error("the runtime is bundled without its workers");
    const { Worker, MessageChannel } = this.threads;
    const { port1, port2 } = new MessageChannel();
    this.supervisor = port1;
    // Unlike a file, this starts under `node --input-type` too.
    const thread = new Worker(`import(${JSON.stringify(script.href)})`, {
      eval: true,
      env: this.threads.SHARE_ENV,
      workerData: { port: port2, signal: this.signal },
      transferList: [port2],
    });
    thread.on("error", (error) => process.emitWarning(error));
    thread.unref();
  }

  /** Offers a loop to this many workers, without waiting for any that have yet to start. */
  offer(loop: Loop, workers: number): void {
    const text = moduleTexts.get(loop.origin);
    for (let seat = 0; seat < workers; seat++) {
      const { port, texts } = this.seats[seat] ?? this.start(seat);
      port.postMessage({ loop, text: text && !texts.has(text) ? text : undefined } satisfies Order);
      if (text) texts.add(text);
    }
  }

  /** Passes on what has been reported since the last call. A worker's death comes after all its reports. */
  read(hear: (news: News, seat: number) => void): void {
    const count = Atomics.load(this.signal, 0);
    if (count === this.heard) return;
    this.heard = count;
    const deaths = [...this.received<Death>(this.supervisor)];
    for (const [seat, member] of this.seats.entries()) {
      if (!member) continue;
      for (const report of this.received<Report>(member.port)) hear(report, seat);
      const death = deaths.find(({ worker }) => worker === member.number);
      if (!death) continue;
      this.stop(seat);
      hear({ kind: "died", reason: death.reason }, seat);
    }
  }

  /** Sleeps until there is something to read. */
  wait(milliseconds?: number): void {
    Atomics.wait(this.signal, 0, this.heard, milliseconds);
  }

  /** Ends a worker. The next loop starts another in its seat. */
  stop(seat: number): void {
    const member = this.seats[seat];
    this.seats[seat] = undefined;
    if (member) this.supervisor.postMessage({ stop: member.number } satisfies Command);
    member?.port.close();
  }

  private start(seat: number): Member {
    const { port1, port2 } = new this.threads.MessageChannel();
    const member = { number: this.started++, port: port1, texts: new WeakSet<ModuleText>() };
    const data = { entry: this.entry.href, seat, port: port2, signal: this.signal };
    this.supervisor.postMessage({ start: member.number, data } satisfies Command, [port2]);
    this.seats[seat] = member;
    return member;
  }

  private *received<Message>(port: MessagePort): Generator<Message> {
    for (;;) {
      const next = this.threads.receiveMessageOnPort(port);
      if (!next) return;
      yield next.message;
    }
  }
}
