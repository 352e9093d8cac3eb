export { readCircuit } from "../circuits/read.js";
export { readGraph } from "../graphs/read.js";
export { load } from "./saved-reader.js";
export { save } from "./saved-writer.js";
