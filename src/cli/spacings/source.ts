/** Where the spectra of `spacings` come from. */
import { defer, switchMap, tap, type Observable } from 'rxjs';
import { optional, spelled, text, withDefault } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import type { Executor } from '../../execution/dispatch/executor.js';
import { batchCount, DEFAULT_BATCHES } from '../../execution/queue/queue-settings.js';
import { redisUrl } from '../../execution/queue/redis-address.js';
import { availableCores } from '../../execution/threads/cores.js';
import { SMALLEST_SENT } from '../../execution/threads/thread-executor.js';
import { expectNoIdleCore } from '../../execution/threads/v8-flags.js';
import { planckOf } from '../../flooding/prediction.js';
import { membersOf } from '../../operators/ensemble.js';
import { solving } from '../../operators/solving.js';
import type { Ensemble } from '../../quantum/ensemble.js';
import type { Spectrum } from '../../solvers/spectrum.js';
import { isInShard, shardSize, shardText, WHOLE } from '../../store/shard.js';
import { option, type ValuesOf } from '../command.js';
import { connectionOf, REDIS_HELP, tlsOptions } from '../options/redis.js';
import { executorOf, solverOptions } from '../options/solver.js';
import { ProgressMeter } from '../terminal/progress.js';
import type { Warnings } from '../warnings.js';
import type { Run } from './run.js';

export const sourceOptions = {
  ...solverOptions,
  out: option('--out <dir>', 'store every spectrum in this folder, and resume what it holds', optional(text)),
  shard: option(
    '--shard <i/n>',
    'compute only every nth spectrum, beginning with the ith',
    withDefault(shardText, WHOLE),
  ),
  redis: option('--redis <url>', `compute on the workers of ${REDIS_HELP}`, optional(redisUrl)),
  ...tlsOptions,
  batches: option(
    '--batches <n>',
    `with --redis, how many threads of the workers to keep busy (default ${DEFAULT_BATCHES})`,
    optional(spelled(batchCount)),
  ),
};

export const sourceExamples: readonly string[] = [
  'spacings --preset fig3b --out night',
  'spacings --preset fig3b --shard 1/4 --out shard-1',
];

export type SourceValues = ValuesOf<typeof sourceOptions>;

export async function executorFor(
  { redis, batches, threads, ...tls }: SourceValues,
  N: number,
  warnings: Warnings,
): Promise<Executor> {
  if (redis === undefined) {
    if (N >= SMALLEST_SENT && (threads ?? Infinity) >= availableCores()) expectNoIdleCore();
    return executorOf(threads);
  }
  const { executorOnQueue } = await import('../../execution/queue/queue-executor.js');
  return executorOnQueue({
    address: await connectionOf(redis, tls),
    batches: batches ?? DEFAULT_BATCHES,
    warn: warnings.warn,
  });
}

/** Throws an `InputError` for an option of a queue without one. */
export function checkQueueOptions(options: SourceValues): void {
  const forQueue = (['batches', ...Object.keys(tlsOptions)] as (keyof SourceValues)[]).find(
    (key) => options[key] !== undefined,
  );
  if (forQueue !== undefined && options.redis === undefined)
    throw inputError(forQueue, 'belongs to a queue: give --redis too, or leave it out');
}

export function runOf(ensemble: Ensemble, options: SourceValues, warnings: Warnings): Run {
  const { method, seed, out, shard } = options;
  checkQueueOptions(options);
  const meter = new ProgressMeter(shardSize(ensemble.size, shard));
  const first = ensemble.member(0);
  let isReading = true;
  let solved = 0;

  const solve = (executor: Executor): Observable<Spectrum> => {
    if (out === undefined) {
      return membersOf(ensemble, (index) => isInShard(index, shard)).pipe(
        solving({ method, seed, executor, progress: meter }),
      );
    }
    const settings = {
      method,
      seed,
      executor,
      progress: meter,
      shard: shardText.encode(shard),
      warn: warnings.warn,
      onResume: () => (isReading = false),
    };
    return defer(() => import('../../store/solve-into.js')).pipe(
      switchMap(({ solveEnsembleInto }) => solveEnsembleInto(out, ensemble, settings)),
      tap(() => (isReading ? meter.stored++ : solved++)),
    );
  };

  return {
    spectra: defer(() => executorFor(options, first.N, warnings)).pipe(switchMap(solve)),
    first,
    h: planckOf(ensemble),
    meter,
    warnings,
    json: () => (out === undefined ? {} : { store: { size: ensemble.size, read: meter.stored, solved } }),
  };
}
