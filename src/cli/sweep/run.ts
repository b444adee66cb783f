/** Solves the ensembles of `sweep`, here or on a queue, and with or without their stores. */
import { defer, switchMap, tap, type Observable } from 'rxjs';
import type { SweepPlan } from '../../analysis/sweep/plan.js';
import type { SweepFailure, SweepRow } from '../../analysis/sweep/row.js';
import { solvedAt, sweeping, type SpectraAt, type SweepOptions } from '../../operators/sweep.js';
import { solveEnsembleInto } from '../../store/solve-into.js';
import { folderAt } from '../../store/sweep-into.js';
import { executorFor, type SourceValues } from '../spacings/source.js';
import { ProgressMeter } from '../terminal/progress.js';
import type { Warnings } from '../warnings.js';

export interface SweepRun {
  readonly outcomes: Observable<SweepRow | SweepFailure>;
  readonly meter: ProgressMeter;
}

export function sweepRun(
  plan: SweepPlan,
  values: SourceValues,
  options: SweepOptions,
  warnings: Warnings,
): SweepRun {
  const ensembles = plan.points.flatMap(({ ensemble }) => ensemble ?? []);
  const meter = new ProgressMeter(ensembles.reduce((sum, { size }) => sum + size, 0));

  const stored: SpectraAt = (value, ensemble, solver) => {
    if (values.out === undefined) return solvedAt(value, ensemble, solver);
    let isReading = true;
    const settings = { ...solver, warn: warnings.warn, onResume: () => (isReading = false) };
    return solveEnsembleInto(folderAt(values.out, plan.key, value), ensemble, settings).pipe(
      tap(() => isReading && meter.stored++),
    );
  };

  const largest = Math.max(...ensembles.map(({ member }) => member(0).N));
  return {
    outcomes: defer(() => executorFor(values, largest, warnings)).pipe(
      switchMap((executor) => sweeping(plan, { ...options, executor, progress: meter }, stored)),
    ),
    meter,
  };
}
