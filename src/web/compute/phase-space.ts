/** What stands beside the histogram: the theory's facts, and the pictures of orbits and of eigenstates. */
import { concat, concatMap, defer, EMPTY, map, of, type Observable } from 'rxjs';
import type { Localization } from '../../flooding/localization.js';
import type { Theory } from '../../flooding/prediction.js';
import { pointInSea } from '../../maps/islands/drift.js';
import type { PhasePoint } from '../../maps/orbit.js';
import { seededRandom } from '../../numerics/random.js';
import { theoryOf } from '../../operators/with-theory.js';
import type { Series } from '../../plots/chart.js';
import { staircaseChart } from '../../plots/staircase.js';
import { math } from '../../plots/text.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { ensembleOptionsOf, isChain, type Settings } from '../state/settings.js';
import { driftPictures, husimiPictures, statePictures } from './eigenstates.js';
import type { Picture } from './picture.js';
import { islandCurves, portraitOf } from './portrait.js';

/** The theory of the ensemble's first map, in plain data. */
export interface Facts {
  readonly M: number;
  readonly N: number;
  /** Whether M is free to grow, as flooding needs it. */
  readonly isChain: boolean;
  readonly island?: { readonly area: number; readonly drift: number; readonly centre: PhasePoint };
  /** A point that lies off that island. */
  readonly elsewhere: PhasePoint;
  /** The share of the cell that is regular. The paper's map is not surveyed for it. */
  readonly regularShare?: number;
  readonly flooding?: { readonly tori: number; readonly surviving: number; readonly regularDensity: number };
  readonly localization?: Localization;
}

/** Each event replaces some of these. */
export interface PhaseSpace {
  readonly facts?: Facts;
  readonly portrait?: Picture;
  /** It comes with the facts, where the theory has one and M is free. */
  readonly staircase?: Picture;
  /** Only where M is free. */
  readonly drifts?: Picture;
  readonly husimi?: Picture;
  readonly state?: Picture;
}

const QUEUED: Picture = {
  caption: 'These eigenstates wait for their turn, and for Start if the run does.',
  pending: true,
};

function staircaseOf({ flooding }: Theory): Picture | undefined {
  if (flooding === undefined || flooding.tori === 0) return undefined;
  const { M } = flooding;
  const chart = staircaseChart(flooding, [0.3, Math.max(3e4, 3 * M)], [M]);
  const marker: Series = { kind: 'line', x: [M, M], y: chart.y.domain ?? [], tone: 'muted', width: 1 };
  return {
    figure: { panels: [{ ...chart, series: [marker, ...chart.series] }], width: 440 },
    caption: math(`Each step down is a torus that floods. The point marks *M*\u00a0=\u00a0${M}.`),
  };
}

const factsOf = ({ map, M, N }: Settings, { island, survey, flooding, localization }: Theory): Facts => ({
  ...{ M, N, isChain: isChain(map) },
  localization: isChain(map) || M > 1 ? localization : undefined,
  island: island && { area: island.area, drift: island.drift, centre: island.centre },
  elsewhere: pointInSea(island, seededRandom(1)),
  regularShare: survey?.regularShare,
  flooding,
});

/** Emits the facts and the classical pictures, which take a moment, then the eigenstates', which obey `paused`. */
export function phaseSpaceEvents(settings: Settings, paused: Observable<boolean>): Observable<PhaseSpace> {
  const ensemble = ensembleFrom(ensembleOptionsOf(settings));
  const first = ensemble.member(0);
  return theoryOf(first).pipe(
    concatMap((theory) => {
      const curves = islandCurves(theory);
      const classical = {
        facts: factsOf(settings, theory),
        portrait: portraitOf(first.map, theory, curves),
        staircase: isChain(settings.map) ? staircaseOf(theory) : undefined,
        ...{ drifts: isChain(settings.map) ? QUEUED : undefined, husimi: QUEUED, state: QUEUED },
      };
      const quantum: Observable<PhaseSpace>[] = [
        defer(() => husimiPictures(settings, ensemble, theory, curves, paused)).pipe(
          map((husimi) => ({ husimi })),
        ),
        statePictures(ensemble, paused).pipe(map((state) => ({ state }))),
      ];
      const drifts = driftPictures(ensemble, theory, paused).pipe(map((picture) => ({ drifts: picture })));
      // The picture that has more to tell comes first.
      return concat(
        of(classical),
        isChain(settings.map) ? drifts : EMPTY,
        ...(theory.localization?.matters ? quantum.toReversed() : quantum),
      );
    }),
  );
}
