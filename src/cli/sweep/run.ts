/** Solves the ensembles of `sweep`, here or on a queue, and with or without their stores. */
import { connect, defer, EMPTY, ignoreElements, merge, switchMap, tap, type Observable } from 'rxjs';
import type { SweepPlan } from '../../analysis/sweep/plan.js';
import type { SweepFailure, SweepRow } from '../../analysis/sweep/row.js';
import { solvedAt, sweeping, type SpectraAt, type SweepOptions } from '../../operators/sweep.js';
import { unfold } from '../../operators/unfold.js';
import { solveEnsembleInto } from '../../store/solve-into.js';
import { folderAt } from '../../store/sweep-into.js';
import type { StatisticsValues } from '../options/statistics.js';
import type { Addition, Contribution } from '../spacings/addition.js';
import { measurements } from '../spacings/measurements.js';
import { executorFor, type SourceValues } from '../spacings/source.js';
import { ProgressMeter } from '../terminal/progress.js';
import type { Warnings } from '../warnings.js';

export interface SweepRun {
  readonly outcomes: Observable<SweepRow | SweepFailure>;
  readonly meter: ProgressMeter;
  /** What `--stat` measured at the value of a row. */
  readonly statisticsOf: (row: SweepRow) => Promise<Contribution>;
}

export function sweepRun(
  plan: SweepPlan,
  values: SourceValues & StatisticsValues,
  options: SweepOptions,
  warnings: Warnings,
): SweepRun {
  const ensembles = plan.points.flatMap(({ ensemble }) => ensemble ?? []);
  const meter = new ProgressMeter(ensembles.reduce((sum, { size }) => sum + size, 0));
  const additions = new Map<number, Addition>();

  const stored: SpectraAt = (value, ensemble, solver) => {
    if (values.out === undefined) return solvedAt(value, ensemble, solver);
    let isReading = true;
    const settings = { ...solver, warn: warnings.warn, onResume: () => (isReading = false) };
    return solveEnsembleInto(folderAt(values.out, plan.key, value), ensemble, settings).pipe(
      tap(() => isReading && meter.stored++),
    );
  };

  // Every row has its fits already.
  const stat = values.stat?.filter((name) => name !== 'fits') ?? [];
  const measured: SpectraAt = (value, ensemble, solver) =>
    defer(() => measurements({ ...values, stat, plot: undefined })).pipe(
      tap((addition) => additions.set(value, addition)),
      switchMap(({ watch }) =>
        stored(value, ensemble, solver).pipe(
          connect((spectra) =>
            merge((watch?.(spectra.pipe(unfold())) ?? EMPTY).pipe(ignoreElements()), spectra),
          ),
        ),
      ),
    );

  const largest = Math.max(...ensembles.map(({ member }) => member(0).N));
  return {
    outcomes: defer(() => executorFor(values, largest, warnings)).pipe(
      switchMap((executor) =>
        sweeping(plan, { ...options, executor, progress: meter }, stat.length > 0 ? measured : stored),
      ),
    ),
    meter,
    statisticsOf: async ({ value, histogram, theory }) =>
      (await additions.get(value)?.finish(histogram, theory.laws)) ?? {},
  };
}
