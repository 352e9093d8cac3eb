import { createRequire } from "node:module";
import { crc32 } from "node:zlib";
import { WickError } from "../errors.js";
import { type ByteSource, type ByteStream, damaged, streamOf, take } from "./bytes.js";
import type { ZipEntry } from "./zip-directory.js";
import { DEFLATED, ENCRYPTED_FLAG, STORED } from "./zip-format.js";

/** Deflate cannot shrink anything further than this, so a larger claim is false. */
const MAX_DEFLATE_RATIO = 1032;
/** Small, since each piece may unpack to a thousand times its size. */
const DEFLATED_PIECE_BYTES = 2 ** 15;

/** The unpacked bytes of one member. Reading the last of them checks the CRC. `name` is for messages. */
export function openZipEntry(source: ByteSource, entry: ZipEntry, name: string): ByteStream {
  const { method, size, storedSize } = entry;
  if (entry.flags & ENCRYPTED_FLAG || (method !== STORED && method !== DEFLATED)) {
    throw new WickError("unsupported-format", `${name} is encrypted, or compressed by a method other than deflate`, {
      hint: "save it with numpy.savez or numpy.savez_compressed",
    });
  }
  if (method === STORED ? size !== storedSize : size > storedSize * MAX_DEFLATE_RATIO) {
    throw damaged(name, `it claims that ${storedSize} bytes unpack to ${size}`);
  }
  const stored = streamOf(source, entry.start, storedSize);
  const unpack = method === STORED ? stored.readInto : inflater(stored, name);
  let remaining = size;
  let crc = 0;
  return {
    get remaining() {
      return remaining;
    },
    readInto(target) {
      if (target.length === 0) return;
      unpack(target);
      crc = crc32(target, crc);
      remaining -= target.length;
      if (remaining === 0 && crc !== entry.crc) throw damaged(name, "its checksum (CRC) does not match its contents");
    },
  };
}

function inflater(stored: ByteStream, name: string): (target: Uint8Array) => void {
  const unpacked: Uint8Array[] = [];
  // Loaded here, since every program imports this file and few meet a compressed archive.
  const { Inflate }: typeof import("fflate") = createRequire(import.meta.url)("fflate");
  const inflate = new Inflate((piece) => unpacked.push(piece));
  const unpackMore = (): void => {
    if (stored.remaining === 0) throw damaged(name, "its compressed data ends too soon");
    const piece = take(stored, Math.min(stored.remaining, DEFLATED_PIECE_BYTES), name);
    try {
      inflate.push(piece, stored.remaining === 0);
    } catch {
      throw damaged(name, "its compressed data cannot be unpacked");
    }
  };
  return (target) => {
    for (let filled = 0; filled < target.length; ) {
      while (unpacked.length === 0) unpackMore();
      const used = unpacked[0].subarray(0, target.length - filled);
      target.set(used, filled);
      filled += used.length;
      if (used.length === unpacked[0].length) unpacked.shift();
      else unpacked[0] = unpacked[0].subarray(used.length);
    }
  };
}
