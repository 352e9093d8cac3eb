export { checkHamiltonian } from "./check-hamiltonian.js";
export { berezin, grassmannTensor } from "./grassmann.js";
export { annihilate, annihilateBoson, create, createBoson, grassmann, spin } from "./letters.js";
export { type LocalTerm, localTerms, onSites } from "./local-terms.js";
export { constantOf, Operator, type OperatorData, type OperatorLike } from "./operator.js";
export { operatorTensor, stateTensor } from "./operator-tensor.js";
export { operatorTree } from "./operator-tree.js";
export { type ProductTerm, productTerms } from "./product-terms.js";
