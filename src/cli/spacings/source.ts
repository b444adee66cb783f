/** Where the spectra of `spacings` come from. */
import { paced } from '../../operators/pacing.js';
import type { Ensemble } from '../../quantum/ensemble.js';
import type { ValuesOf } from '../command.js';
import { solverOptions, solving } from '../options/solver.js';
import { ProgressMeter } from '../terminal/progress.js';
import type { Run } from './run.js';

export const sourceOptions = { ...solverOptions };
export const sourceExamples: readonly string[] = [];

export function runOf(ensemble: Ensemble, options: ValuesOf<typeof sourceOptions>): Run {
  const meter = new ProgressMeter(ensemble.size);
  const members = paced(function* () {
    for (let index = 0; index < ensemble.size; index++) yield ensemble.member(index);
  });
  return {
    spectra: members.pipe(solving(options, meter)),
    first: ensemble.member(0),
    meter,
    method: options.method,
  };
}
