/** Computes the results of the paper's plan, with the progress on the terminal. */
import { join } from 'node:path';
import { connect, forkJoin, lastValueFrom, tap } from 'rxjs';
import { orThrow } from '../../base/decode.js';
import type { Executor } from '../../execution/dispatch/executor.js';
import { islandOf } from '../../maps/islands/paper-island.js';
import { phasePortrait } from '../../maps/phase-portrait.js';
import { histogram } from '../../operators/histogram.js';
import { unfold } from '../../operators/unfold.js';
import type { PanelPlan, Plan } from '../../paper/plan.js';
import { predictionAt, type Panel, type Results } from '../../paper/results.js';
import { INSET_BINS } from '../../plots/spacing-chart.js';
import { solveInto } from '../../store/solve-into.js';
import { note } from '../output.js';
import { whileDrawing } from '../terminal/live.js';
import { ProgressMeter } from '../terminal/progress.js';
import type { Shelf } from './stored-result.js';
import { storedCensus, storedHusimi } from './stored-states.js';

export interface Setting extends Shelf {
  readonly executor: Executor;
}

const PORTRAIT_CELLS = [1, 3];

async function panelOf(plan: PanelPlan, store: string, { folder, executor, warn }: Setting): Promise<Panel> {
  const { M, N, s1, thetas } = plan.ensemble;
  const meter = new ProgressMeter(s1.count * thetas);
  let isReading = true;
  const onResume = (held: number): void => {
    isReading = false;
    note(`Spectra at M = ${M}, N = ${N}: ${held} stored, ${meter.total - held} to solve`);
  };
  const totals = solveInto(join(folder, store), plan.ensemble, {
    executor,
    progress: meter,
    warn,
    onResume,
  }).pipe(
    tap(() => isReading && meter.stored++),
    unfold(),
    connect((spacings) =>
      forkJoin({ linear: spacings.pipe(histogram()), logarithmic: spacings.pipe(histogram(INSET_BINS)) }),
    ),
  );
  const histograms = await whileDrawing(
    process.stderr,
    () => meter.line(),
    () => lastValueFrom(totals),
  );
  return { ...plan, ...histograms, ...predictionAt({ M, N }) };
}

/** One after the other: each takes all the threads, or most of the memory. */
async function inTurn<A, B>(items: readonly A[], work: (item: A) => Promise<B>): Promise<B[]> {
  const done: B[] = [];
  for (const item of items) done.push(await work(item));
  return done;
}

/** Computes what the folder does not hold yet. */
export async function resultsOf(plan: Plan, setting: Setting): Promise<Results> {
  const { quick } = plan;
  const solve = (panel: PanelPlan): Promise<Panel> =>
    panelOf(panel, quick ? `${panel.name}-quick` : panel.name, setting);
  return {
    quick,
    figure3: await inTurn(plan.figure3, solve),
    figure5: await inTurn(plan.figure5, solve),
    averages: await inTurn(plan.averages, (average) => storedHusimi(average, setting)),
    censuses: await inTurn(plan.averages, (average) => storedCensus(average, setting)),
    island: orThrow(islandOf()),
    portraits: PORTRAIT_CELLS.map((M) => orThrow(phasePortrait({ M }))),
  };
}
