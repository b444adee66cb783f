/** The laws that `spacings` compares its histogram with. */
import { orThrow } from '../../base/decode.js';
import type { Warned } from '../../base/diagnostics.js';
import { theoryFor } from '../../flooding/prediction.js';
import type { Law } from '../../laws/law.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import type { ValuesOf } from '../command.js';
import { islandOption, planckOption, theoryJson } from '../options/theory.js';

export interface Comparison extends Warned {
  readonly laws: readonly Law[];
  readonly hasIsland: boolean;
  /** What the laws of flooding rest on, in a line or none. */
  readonly basis: readonly string[];
  /** More fields for the JSON report. */
  readonly json: object;
}

export const lawOptions = {
  h: planckOption('1/(d + σ) if M/N is a convergent of it, else M/N'),
  island: islandOption,
};

export function comparisonFor(first: ParameterRecord, options: ValuesOf<typeof lawOptions>): Comparison {
  const theory = orThrow(theoryFor(first, { h: options.h, island: options.island }));
  const { laws, warnings, diagnostics, island, flooding, localization } = theory;
  const facts = [
    flooding &&
      `${flooding.surviving} of ${flooding.tori} tori survive, by the rates at h = ${flooding.h.toPrecision(4)}`,
    localization?.matters &&
      `the states localize over about ${Number(localization.length.toPrecision(2))} cells`,
  ].filter((fact) => typeof fact === 'string');
  const basis = facts.length === 0 ? [] : [facts.join('; ')];
  const json = { theory: theoryJson(theory), localization: localization ?? null };
  return { laws, warnings, diagnostics, hasIsland: island !== undefined, basis, json };
}
