/** Everything that the figures, the tables and the report are made from. */
import { join } from 'node:path';
import { connect, forkJoin, lastValueFrom, tap } from 'rxjs';
import { orThrow } from '../../base/decode.js';
import { SolveError } from '../../base/errors.js';
import { floodingMap } from '../../maps/flooding-map.js';
import { islandOf, type Island } from '../../maps/island.js';
import { phasePortrait, type PhasePortrait } from '../../maps/phase-portrait.js';
import type { Executor } from '../../operators/executor.js';
import { histogram } from '../../operators/histogram.js';
import { unfold } from '../../operators/unfold.js';
import { INSET_BINS } from '../../plots/spacing-chart.js';
import type { TorusSize } from '../../quantum/convergents.js';
import { solveInto } from '../../runs/solve-into.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { AveragedHusimi } from '../../theory/averaged-husimi.js';
import type { Flooding } from '../../theory/flooding.js';
import type { Law } from '../../theory/law.js';
import { theoryFor } from '../../theory/prediction.js';
import { note } from '../output.js';
import { whileDrawing } from '../terminal/live.js';
import { ProgressMeter } from '../terminal/progress.js';
import type { PanelPlan, Plan } from './plan.js';
import { storedHusimi } from './stored-husimi.js';

/** The laws in the paper's figures, in the order of drawing. */
export const LAW_NAMES = ['wigner', 'berryRobnik', 'flooding', 'floodingTunneling'] as const;
export type LawName = (typeof LAW_NAMES)[number];

export interface Prediction {
  readonly flooding: Flooding;
  readonly laws: Readonly<Record<LawName, Law>>;
}

export interface Panel extends PanelPlan, Prediction {
  readonly linear: Histogram;
  readonly logarithmic: Histogram;
}

export interface Results {
  readonly quick: boolean;
  readonly island: Island;
  readonly portraits: readonly PhasePortrait[];
  readonly figure3: readonly Panel[];
  readonly figure5: readonly Panel[];
  /** One for each panel of Figure 3. */
  readonly averages: readonly AveragedHusimi[];
}

export interface Setting {
  /** Holds the stores and the Husimi functions. */
  readonly folder: string;
  readonly executor: Executor;
  readonly warn: (text: string) => void;
}

const PORTRAIT_CELLS = [1, 3];

/** The theory of the paper's map at one size. */
export function predictionAt({ M, N }: TorusSize): Prediction {
  const { laws, flooding, warnings } = orThrow(theoryFor({ M, N, map: floodingMap() }));
  if (flooding === undefined) throw new SolveError(warnings.join(' '), { M, N });
  return { flooding, laws: Object.fromEntries(laws.map((law) => [law.name, law])) as Prediction['laws'] };
}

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
  return { ...plan, ...histograms, ...predictionAt(plan.ensemble) };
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
    averages: await inTurn(plan.averages, (average) => storedHusimi(setting.folder, average, setting.warn)),
    island: orThrow(islandOf()),
    portraits: PORTRAIT_CELLS.map((M) => orThrow(phasePortrait({ M }))),
  };
}
