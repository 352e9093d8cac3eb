import { WickError } from "./errors.js";
import { host } from "./host.js";

export const CPU_BACKENDS = ["js", "wasm", "native"] as const;
export const BACKEND_NAMES = [...CPU_BACKENDS, "gpu"] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

export const PRECISIONS = ["input", "single"] as const;

export interface Settings {
  /** The default is `native` where there is a C compiler, and otherwise `wasm`. */
  readonly backend?: BackendName;
  /** The most threads to use. The default is one for each core. */
  readonly threads?: number;
  /** The most bytes that a contraction may keep alive. The default comes from the machine. */
  readonly memory?: number;
  /** With `single`, the operands of products are rounded to f32 or c64. With `input`, the default, they stay as they are. */
  readonly precision?: (typeof PRECISIONS)[number];
}

let current: Settings = {};

export function currentSettings(): Settings {
  return current;
}

let cores: number | undefined;

export function threadCount(): number {
  cores ??= host().cores();
  return current.threads ?? cores;
}

/** Changes the settings for all later calls. A field given as `undefined` goes back to its default. */
export function configure(settings: Settings): void {
  check(settings);
  current = { ...current, ...settings };
}

/** Runs `body` with these settings laid over the current ones. An `async` function or a generator would outlast them. */
export function withSettings<Result>(settings: Settings | undefined, body: () => Result): Result {
  if (!settings) return body();
  check(settings);
  if (Symbol.toStringTag in body)
    throw badSetting("settings do not last past an await", "wrap each call in a plain function, or use configure");
  const {
    backend = current.backend,
    threads = current.threads,
    memory = current.memory,
    precision = current.precision,
  } = settings;
  return withOnlySettings({ backend, threads, memory, precision }, body);
}

/** Runs `body` with these settings in place of the current ones. They have been checked. */
export function withOnlySettings<Result>(settings: Settings, body: () => Result): Result {
  const before = current;
  current = settings;
  try {
    return body();
  } finally {
    current = before;
  }
}

function check({ backend, threads, memory, precision, ...others }: Settings): void {
  for (const name in others)
    throw badSetting(`there is no setting '${name}'`, "use backend, threads, memory or precision");
  if (backend !== undefined && !BACKEND_NAMES.includes(backend)) {
    throw badSetting(`there is no back end '${backend}'`, `use one of ${BACKEND_NAMES.join(", ")}`);
  }
  if (precision !== undefined && !PRECISIONS.includes(precision)) {
    throw badSetting(`there is no precision '${precision}'`, `use ${PRECISIONS.join(" or ")}`);
  }
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw badSetting(`cannot run on ${threads} threads`, "give a whole number from 1 up");
  }
  if (memory !== undefined && !(typeof memory === "number" && memory > 0)) {
    throw badSetting(`'${memory}' is not a memory cap`, "give a number of bytes, such as 512 * 2 ** 20");
  }
}

function badSetting(reason: string, hint: string): WickError {
  return new WickError("bad-setting", reason, { hint });
}
