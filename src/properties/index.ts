export {
  floodingMaps,
  parameterSets,
  spacingLists,
  uniform,
  type ParameterSetOptions,
} from './arbitraries.js';
export { checkMirrorSymmetry, checkNoCorners, checkSymmetric, checkUnitary } from './matrices.js';
export { checkCertificate, checkMeanSpacing, checkQuantumMap, checkSolversAgree } from './spectra.js';
export { checkLaw, checkMonoid, checkRoundTrip } from './algebra.js';
export {
  checkBuilder,
  checkHistogram,
  checkMap,
  checkSolver,
  type Builder,
  type CheckedHistogram,
} from './own-code.js';
