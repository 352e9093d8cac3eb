/** What a program says while it runs. */
import { isRecord } from "../arguments-check.js";
import { WickError } from "../errors.js";
import { host } from "../host.js";
import { Scalar } from "../scalar.js";
import { formatLegs, Leg } from "../space.js";
import { Tensor } from "../tensor.js";

/** In milliseconds. Work that is soon over shows no progress. */
const PACE = { first: 1000, next: 200 };

let depth = 0;
let due = 0;
let isShown = false;

/** Runs an exported function, and clears its line of progress afterwards. */
export function withProgress<Result>(body: () => Result): Result {
  beginProgress();
  try {
    return body();
  } finally {
    endProgress();
  }
}

export function beginProgress(): void {
  if (depth++ === 0) due = -1;
}

export function endProgress(): void {
  if (--depth === 0) clearProgress();
}

export function progress(title: string, figures: object): void {
  const now = performance.now();
  if (due < 0) due = now + PACE.first;
  if (now < due || depth === 0) return;
  due = now + PACE.next;
  isShown = true;
  const fields = Object.entries(figures).map(([name, value]) => `${name} ${format(value, 8)}`);
  host().status(printable(`${title}: ${fields.join(", ")}`));
}

export function print(...parts: readonly unknown[]): void {
  clearProgress();
  host().print(sentence(parts));
}

export function fail(...parts: readonly unknown[]): never {
  throw new WickError("failed", sentence(parts));
}

function clearProgress(): void {
  if (isShown) host().status("");
  isShown = false;
}

/** A space goes between two parts, unless they bring their own or meet at a bracket or a stop. */
function sentence(parts: readonly unknown[]): string {
  return parts
    .map((part) => format(part, 15))
    .reduce(
      (text, part) => (/(^|[\s([])$/.test(text) || /^([\s,:;)\]]|\.?$)/.test(part) ? text + part : `${text} ${part}`),
      "",
    )
    .split("\n")
    .map(printable)
    .join("\n");
}

function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, "\ufffd");
}

function format(value: unknown, digits: number): string {
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
  if (value instanceof Scalar) {
    const { re, im, complex, exponent } = value;
    const mantissa = complex ? `${format(re, digits)}${im < 0 ? "" : "+"}${format(im, digits)}i` : format(re, digits);
    return exponent === 0 ? mantissa : `(${mantissa}) * 2^${exponent}`;
  }
  if (value instanceof Tensor) {
    const isSmall = value.shape.reduce((size, extent) => size * extent, 1) <= 100 && value.exponent === 0;
    return isSmall ? format(value.toArray(), digits) : `a tensor ${formatLegs(value.legs)}`;
  }
  if (Array.isArray(value)) return `[${value.map((item) => format(item, digits)).join(", ")}]`;
  if (value instanceof Leg || !isRecord(value)) return String(value);
  return `{ ${Object.entries(value)
    .map(([name, field]) => `${name}: ${format(field, digits)}`)
    .join(", ")} }`;
}
