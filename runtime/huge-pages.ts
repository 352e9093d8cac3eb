import { createRequire } from "node:module";
import type { Room } from "./recycling.js";

const HUGE_PAGE = 2 ** 21;
const MADV_HUGEPAGE = 14;

interface Koffi {
  address(data: Uint8Array): bigint;
  load(path: null): { func(prototype: string): (start: bigint, bytes: number, advice: number) => number };
}

let reserve: ((bytes: number) => Room) | undefined;

/**
 * Zeroed room that begins where a huge page does, and that Linux is asked to back with them. In small pages, the faults on
 * a fresh result and the misses in the address cache take longer than a memory-bound product does. The padding is never
 * touched, so it takes no memory. Where it cannot ask, only speed is lost.
 */
export function onHugePages(bytes: number): Room {
  reserve ??= reserver();
  return reserve(bytes);
}

function reserver(): (bytes: number) => Room {
  const plain = (bytes: number): Room => ({ buffer: new ArrayBuffer(bytes), byteOffset: 0 });
  if (process.platform !== "linux") return plain;
  try {
    const koffi: Koffi = createRequire(import.meta.url)("koffi");
    const madvise = koffi.load(null).func("int madvise(uintptr_t, size_t, int)");
    return (bytes) => {
      const buffer = new ArrayBuffer(bytes + HUGE_PAGE);
      const start = koffi.address(new Uint8Array(buffer, 0, 1));
      const byteOffset = Number(-start & BigInt(HUGE_PAGE - 1));
      // A last page that is mostly used may as well be huge.
      const pages = Math.min(Math.round(bytes / HUGE_PAGE), Math.floor((buffer.byteLength - byteOffset) / HUGE_PAGE));
      madvise(start + BigInt(byteOffset), pages * HUGE_PAGE, MADV_HUGEPAGE);
      return { buffer, byteOffset };
    };
  } catch {
    return plain;
  }
}
