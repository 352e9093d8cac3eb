import type { Builder, Built } from "./build.worker.js";
import { Remote } from "./remote.js";

/** The plan and the module of the latest text. A build of an older one is ended, since a search can take long. */
export class Builds {
  private worker: Remote<Builder> | undefined;
  private pending = 0;
  private text = "";
  private made: { plan?: Promise<string>; module?: Promise<Built> } = {};

  plan(text: string): Promise<string> {
    this.turnTo(text);
    this.made.plan ??= this.counted((worker) => worker.call("plan", text));
    return this.made.plan;
  }

  module(text: string): Promise<Built> {
    this.turnTo(text);
    this.made.module ??= this.counted((worker) => worker.call("build", text));
    return this.made.module;
  }

  stop(): void {
    if (this.pending === 0) return;
    this.worker?.stop("Stopped.");
    this.worker = undefined;
    this.made = {};
  }

  private turnTo(text: string): void {
    if (text === this.text) return;
    this.stop();
    this.text = text;
    this.made = {};
  }

  private counted<Value>(call: (worker: Remote<Builder>) => Promise<Value>): Promise<Value> {
    this.worker ??= new Remote(new Worker(new URL("./build.worker.ts", import.meta.url), { type: "module" }));
    this.pending++;
    return call(this.worker).finally(() => this.pending--);
  }
}
