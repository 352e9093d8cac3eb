import type { Host } from "../host.js";

/** For a browser that does not say. */
const TYPICAL_GIBIBYTES = 4;

const browser: Host = {
  availableMemory: () =>
    (Reflect.get(Object(Reflect.get(globalThis, "navigator")), "deviceMemory") ?? TYPICAL_GIBIBYTES) * 2 ** 30,
  cores: () => 1,
  blank: (bytes) => new ArrayBuffer(bytes),
  large: (bytes) => ({ buffer: new ArrayBuffer(bytes), byteOffset: 0 }),
  free(buffer) {
    Reflect.get(buffer, "transfer")?.call(buffer, 0);
  },
  warn: (message) => console.warn(`wick: ${message}`),
  print: (line) => console.log(line),
  status() {},
};

export function host(): Host {
  return browser;
}
