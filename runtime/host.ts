import { availableParallelism, freemem, totalmem } from "node:os";
import { onHugePages } from "./huge-pages.js";
import type { Room } from "./recycling.js";

/** What the runtime asks of the platform that it runs on. */
export interface Host {
  availableMemory(): number;
  cores(): number;
  /** A buffer that may hold anything. */
  blank(bytes: number): ArrayBuffer;
  /** Zeroed room for a large tensor, in the pages that suit it best. */
  large(bytes: number): Room;
  /** Frees a buffer now, where the garbage collector would take its time. Its views become empty. */
  free(buffer: ArrayBuffer): void;
  warn(message: string): void;
  /** A line of a program's own. It stays apart from the results. */
  print(line: string): void;
  /** Rewrites the line that shows progress, where there is a terminal. Empty text clears it. */
  status(text: string): void;
}

const node: Host = {
  availableMemory(): number {
    // Only Linux counts reclaimable file caches as free.
    const free = process.platform === "linux" ? freemem() : totalmem();
    return Math.min(free, process.constrainedMemory?.() || Number.POSITIVE_INFINITY);
  },
  blank: (bytes) => Buffer.allocUnsafeSlow(bytes).buffer,
  free(buffer: ArrayBuffer): void {
    // A buffer that is transferred to nobody is dropped at once.
    const { port1 } = new MessageChannel();
    port1.close();
    port1.postMessage(undefined, [buffer]);
  },
  large: onHugePages,
  cores: availableParallelism,
  warn(message: string): void {
    process.stderr.write(`wick: ${message}\n`);
  },
  print(line: string): void {
    process.stderr.write(`${line}\n`);
  },
  status(text: string): void {
    const { isTTY, columns } = process.stderr;
    if (isTTY) process.stderr.write(`\r${text.slice(0, (columns || 80) - 1)}\x1b[K`);
  },
};

export function host(): Host {
  return node;
}
