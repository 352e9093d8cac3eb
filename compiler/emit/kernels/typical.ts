import type { Geometry } from "../../../runtime/backends/backend.js";

/** What is built or explained must not depend on the machine, so a trial binding assumes a typical one. */
export const TYPICAL: Geometry = {
  tileRows: 6,
  tileColumns: 8,
  vectorElements: 4,
  firstCache: 4096,
  secondCache: 65536,
  multiplyAdds: 7,
  canFetchAhead: false,
};
