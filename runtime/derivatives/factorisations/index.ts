export { eighRule } from "./eigh.js";
export { inverseRule } from "./inverse.js";
export { polarRule } from "./polar.js";
export { lqRule, qrRule } from "./qr.js";
export { svdRule } from "./svd.js";
