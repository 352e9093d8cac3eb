import { ELEMENTS, type ElementType } from "./element.js";
import { currentSettings } from "./settings.js";

/** What tolerances go by. Where products are rounded, a double tensor may be a sum with single terms, and carry their errors. */
export function reliableBits(type: ElementType): 32 | 64 {
  return currentSettings().precision === "single" ? 32 : ELEMENTS[type].bits;
}
