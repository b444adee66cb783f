/** Computes the results of the paper's plan, with the progress on the terminal. */
import { join } from 'node:path';
import { lastValueFrom, tap } from 'rxjs';
import { orThrow } from '../../base/decode.js';
import type { Warn } from '../../base/node/warn.js';
import type { Executor } from '../../execution/dispatch/executor.js';
import { averagedHusimiTask, type AveragedHusimi } from '../../flooding/averaged-husimi.js';
import { islandOf } from '../../maps/islands/paper-island.js';
import { phasePortrait } from '../../maps/phase-portrait.js';
import { totals } from '../../operators/totals.js';
import { unfold } from '../../operators/unfold.js';
import { censusTask, WEIGHED_CELLS, type Census } from '../../paper/census.js';
import type { AveragePlan, PanelPlan, Plan } from '../../paper/plan.js';
import { predictionAt, type Panel, type Results } from '../../paper/results.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { INSET_BINS } from '../../statistics/bins.js';
import type { Histogram } from '../../statistics/histogram.js';
import { keptResult, type Wanted } from '../../store/kept-result.js';
import { solveInto } from '../../store/solve-into.js';
import { note } from '../output.js';
import { whileDrawing } from '../terminal/live.js';
import { ProgressMeter } from '../terminal/progress.js';
import { runTask } from '../terminal/run-task.js';

export interface Setting {
  /** Holds the stores and the other results. */
  readonly folder: string;
  readonly warn: Warn;
  readonly executor: Executor;
}

/** A result from the folder, or else computed. It says which of the two. */
export async function kept<A>(
  title: string,
  { compute, ...wanted }: Wanted<A>,
  { folder, warn }: Setting,
): Promise<A> {
  let isStored = true;
  const computing = (): Promise<A> => {
    isStored = false;
    note(title);
    return compute();
  };
  const result = await keptResult(folder, { ...wanted, compute: computing }, warn);
  if (isStored) note(`${title}: stored`);
  return result;
}

const RESOLUTION = 96;

async function averageOf({ ensemble, count }: AveragePlan, setting: Setting): Promise<AveragedHusimi> {
  const [{ M, N }, options] = [ensemble, { count, resolution: RESOLUTION, seed: 1 }];
  const compute = (): Promise<Omit<AveragedHusimi, 'values'> & { values: number[] }> =>
    runTask(() => averagedHusimiTask(ensembleFrom(ensemble), options)).then((all) => ({
      ...all,
      values: [...all.values],
    }));
  const found = await kept(
    `Husimi function at M = ${M}, N = ${N}`,
    { kind: 'husimi', M, settings: { ensemble, options }, compute },
    setting,
  );
  return { ...found, values: Float64Array.from(found.values) };
}

function weightsOf({ ensemble }: AveragePlan, setting: Setting): Promise<Census> {
  const [{ M, N }, settings] = [ensemble, { ensemble, cells: WEIGHED_CELLS }];
  const compute = (): Promise<Census> => runTask(() => censusTask(ensemble));
  return kept(
    `Weights on the tori at M = ${M}, N = ${N}`,
    { kind: 'weights', M, settings, compute },
    setting,
  );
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
  const running = solveInto(join(folder, store), plan.ensemble, {
    executor,
    progress: meter,
    warn,
    onResume,
  }).pipe(
    tap(() => isReading && meter.stored++),
    unfold(),
    totals({ inset: INSET_BINS }),
  );
  const { histogram, inset } = await whileDrawing(
    process.stderr,
    () => meter.line(),
    () => lastValueFrom(running),
  );
  return { ...plan, linear: histogram(), logarithmic: inset() as Histogram, ...predictionAt({ M, N }) };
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
    averages: await inTurn(plan.averages, (average) => averageOf(average, setting)),
    censuses: await inTurn(plan.averages, (average) => weightsOf(average, setting)),
    island: orThrow(islandOf()),
    portraits: PORTRAIT_CELLS.map((M) => orThrow(phasePortrait({ M }))),
  };
}
