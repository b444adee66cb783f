export { orbit, type OrbitOptions, type PhasePoint, type PhasePoints } from '../maps/orbit.js';
export { islandOf, type Island } from '../maps/island.js';
export { invariantTorus } from '../maps/invariant-torus.js';
export { driftOf, type Drift } from '../maps/drift.js';
export { phasePortrait, type PhasePortrait, type PortraitOptions } from '../maps/phase-portrait.js';
export { oscillatorStates } from '../maps/oscillator-states.js';

export { goldenPlanck } from '../quantum/convergents.js';
export { tunnelingRates, type Tunneling } from '../theory/tunneling.js';
export {
  floodingOf,
  floodingSizes,
  regularDensityAt,
  sizeForFraction,
  type Flooding,
  type Rates,
} from '../theory/flooding.js';
export { floodingImproved, floodingTunneling, type FloodingTunnelingLaw } from '../theory/flooding-laws.js';
export { theoryFor, type Theory, type TheoryOptions, type TheorySystem } from '../theory/prediction.js';
export { compareWith, withTheory, type ComparedHistogram } from '../operators/with-theory.js';
