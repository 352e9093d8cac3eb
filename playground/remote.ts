/** Calls between the page and a worker. */
type Methods = Record<string, (...given: never[]) => unknown>;

interface Request {
  readonly id: number;
  readonly method: string;
  readonly given: never[];
}

type Message =
  { readonly id: number; readonly value?: unknown; readonly error?: string } | { readonly note: string } | "ready";

export class Remote<Offered extends Methods> {
  private readonly waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  /** A message that comes while a worker still loads its modules is lost, so none is sent before it is ready. */
  private held: Request[] | undefined = [];
  private count = 0;

  constructor(
    private readonly worker: Worker,
    onNote?: (note: string) => void,
  ) {
    worker.onerror = ({ message }) => this.stop(message || "the worker could not be loaded");
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if (data === "ready") {
        for (const request of this.held ?? []) worker.postMessage(request);
        this.held = undefined;
      } else if ("note" in data) onNote?.(data.note);
      else {
        const caller = this.waiting.get(data.id);
        this.waiting.delete(data.id);
        if (data.error === undefined) caller?.resolve(data.value as never);
        else caller?.reject(new Error(data.error));
      }
    };
  }

  call<Name extends keyof Offered & string>(
    method: Name,
    ...given: Parameters<Offered[Name]>
  ): Promise<Awaited<ReturnType<Offered[Name]>>> {
    const request = { id: this.count++, method, given };
    if (this.held) this.held.push(request);
    else this.worker.postMessage(request);
    return new Promise((resolve, reject) => this.waiting.set(request.id, { resolve, reject }));
  }

  /** Ends the worker wherever it is. Calls that wait fail with `reason`. */
  stop(reason: string): void {
    this.worker.terminate();
    for (const { reject } of this.waiting.values()) reject(new Error(reason));
    this.waiting.clear();
  }
}

/** In the worker. */
export function offer(methods: Methods): void {
  self.onmessage = async ({ data: { id, method, given } }: MessageEvent<Request>) => {
    try {
      send({ id, value: await methods[method](...given) });
    } catch (error) {
      send({ id, error: error instanceof Error ? error.message : String(error) });
    }
  };
  send("ready");
}

export function send(message: Message): void {
  postMessage(message);
}
