export { registerModule } from "./modules.js";
export { parallelFor } from "./parallel-for.js";
