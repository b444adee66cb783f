/** The laws that `spacings` compares its histogram with. */
import { orThrow } from '../../base/decode.js';
import { theoryFor } from '../../flooding/prediction.js';
import type { Law } from '../../laws/law.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import type { ValuesOf } from '../command.js';
import { planckOption, theoryJson } from '../options/theory.js';

export interface Comparison {
  readonly laws: readonly Law[];
  readonly warnings: readonly string[];
  /** What the laws of flooding rest on, in a line or none. */
  readonly basis: readonly string[];
  /** More fields for the JSON report. */
  readonly json: object;
}

export const lawOptions = { h: planckOption('1/(d + σ) if M/N is a convergent of it, else M/N') };

export function comparisonFor(first: ParameterRecord, { h }: ValuesOf<typeof lawOptions>): Comparison {
  const { laws, warnings, island, flooding } = orThrow(theoryFor(first, { h }));
  const basis =
    flooding === undefined
      ? []
      : [
          `${flooding.surviving} of ${flooding.survives.length} tori survive, by the rates at h = ${flooding.h.toPrecision(4)}`,
        ];
  return {
    laws,
    warnings,
    basis,
    json: { theory: island === undefined ? null : theoryJson(island, flooding) },
  };
}
