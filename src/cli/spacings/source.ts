/** Where the spectra of `spacings` come from. */
import { defer, switchMap, tap } from 'rxjs';
import { optional, text, withDefault } from '../../base/codecs.js';
import { paced } from '../../operators/pacing.js';
import type { Ensemble } from '../../quantum/ensemble.js';
import { indicesOf, shardSize, shardText, WHOLE } from '../../runs/shard.js';
import { option, type ValuesOf } from '../command.js';
import { executorOf, solverOptions, solving } from '../options/solver.js';
import { Warnings } from '../output.js';
import { ProgressMeter } from '../terminal/progress.js';
import type { Run } from './run.js';

export const sourceOptions = {
  ...solverOptions,
  out: option('--out <dir>', 'store every spectrum in this folder, and resume what it holds', optional(text)),
  shard: option('--shard <i/n>', 'compute only share i of n, counted from 1', withDefault(shardText, WHOLE)),
};

export const sourceExamples: readonly string[] = [
  'spacings --preset fig3b --out night',
  'spacings --preset fig3b --shard 1/4 --out shard-1',
];

export function runOf(ensemble: Ensemble, options: ValuesOf<typeof sourceOptions>): Run {
  const { method, seed, out, shard } = options;
  const meter = new ProgressMeter(shardSize(ensemble.size, shard));
  const warnings = new Warnings();
  const executor = executorOf(options.threads);
  const run = { first: ensemble.member(0), meter, method, warnings };
  if (out === undefined) {
    const members = paced(function* () {
      for (const index of indicesOf(ensemble.size, shard)) yield ensemble.member(index);
    });
    return { ...run, spectra: members.pipe(solving(options, meter, executor)) };
  }

  let isReading = true;
  let solved = 0;
  const settings = {
    method,
    seed,
    executor,
    progress: meter,
    shard: shardText.encode(shard),
    warn: warnings.add,
    onResume: () => (isReading = false),
  };
  const spectra = defer(() => import('../../runs/solve-into.js')).pipe(
    switchMap(({ solveEnsembleInto }) => solveEnsembleInto(out, ensemble, settings)),
    tap(() => (isReading ? meter.stored++ : solved++)),
  );
  return { ...run, spectra, json: () => ({ store: { size: ensemble.size, read: meter.stored, solved } }) };
}
