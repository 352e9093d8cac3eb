export { groundEnergy } from "../../../scripts/hubbard-reference.js";
