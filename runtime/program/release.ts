import { currentSettings } from "../settings.js";
import type { Tensor } from "../tensor.js";

/** Frees a product that compiled code is done with. The GPU defers its work, so it may have yet to read it. */
export function releaseProduct(product: Tensor): void {
  if (currentSettings().backend !== "gpu") product.dispose();
}
