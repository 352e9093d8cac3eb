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
export const eig: typeof plain.eig = /* @__PURE__ */ differentiable(plain.eig, rules.eigRule);
export const cholesky: typeof plain.cholesky = /* @__PURE__ */ differentiable(plain.cholesky, rules.choleskyRule);
export const gramSvd: typeof plain.gramSvd = /* @__PURE__ */ differentiable(plain.gramSvd, rules.gramSvdRule);
export const expm: typeof plain.expm = /* @__PURE__ */ differentiable(plain.expm, rules.expmRule);
export const sqrtm: typeof plain.sqrtm = /* @__PURE__ */ differentiable(plain.sqrtm, rules.sqrtmRule);
export const solve: typeof plain.solve = /* @__PURE__ */ differentiable(plain.solve, rules.solveRule);
