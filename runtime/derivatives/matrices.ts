/** The twins of the factorisations and the functions of a matrix. */
import * as plain from "../factorisations/index.js";
import * as rules from "./factorisations/index.js";
import { differentiable } from "./recording.js";

export const svd: typeof plain.svd = /* @__PURE__ */ differentiable(plain.svd, rules.svdRule);
export const eigh: typeof plain.eigh = /* @__PURE__ */ differentiable(plain.eigh, rules.eighRule);
export const qr: typeof plain.qr = /* @__PURE__ */ differentiable(plain.qr, rules.qrRule);
export const lq: typeof plain.lq = /* @__PURE__ */ differentiable(plain.lq, rules.lqRule);
export const polar: typeof plain.polar = /* @__PURE__ */ differentiable(plain.polar, rules.polarRule);
export const inverse: typeof plain.inverse = /* @__PURE__ */ differentiable(plain.inverse, rules.inverseRule);
