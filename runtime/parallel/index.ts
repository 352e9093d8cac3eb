export { parallelFor } from "./parallel-for.js";
export { registerModule } from "./threads.js";
