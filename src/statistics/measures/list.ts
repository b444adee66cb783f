import { cumulativeEntry, residualEntry } from './cumulative.js';
import { formFactorEntry } from './form-factor.js';
import { neighbourEntry } from './neighbours.js';
import { numberVarianceEntry } from './number-variance.js';
import { ratioEntry } from './ratios.js';
import { rigidityEntry } from './rigidity.js';

/** The statistics that are known by name, in the order in which they are reported. */
export const STATISTICS = [
  neighbourEntry,
  cumulativeEntry,
  residualEntry,
  ratioEntry,
  numberVarianceEntry,
  rigidityEntry,
  formFactorEntry,
] as const;
