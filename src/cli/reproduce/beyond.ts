/** Computes the figures beyond the paper, with the progress on the terminal. */
import { join } from 'node:path';
import { concatMap, forkJoin, from, lastValueFrom, map, tap, toArray, type Observable } from 'rxjs';
import type { Progress } from '../../execution/dispatch/progress.js';
import { sideBySide, type Part } from '../../execution/dispatch/side-by-side.js';
import { resultInSlices } from '../../execution/pacing/slices.js';
import { buildPropagator } from '../../operators/build-propagator.js';
import { membersOf } from '../../operators/ensemble.js';
import { spacingSummary } from '../../operators/spacing-summary.js';
import { stateDrifts } from '../../operators/state-drifts.js';
import { unfold } from '../../operators/unfold.js';
import { chainOf, warningsOf, type Chain } from '../../paper/beyond/chain.js';
import type { Chapter } from '../../paper/beyond/charts.js';
import { driftChapter, driftSample, type DriftSample } from '../../paper/beyond/drifts.js';
import { fillingChapter } from '../../paper/beyond/filling.js';
import { genericChapter } from '../../paper/beyond/generic.js';
import { localizationChapter } from '../../paper/beyond/localization.js';
import {
  fillingOptions,
  leavingOptions,
  tracksTask,
  type Packets,
  type Track,
} from '../../paper/beyond/packets.js';
import type { BeyondPlan, ChainPlan, PacketPlan } from '../../paper/beyond/plan.js';
import { predictionAt } from '../../paper/results.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { roughSeconds } from '../../solvers/cost.js';
import { solveEnsembleInto } from '../../store/solve-into.js';
import { note } from '../output.js';
import { whileDrawing } from '../terminal/live.js';
import { ProgressMeter } from '../terminal/progress.js';
import { kept, type Setting } from './compute.js';

/** The ensembles differ in size a hundred thousand times, so the progress counts their seconds, not their spectra. */
class Work {
  readonly meter = new ProgressMeter(1);
  private readonly shares = new Map<ChainPlan, number>();
  private readonly done = new Map<ChainPlan, number>();

  constructor(plans: readonly ChainPlan[]) {
    const total = plans.reduce(
      (sum, { N, ensemble }) => sum + ensembleFrom(ensemble).size * roughSeconds(N),
      0,
    );
    for (const plan of plans) this.shares.set(plan, roughSeconds(plan.N) / total);
  }

  found(plan: ChainPlan, spectra: number): void {
    this.meter.stored += spectra * (this.shares.get(plan) ?? 0);
  }

  advanced(plan: ChainPlan, { solved, partial }: Progress): void {
    this.done.set(plan, (solved + partial) * (this.shares.get(plan) ?? 0));
    this.meter.next({ solved: 0, partial: [...this.done.values()].reduce((a, b) => a + b) });
  }
}

function chainsOf(
  plans: readonly ChainPlan[],
  suffix: string,
  work: Work,
  setting: Setting,
): Observable<Chain[]> {
  const { folder, executor, warn } = setting;
  const partOf = (plan: ChainPlan): Part<Chain> => {
    const ensemble = ensembleFrom(plan.ensemble);
    const onResume = (held: number): void => {
      work.found(plan, held);
      note(`Spectra at M = ${plan.M}, N = ${plan.N}: ${held} stored, ${ensemble.size - held} to solve`);
    };
    const progress = { next: (latest: Progress) => work.advanced(plan, latest) };
    return {
      size: ensemble.size,
      seconds: roughSeconds(plan.N),
      run: (lane) =>
        solveEnsembleInto(join(folder, plan.name + suffix), ensemble, {
          ...{ executor: lane.executor, progress, warn, onResume },
        }).pipe(
          tap(lane.onSpectrum),
          unfold(),
          spacingSummary(),
          map((summary) => chainOf(plan, summary)),
          tap((chain) => warningsOf(chain).forEach(({ message, code }) => warn(message, code))),
        ),
    };
  };
  // Several threads take the largest first, so that none is left alone with it at the end. One takes the smallest
  // first, so that a run which is stopped keeps the most.
  const ordered = plans.toSorted((a, b) => (executor.concurrency > 1 ? b.N - a.N : a.N - b.N));
  return sideBySide(ordered.map(partOf), executor).pipe(
    toArray(),
    map((chains) => plans.map((plan) => chains[ordered.indexOf(plan)])),
  );
}

/** It works on this thread, in slices, so that spectra can be solved beside it. */
async function packetsOf(plan: PacketPlan, duration: number, setting: Setting): Promise<Packets> {
  const [{ M, N }, { flooding }, all] = [plan, predictionAt(plan), [] as Track[][]];
  for (const options of [fillingOptions(flooding, duration), ...leavingOptions(flooding)]) {
    const title = `Packets from ${'torus' in options.start ? `torus ${options.start.torus}` : 'the sea'} at M = ${M}, N = ${N}`;
    const compute = (): Promise<Track[]> => lastValueFrom(resultInSlices(() => tracksTask(plan, options)));
    all.push(
      await kept(title, { kind: 'packets', M, settings: { ensemble: plan, options }, compute }, setting),
    );
  }
  return { flooding, fromSea: all[0], fromTori: all.slice(1) };
}

function driftsOf(ensemble: BeyondPlan['drifts'][number], setting: Setting): Promise<DriftSample> {
  const members = membersOf(ensembleFrom(ensemble)).pipe(
    buildPropagator(),
    stateDrifts({ executor: setting.executor }),
    toArray(),
  );
  const [{ M, N }, compute] = [
    ensemble,
    (): Promise<DriftSample> => lastValueFrom(members).then(driftSample),
  ];
  return kept(
    `Drifts at M = ${M}, N = ${N}`,
    { kind: 'drifts', M, settings: { ensemble }, compute },
    setting,
  );
}

/** Computes what the folder does not hold yet. */
export async function chaptersOf(plan: BeyondPlan, setting: Setting): Promise<Chapter[]> {
  const plans = [...plan.chains, ...plan.generic];
  const work = new Work(plans);
  const results = forkJoin({
    chains: chainsOf(plans, plan.quick ? '-quick' : '', work, setting),
    packets: from(plan.packets).pipe(
      concatMap((size) => packetsOf(size, plan.duration, setting)),
      toArray(),
    ),
  });
  const { chains, packets } = await whileDrawing(
    process.stderr,
    () => work.meter.line(),
    () => lastValueFrom(results),
  );
  const drifts: DriftSample[] = [];
  for (const ensemble of plan.drifts) drifts.push(await driftsOf(ensemble, setting));
  return [
    localizationChapter(chains.slice(0, plan.chains.length)),
    genericChapter(chains.slice(plan.chains.length)),
    fillingChapter(packets, plan.duration),
    driftChapter(drifts, plan.drawnDrifts),
  ];
}
