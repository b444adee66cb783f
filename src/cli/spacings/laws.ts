/** The laws that `spacings` compares its histogram with. */
import type { ParameterRecord } from '../../quantum/parameters.js';
import { poisson, wigner } from '../../theory/classic-laws.js';
import type { Law } from '../../theory/law.js';
import type { ValuesOf } from '../command.js';

export interface Comparison {
  readonly laws: readonly Law[];
  readonly warnings: readonly string[];
  /** More fields for the JSON report. */
  readonly json: object;
}

export const lawOptions = {};

export const comparisonFor: (
  first: ParameterRecord,
  options: ValuesOf<typeof lawOptions>,
) => Promise<Comparison> = () => Promise.resolve({ laws: [poisson, wigner], warnings: [], json: {} });
