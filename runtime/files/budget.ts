import { WickError } from "../errors.js";
import { host } from "../host.js";
import { formatBytes } from "../memory.js";
import type { Reserve } from "./npy.js";

/** Refuses arrays that together exceed the machine's memory: the system would grant them, and then kill us. */
export function memoryBudget(): Reserve {
  let left = host().availableMemory();
  return (bytes, name) => {
    if (bytes > left) {
      const reason = `${name} needs ${formatBytes(bytes)} of memory, and this machine has ${formatBytes(left)} left`;
      throw new WickError("too-large", reason);
    }
    left -= bytes;
  };
}
