export { InputError, ResourceError, SolveError, type FloodspecError, type Issue } from '../base/errors.js';

export { ensemble } from '../operators/ensemble.js';
export { buildPropagator } from '../operators/build-propagator.js';
export { transformToBand } from '../operators/transform-to-band.js';
export { eigenphases, type EigenphasesOptions } from '../operators/eigenphases.js';
export { unfold } from '../operators/unfold.js';
export { histogram } from '../operators/histogram.js';
export { inlineExecutor, type BatchEvent, type Executor } from '../operators/executor.js';
export type { Progress } from '../operators/dispatcher.js';

export { floodingMap, type FloodingParameters } from '../maps/flooding-map.js';
export type { KickedMap, MapDescription } from '../maps/kicked-map.js';
export { convergents } from '../quantum/convergents.js';
export { presets } from '../quantum/presets.js';
export type { EnsembleOptions, Range } from '../quantum/ensemble.js';
export type { ParameterRecord, ParameterSet } from '../quantum/parameters.js';
export { propagatorOf, type Propagator } from '../quantum/propagator.js';
export { bandMatrix, bandOf, halfBandwidth, type BandMatrix, type BandPropagator } from '../quantum/band.js';
export {
  foldedMatrix,
  foldMatrix,
  propagatorMatrix,
  symmetrizedMatrix,
  type ComplexMatrix,
} from '../quantum/matrices.js';

export type { Certificate } from '../solvers/certificate.js';
export type { Job, Method, Outcome } from '../solvers/job.js';
export { certify, spectrumOf, type Spectrum } from '../solvers/spectrum.js';

export type { BinOptions } from '../statistics/bins.js';
export { histogramMonoid, histogramOf, type Histogram } from '../statistics/histogram.js';
export { ksDistance } from '../statistics/ks-distance.js';
export { spacingsOf, type Spacings } from '../statistics/spacings.js';
export { berryRobnik, poisson, wigner } from '../theory/classic-laws.js';
export type { Law } from '../theory/law.js';
