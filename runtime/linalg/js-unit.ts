import { routines as complexRoutines } from "../../generated/linalg/js-complex.js";
import { routines as realRoutines } from "../../generated/linalg/js-real.js";
import type { Unit } from "./builtin-unit.js";

export const jsUnit: Unit = (name, complex) => {
  const routine = (complex ? complexRoutines : realRoutines)[name];
  return (count, shapes, rightShapes, data0, data1, data2, data3, work, indices, sweeps) =>
    routine(count, shapes, 0, rightShapes, 0, data0, 0, data1, 0, data2, 0, data3, 0, work, 0, indices, 0, sweeps);
};
