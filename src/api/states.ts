export { eigenstates, type EigenstatesOptions } from '../operators/eigenstates.js';
export {
  eigenstatesOf,
  type Eigenstate,
  type Eigenstates,
  type StateOptions,
} from '../solvers/eigenstates.js';
export { coherentState, evolve } from '../quantum/state.js';
export { husimiOf, type Husimi, type HusimiOptions } from '../quantum/husimi.js';
export { torusWeights } from '../theory/torus-weights.js';
export { averagedHusimi, type AveragedHusimi, type AverageOptions } from '../theory/averaged-husimi.js';
