/** Solves an ensemble into a store, and resumes it. */
import * as t from 'io-ts';
import { concat, defer, EMPTY, filter, map, tap, type Observable } from 'rxjs';
import { aFunction, optional, record, text, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import type { DiagnosticCode } from '../base/diagnostic-codes.js';
import { packageVersion } from '../base/node/package-files.js';
import { warnOption } from '../base/node/warn.js';
import { threadExecutor } from '../execution/threads/thread-executor.js';
import type { EigenphasesOptions } from '../operators/eigenphases.js';
import { membersOf } from '../operators/ensemble.js';
import { solving } from '../operators/solving.js';
import { ensembleFrom, type AnyEnsembleOptions, type Ensemble } from '../quantum/ensemble.js';
import { inShape } from '../quantum/parameters.js';
import { propagatorOf, turnsOf } from '../quantum/propagator.js';
import { solverFields, type Spectrum } from '../solvers/spectrum.js';
import { attachingWarnings } from '../solvers/warnings.js';
import { fingerprintOf, type Fingerprint } from './fingerprint.js';
import { IndexSet } from './index-set.js';
import { manifestOf, sampleDifference } from './manifest.js';
import type { StoredSpectrum } from './record.js';
import { isInShard, shardSize, shardText, WHOLE } from './shard.js';
import { extendStore, otherRun } from './store-writer.js';

/** How `solveInto` solves, and which share of the ensemble. */
export interface SolveIntoOptions extends EigenphasesOptions {
  /** 'i/n' takes every nth member, beginning with the ith. Default: all. */
  readonly shard?: string;
  /** Called with the number of spectra that were read from the store, before any is solved. */
  readonly onResume?: (stored: number) => void;
  /** Takes each report of damage. Default: `process.emitWarning`. */
  readonly warn?: (text: string, code: DiagnosticCode) => void;
}

const solveIntoOptions = record({
  ...solverFields,
  // `eigenphases` checks these two.
  executor: t.unknown,
  progress: t.unknown,
  shard: withDefault(shardText, WHOLE),
  onResume: optional(aFunction<(stored: number) => void>()),
  warn: warnOption,
});

/** `solveInto` for an ensemble that is decoded already. */
export const solveEnsembleInto = (
  folder: string,
  ensemble: Ensemble,
  options: SolveIntoOptions = {},
): Observable<Spectrum> =>
  defer(() => {
    orThrow(decode(text, folder, 'folder'));
    const { method, seed, shard, onResume, warn } = orThrow(decode(solveIntoOptions, options, 'solveInto'));
    shardSize(ensemble.size, shard);
    const held = new IndexSet(ensemble.size);
    const inWork = new Map<number, Fingerprint>();
    const solve = solving(
      { method, seed, executor: options.executor ?? threadExecutor(), progress: options.progress },
      (propagator) => inWork.set(propagator.parameters.index, fingerprintOf(turnsOf(propagator))),
    );
    let emitted = 0;

    const check = ({ spectrum: { parameters }, fingerprint }: StoredSpectrum): void => {
      const member = ensemble.member(parameters.index);
      const wanted = {
        parameters: member,
        fingerprint: fingerprintOf(turnsOf(orThrow(propagatorOf(member)))),
      };
      const difference = sampleDifference({ parameters, fingerprint }, wanted);
      if (difference !== undefined) throw otherRun(folder, difference);
    };

    const more = (): Observable<StoredSpectrum> => {
      onResume?.(emitted);
      const program = packageVersion();
      return membersOf(ensemble, (index) => isInShard(index, shard) && !held.has(index)).pipe(
        solve,
        map((spectrum) => {
          const fingerprint = inWork.get(spectrum.parameters.index) as Fingerprint;
          inWork.delete(spectrum.parameters.index);
          return { spectrum, fingerprint, program };
        }),
      );
    };

    const manifest = manifestOf(ensemble, { method, seed }, shard.count);
    const spectra = extendStore(folder, { manifest, held, check, more, warn }).pipe(
      map(({ spectrum }) => ({ ...spectrum, parameters: inShape(spectrum.parameters, ensemble.shape) })),
      filter(({ parameters }) => isInShard(parameters.index, shard)),
      map(attachingWarnings(method)),
      tap(() => emitted++),
    );
    // On an empty source `eigenphases` only checks its options, which it should before a folder is made.
    return concat(EMPTY.pipe(solve), spectra);
  });

/**
 * Emits every spectrum of an ensemble once: first those that the store in `folder` holds, then the others,
 * each as soon as it is solved and written. It makes the store if there is none, and completes when all are
 * on the disk. It fails with an `InputError`, and changes nothing, if the store holds another run, has a
 * newer format or is being written; with a `ResourceError` if the disk fails; and as `eigenphases` does.
 *
 * @example
 * solveInto('night', { M: 21, N: 265, thetas: 19 }).pipe(unfold(), histogram())
 */
export const solveInto = (
  folder: string,
  ensemble: AnyEnsembleOptions,
  options: SolveIntoOptions = {},
): Observable<Spectrum> => defer(() => solveEnsembleInto(folder, ensembleFrom(ensemble), options));
