/** The statistics' names and limits, apart from their code: a command reads them at every start. */
import type * as t from 'io-ts';
import { integerIn, numberIn } from '../../base/codecs.js';

export const STATISTIC_NAMES = [
  'neighbours',
  'cumulative',
  'residual',
  'ratios',
  'numberVariance',
  'rigidity',
  'formFactor',
] as const;

export const pointCount: t.Type<number> = integerIn(1, 1000);
export const neighbourOrder: t.Type<number> = integerIn(1, 50);
export const windowLength: t.Type<number> = numberIn(0.01, 1000);
export const longestTime: t.Type<number> = numberIn(0.001, 20);
