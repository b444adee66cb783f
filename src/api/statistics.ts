export { harperMap, standardMap } from '../maps/cosine-maps.js';
export { defineMap, type MapDefinition } from '../maps/define-map.js';

export { randomSpectra } from '../operators/random-spectra.js';
export type { RandomEnsemble, RandomOptions } from '../statistics/random-levels.js';

export { cumulativeDistribution } from '../operators/cumulative-distribution.js';
export { cumulativeResidual } from '../operators/cumulative-residual.js';
export { formFactor } from '../operators/form-factor.js';
export { measuring } from '../operators/measuring.js';
export { neighbourSpacings } from '../operators/neighbour-spacings.js';
export { numberVariance } from '../operators/number-variance.js';
export { spacingRatios } from '../operators/spacing-ratios.js';
export { spectralRigidity } from '../operators/spectral-rigidity.js';

export type { Estimate } from '../statistics/batch-means.js';
export { ratiosOf } from '../statistics/level-ratios.js';
export type { Measurement, Reference } from '../statistics/measurement.js';
export {
  measure,
  measurementMonoid,
  type StatisticName,
  type StatisticOptions,
} from '../statistics/table.js';

export { fitBerryRobnik, fitBrody, type Fit, type FitOptions, type Score } from '../statistics/fits.js';
export { compareLaws, type Verdict } from '../statistics/verdict.js';
export { berryRobnikBrody, brody, gseSurmise, gueSurmise, semiPoisson } from '../theory/spacing-laws.js';

export { measurementChart, type MeasurementChartOptions } from '../plots/measurement-chart.js';
