import * as t from 'io-ts';
import { catchError, defer, map, of, tap, type Observable } from 'rxjs';
import { decayRate } from '../analysis/sweep/long-lived.js';
import { planOf, type SweepPlan, type SweepPoint, type SweptEnsemble } from '../analysis/sweep/plan.js';
import { rowTask, type RowOptions, type SweepFailure, type SweepRow } from '../analysis/sweep/row.js';
import { totalsFields, totalsFor, type TotalsOptions } from '../analysis/totals.js';
import { optional, record, text, withDefault, yesOrNo } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { InputError, inputError, ResourceError, SolveError } from '../base/errors.js';
import { mention } from '../base/mentions.js';
import { executorOption } from '../execution/dispatch/executor.js';
import { progressOption } from '../execution/dispatch/progress.js';
import { sideBySide, type Part } from '../execution/dispatch/side-by-side.js';
import { resultInSlices } from '../execution/pacing/slices.js';
import { phasePoint } from '../flooding/chosen-island.js';
import { measureFields, type StateMeasureOptions } from '../flooding/mean-measures.js';
import { USUAL_ABSORBER, type Absorber } from '../flooding/opened-map.js';
import type { TheoryOptions } from '../flooding/prediction.js';
import { absorberCodec, planck } from '../flooding/tunneling.js';
import { FLOODING } from '../maps/flooding-map.js';
import type { Ensemble } from '../quantum/ensemble.js';
import { openings, type Opening } from '../quantum/openings.js';
import { roughSeconds } from '../solvers/cost.js';
import { checkedOpenings } from '../solvers/open/resonances.js';
import { solverFields, type Spectrum } from '../solvers/spectrum.js';
import type { EigenphasesOptions } from './eigenphases.js';
import { membersOf } from './ensemble.js';
import { pacedMap } from './paced-map.js';
import { solving } from './solving.js';
import { summarizing } from './spacing-summary.js';
import { unfold } from './unfold.js';

/** How a sweep solves, bins and compares each of its ensembles. */
export interface SweepOptions extends EigenphasesOptions, TotalsOptions, TheoryOptions {
  /** For the statistic `residual`: the name of a law, which may be one of each row's theory, such as 'flooding'. */
  readonly against?: string;
  /**
   * Whether to find each row's island and the laws that follow from it. Default: for the paper's map, on more
   * than one cell, and where `h` or `island` is given.
   */
  readonly theory?: boolean;
  /** Also measure the eigenstates of up to 16 members of each ensemble, on the subscribing thread. Default false. */
  readonly states?: boolean | Pick<StateMeasureOptions, 'count' | 'basis'>;
  /** Also open up to 16 members of each ensemble here, and count their long-lived resonances, on the subscribing thread. */
  readonly open?: readonly Opening[];
  /** With `open`: a resonance with a smaller decay rate is long-lived. Default 1. */
  readonly maxRate?: number;
  /** Also give the tunneling rates, at M/N unless `h` or the family d fixes h. Default: if `absorber` is given. */
  readonly rates?: boolean;
  /** For those rates. Default: one cell from the island's centre, along q. */
  readonly absorber?: Absorber;
}

const stateOptions = record({ count: measureFields.count, basis: measureFields.basis });

const sweepOptions = record({
  ...solverFields,
  executor: executorOption,
  progress: progressOption,
  ...totalsFields,
  against: optional(text),
  theory: optional(yesOrNo),
  states: withDefault(t.union([yesOrNo, stateOptions]), false),
  open: optional(openings),
  maxRate: optional(decayRate),
  rates: optional(yesOrNo),
  absorber: optional(absorberCodec),
  h: optional(planck),
  island: optional(phasePoint),
});

/** The spectra of the ensemble at one value. */
export type SpectraAt = (
  value: number,
  ensemble: Ensemble,
  options: EigenphasesOptions,
) => Observable<Spectrum>;

export const solvedAt: SpectraAt = (_, ensemble, options) => membersOf(ensemble).pipe(solving(options));

type Outcome = SweepRow | SweepFailure;

/** `sweep`, for a plan that is decoded already and for any source of the spectra. */
export function sweeping(
  { name, points }: SweepPlan,
  options: SweepOptions,
  spectraAt: SpectraAt,
): Observable<Outcome> {
  const {
    method,
    seed,
    executor,
    progress,
    theory,
    states,
    h,
    island,
    against,
    open,
    maxRate,
    rates,
    absorber,
    ...counting
  } = orThrow(decode(sweepOptions, options, 'options'));
  totalsFor(counting);
  if (maxRate !== undefined && open === undefined)
    throw inputError('maxRate', `belongs to resonances: give ${mention('open')} too, or leave it out`);
  const hasRates = rates ?? absorber !== undefined;
  const mayFlood = points.some(({ ensemble }) => {
    const first = ensemble?.member(0);
    return first !== undefined && (first.M > 1 || first.map.name === FLOODING);
  });
  const beside: RowOptions = {
    against,
    ...((hasRates || (theory ?? (mayFlood || (h ?? island) !== undefined))) && { theory: { h, island } }),
    ...(hasRates && { absorber: absorber ?? USUAL_ABSORBER }),
    ...(open && { resonances: { open, maxRate } }),
    ...(states && { states: { ...(states !== true && states), island, seed } }),
  };

  /** Any other error is a bug, and ends the sweep. */
  const failing = (value: number, error: unknown): Observable<Outcome> => {
    if (error instanceof InputError || error instanceof SolveError || error instanceof ResourceError)
      return of({ kind: 'failure', name, value, error });
    throw error;
  };

  // A part's result is the work that is left for this thread, which goes on row by row while the next are solved.
  function partOf(point: SweepPoint): Part<Observable<Outcome>> {
    const { value, ensemble } = point;
    if (ensemble === undefined) return { size: 0, seconds: 0, run: () => of(failing(value, point.error)) };
    return {
      size: ensemble.size,
      seconds: roughSeconds(ensemble.member(0).N),
      run: ({ onSpectrum, ...lane }) =>
        defer(() => {
          if (open !== undefined) checkedOpenings(open, ensemble.member(0));
          return spectraAt(value, ensemble, { method, seed, ...lane });
        }).pipe(
          tap(onSpectrum),
          unfold(),
          summarizing(counting),
          map((summarize) =>
            resultInSlices(() => rowTask({ name, value }, ensemble, summarize, beside)).pipe(
              catchError((error: unknown) => failing(value, error)),
            ),
          ),
          catchError((error: unknown) => of(failing(value, error))),
        ),
    };
  }

  return sideBySide(points.map(partOf), executor, progress).pipe(pacedMap((row) => row));
}

/**
 * Emits a row of measures for each value of one parameter, in the order of the values, and completes. The
 * ensembles share the executor, so all its threads work even where each has one spectrum. A value that cannot be
 * solved gives a `SweepFailure` in place of its row, and the sweep goes on. It fails with an `InputError` for bad
 * options, or if no value has an ensemble. Unsubscribing stops the work.
 *
 * @example
 * sweep({ map: 'standard', N: 1000, thetas: 4, over: { K: { from: 0.5, to: 10, count: 20 } } })
 */
export const sweep = (
  ensemble: SweptEnsemble,
  options: SweepOptions = {},
): Observable<SweepRow | SweepFailure> => defer(() => sweeping(planOf(ensemble), options, solvedAt));
