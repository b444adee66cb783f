/** The pictures of eigenstates: their mean Husimi function, their drifts, and one of them along q. */
import { catchError, defer, distinctUntilChanged, map, of, type Observable } from 'rxjs';
import { orThrow } from '../../base/decode.js';
import { messageOf } from '../../base/errors.js';
import { asPart, type Task } from '../../base/task.js';
import { restingInSlices } from '../../execution/pacing/resting.js';
import { averagedHusimiTask } from '../../flooding/averaged-husimi.js';
import type { Theory } from '../../flooding/prediction.js';
import { joined } from '../../numerics/samples.js';
import type { Chart, Line } from '../../plots/chart.js';
import { driftChart } from '../../plots/dynamics.js';
import { husimiFigure } from '../../plots/phase-space.js';
import { math } from '../../plots/text.js';
import { estimateBand } from '../../quantum/band-entries.js';
import { goldenPlanck } from '../../quantum/convergents.js';
import { momentumDensity, positionDensity } from '../../quantum/densities.js';
import type { Members } from '../../quantum/ensemble.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { propagatorOf, turnsOf } from '../../quantum/propagator.js';
import { speedsOf } from '../../quantum/turn-rates.js';
import { stateDriftsTask } from '../../solvers/drifts.js';
import { eigenstatesTask, planStates } from '../../solvers/states/eigenstates.js';
import { iterationBytes } from '../../solvers/states/inverse-iteration.js';
import { brief } from '../state/reading.js';
import { husimiCommand } from '../state/recipes.js';
import type { Settings } from '../state/settings.js';
import { ROW_ASPECT, type Picture } from './picture.js';

/** Up to this N all the states of a map are taken, and above it a sample. */
const ALL_STATES_UP_TO = 500;
const SAMPLE = 32;
/** With no regular states to leave out, the mean of all states is flat. That of a few shows their structure. */
const FEW = 8;
/** From this N on, a state covers so many cells that a few give a smooth picture. */
const FEW_FROM = 5000;
/** Enough states for a smooth picture. */
const STATES = 1000;
/** What a phone can spare, and a few seconds can work through. */
const MOST_BYTES = 512 * 2 ** 20;
/** Without the mirror symmetry all states must be found, which takes N³. */
const DENSE_UP_TO = 1500;

/** The eigenphase near which the single state is taken. Any would do. */
const PHASE = 1;
const MOST_STEPS = 160;
/** All drifts take N³, which is a few seconds at this N. */
const ALL_DRIFTS_UP_TO = 1000;
const DRIFT_RANGE = [-1.5, 1.5] as const;
/** The density of a bin that holds one state in seven. */
const DRIFT_HEIGHT = 3;
const DRIFT_ASPECT = 0.72;
const DENSITY_RANGE = [1e-4, 100] as const;

/** One member from each of `size` equal parts. The golden offsets keep them from sharing their Bloch phase. */
function thinned(ensemble: Members, size: number): Members {
  const start = (part: number): number => Math.floor((part * ensemble.size) / size);
  return {
    size,
    member: (part) => {
      const offset = (1 / 3 + part * goldenPlanck(0)) % 1;
      return ensemble.member(start(part) + Math.floor(offset * (start(part + 1) - start(part))));
    },
  };
}

function fitsInBrowser(system: ParameterSet, count: number): boolean {
  if (system.N <= DENSE_UP_TO) return true;
  const propagator = orThrow(propagatorOf(system));
  if (iterationBytes(system.N, estimateBand(turnsOf(propagator)), count) > MOST_BYTES) return false;
  const plan = planStates(propagator, { near: PHASE, count });
  return 'right' in plan && plan.right.method === 'inverse';
}

const tooCostly = (N: number): string =>
  `Not computed: at N = ${N} the eigenstates need more than a page should take.`;

/** Emits captions that tell the progress, then the picture or the reason why there is none, and completes. */
const withProgress = (start: () => Task<Picture>, paused: Observable<boolean>): Observable<Picture> =>
  restingInSlices(start, paused).pipe(
    map((event): Picture =>
      'result' in event
        ? event.result
        : { caption: `Finding eigenstates: ${Math.floor(100 * event.progress)}%`, pending: true },
    ),
    distinctUntilChanged((a, b) => a.caption === b.caption),
    catchError((error: unknown) => of({ caption: `Not computed: ${messageOf(error)}` })),
  );

/** The mean over the chaotic states, from as much of the ensemble as a browser can afford, under the curves. */
export function husimiPictures(
  settings: Settings,
  ensemble: Members,
  { island, flooding }: Theory,
  curves: readonly Line[],
  paused: Observable<boolean>,
): Observable<Picture> {
  const { N, thetas } = settings;
  // Each map of another family has an island of its own to measure, so only the first is taken.
  const source = island?.map === undefined ? ensemble : { ...ensemble, size: thetas };
  const part = thinned(source, island ? Math.min(source.size, Math.max(1, Math.round(STATES / N))) : 1);
  const count = island === undefined || N >= FEW_FROM ? FEW : N <= ALL_STATES_UP_TO ? undefined : SAMPLE;
  if (!fitsInBrowser(part.member(0), count ?? N))
    return of({ caption: `${tooCostly(N)} This command draws it:`, command: husimiCommand(settings) });
  return withProgress(function* () {
    const husimi = yield* averagedHusimiTask(part, { count, island: island?.map && island.centre });
    const figure = husimiFigure(husimi);
    const [chart] = figure.panels;
    const series = [...chart.series, ...curves.map((curve) => ({ ...curve, label: undefined }))];
    const regular = husimi.examined - husimi.states;
    const without = regular === 0 ? '' : `, without the ${regular} on ${flooding ? 'surviving ' : ''}tori`;
    return {
      figure: { ...figure, panels: [{ ...chart, series, aspect: ROW_ASPECT }] },
      caption: `The mean Husimi function of ${husimi.sampled ? 'a sample of' : 'all'} ${husimi.examined} eigenstates${without}.`,
    };
  }, paused);
}

/** ⟨T'⟩ of the eigenstates nearest one phase, for a map that is too large to find them all. */
export function* sampledDrifts(system: ParameterSet, count: number): Task<Float64Array> {
  const { states } = orThrow(yield* eigenstatesTask(orThrow(propagatorOf(system)), { near: PHASE, count }));
  const speeds = speedsOf(system);
  return Float64Array.from(states, (state) =>
    momentumDensity(state).reduce((sum, weight, l) => sum + weight * speeds[l], 0),
  );
}

/** In a frame that stays the same from one M to the next, with a line at the drift of the island. */
function driftsChart(drifts: Float64Array, islandDrift?: number): Chart {
  const chart = driftChart(drifts, undefined, DRIFT_RANGE);
  const peak = Math.max(
    ...chart.series.flatMap((series) => (series.kind === 'steps' ? Array.from(series.y) : [])),
  );
  const [x, y] = [islandDrift ?? NaN, [0, Math.max(DRIFT_HEIGHT, 1.05 * peak)] as const];
  const island: Line = { kind: 'line', label: 'the island', x: [x, x], y, tone: 'green', dash: 'dashed' };
  const states = chart.series.map((series) => ({ ...series, label: 'eigenstates' }));
  const series = islandDrift === undefined ? states : [island, ...states];
  return { ...chart, y: { label: chart.y.label, domain: y }, series, aspect: DRIFT_ASPECT };
}

/** The distribution of the states' mean speeds. Those that keep to a travelling island form a peak at its drift. */
export const driftPictures = (
  ensemble: Members,
  { island }: Theory,
  paused: Observable<boolean>,
): Observable<Picture> =>
  defer(() => {
    const { N } = ensemble.member(0);
    const part = thinned(ensemble, Math.min(ensemble.size, Math.max(1, Math.round(STATES / N))));
    const count = N <= ALL_DRIFTS_UP_TO ? undefined : N < FEW_FROM ? SAMPLE : FEW;
    if (!fitsInBrowser(part.member(0), count ?? N)) return of({ caption: tooCostly(N) });
    function* driftsOf(system: ParameterSet): Task<Float64Array> {
      if (count !== undefined) return yield* sampledDrifts(system, count);
      return (yield* stateDriftsTask(orThrow(propagatorOf(system)))).drifts;
    }
    return withProgress(function* () {
      const each: Float64Array[] = [];
      for (let i = 0; i < part.size; i++)
        each.push(yield* asPart(driftsOf(part.member(i)), i / part.size, (i + 1) / part.size));
      const drifts = joined(each);
      const maps = part.size === 1 ? 'one map' : `${part.size} maps`;
      const beyond = drifts.filter((v) => v < DRIFT_RANGE[0] || v > DRIFT_RANGE[1]).length;
      const peak = island?.drift
        ? ` Flooding melts the island's peak at *v*\u00a0=\u00a0${brief(island.drift)}.`
        : '';
      return {
        figure: { panels: [driftsChart(drifts, island?.drift)], width: 440 },
        caption: math(
          `${count ? 'A sample of' : 'All'} ${drifts.length} eigenstates of ${maps}${beyond > 0 ? `, ${beyond} of them faster than ${DRIFT_RANGE[1]}` : ''}.${peak}`,
        ),
      };
    }, paused);
  });

/** |ψ|² over its mean, in equal stretches of the chain. */
function stateChart({ M, N }: ParameterSet, density: Float64Array): Chart {
  const steps = Math.min(N, MOST_STEPS);
  const bounds = Array.from({ length: steps + 1 }, (_, i) => Math.round((i * N) / steps));
  const mean = (from: number, to: number): number =>
    (N * density.subarray(from, to).reduce((sum, value) => sum + value)) / (to - from);
  return {
    x: { label: math(M === 1 ? '*q*' : '*q*, in cells'), domain: [-M / 2, M / 2] },
    y: { label: math('|*ψ*|^{2}'), scale: 'log', domain: DENSITY_RANGE },
    series: [
      {
        kind: 'steps',
        edges: bounds.map((k) => M * (k / N - 0.5)),
        y: bounds.slice(1).map((to, i) => mean(bounds[i], to)),
        ...{ label: 'one state', tone: 'purple', filled: true },
      },
      { kind: 'line', label: 'even spread', x: [-M / 2, M / 2], y: [1, 1], tone: 'muted', width: 1 },
    ],
    aspect: ROW_ASPECT,
  };
}

/** One eigenstate over all M cells, which shows whether it is localized. */
export const statePictures = (ensemble: Members, paused: Observable<boolean>): Observable<Picture> =>
  defer(() => {
    const system = thinned(ensemble, 1).member(0);
    if (!fitsInBrowser(system, 1)) return of({ caption: tooCostly(system.N) });
    return withProgress(function* () {
      const { states } = orThrow(yield* eigenstatesTask(orThrow(propagatorOf(system)), { near: PHASE }));
      return {
        figure: { panels: [stateChart(system, positionDensity(states[0]))], width: 440 },
        caption: math(
          system.M === 1
            ? 'One eigenstate across the cell, over its mean.'
            : `One eigenstate along all ${system.M} cells, over its mean. A localized one falls off exponentially.`,
        ),
      };
    }, paused);
  });
