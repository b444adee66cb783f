/** What stands beside the histogram: the portrait, the staircase and the Husimi function. */
import { concat, defer, map, of, type Observable } from 'rxjs';
import { orThrow } from '../../base/decode.js';
import type { Flooding } from '../../flooding/flooding.js';
import { theoryFor, WITHOUT_THEORY, type Theory } from '../../flooding/prediction.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { invariantTorus } from '../../maps/islands/invariant-torus.js';
import type { Island } from '../../maps/islands/island.js';
import type { KickedMap } from '../../maps/kicked-map.js';
import { phasePortrait } from '../../maps/phase-portrait.js';
import { seededOrbits } from '../../maps/seeded-orbits.js';
import type { Figure, Series, Style } from '../../plots/chart.js';
import { closedCurves, portraitFigure } from '../../plots/phase-space.js';
import { staircaseChart } from '../../plots/staircase.js';
import { math, type Text } from '../../plots/text.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { ensembleOptionsOf, type Settings } from '../state/settings.js';
import { husimiPictures } from './husimi.js';
import type { Picture } from './picture.js';

export type PhaseSpaceEvent =
  | { readonly portrait: Picture; readonly staircase: Picture; readonly readings: readonly [Text, string][] }
  | { readonly husimi: Picture };

const POINTS = { sea: 2500, otherMaps: 12_000 };

/** Torus m encloses the area (m + 1/2) h. */
function toriOf(island: Island, { h, survives }: Flooding): Series[] {
  const curves = (wanted: boolean, style: Style): Series[] => {
    const tori = survives.flatMap((exists, m) =>
      exists === wanted ? [invariantTorus(island, (m + 0.5) * h)] : [],
    );
    return tori.length === 0 ? [] : [closedCurves(tori, 1, style)];
  };
  return [
    ...curves(true, { label: 'surviving', tone: 'red', width: survives.length > 8 ? 1.2 : 2 }),
    ...curves(false, { label: 'flooded', tone: 'muted', dash: 'dotted', width: 1.2 }),
  ];
}

function portraitOf(first: KickedMap, { island, flooding }: Theory): Picture {
  if (first.name !== FLOODING) {
    const figure = portraitFigure(seededOrbits(first, 1, POINTS.otherMaps, 1));
    return { figure, caption: math(`Orbits in one cell, at *K* = ${first.parameters.kick}.`) };
  }
  const portrait = orThrow(phasePortrait({ ...(island ?? first).parameters, points: POINTS.sea }));
  if (island === undefined || flooding === undefined)
    return { figure: portraitFigure(portrait), caption: 'One cell, just after a kick.' };
  const figure = portraitFigure({ ...portrait, island: undefined, tori: [] });
  return {
    figure: {
      ...figure,
      panels: figure.panels.map((chart) => ({
        ...chart,
        series: [...chart.series, ...toriOf(island, flooding)],
      })),
    },
    caption: `One cell: the island in the chaotic sea. Tori that still carry a regular state: ${flooding.surviving} of ${flooding.tori}.`,
  };
}

function staircaseOf({ flooding }: Theory): Picture {
  if (flooding === undefined)
    return { caption: 'The theory of flooding gives no staircase for this system.' };
  const { M } = flooding;
  const chart = staircaseChart(flooding, [0.3, Math.max(3e4, 3 * M)], [M]);
  const marker: Series = { kind: 'line', x: [M, M], y: chart.y.domain ?? [], tone: 'red', width: 1 };
  const figure: Figure = {
    panels: [{ ...chart, series: [marker, ...chart.series], aspect: 0.85 }],
    width: 440,
  };
  return {
    figure,
    caption: math(`Each step down is a torus that floods. The red line marks *M*\u00a0=\u00a0${M}.`),
  };
}

const readingsOf = ({ M, N }: Settings, { island, flooding }: Theory): [Text, string][] => [
  [math("Planck's *h*"), `1/${Number((N / M).toPrecision(5))}`],
  ['Island area', island?.area.toFixed(3) ?? '–'],
  ['Surviving tori', flooding === undefined ? '–' : `${flooding.surviving} of ${flooding.tori}`],
  [math('Regular density *ρ*_{r}^{f}'), flooding?.regularDensity.toFixed(3) ?? '–'],
];

/** Emits the classical pictures, which take a moment, then the Husimi function's, which obey `paused`. */
export function phaseSpaceEvents(
  settings: Settings,
  paused: Observable<boolean>,
): Observable<PhaseSpaceEvent> {
  const ensemble = ensembleFrom(ensembleOptionsOf(settings));
  const first = ensemble.member(0);
  const theory = orThrow(theoryFor(first));
  return concat(
    of({
      portrait: portraitOf(first.map, theory),
      staircase: staircaseOf(theory),
      readings: readingsOf(settings, theory),
    }),
    defer(() =>
      husimiPictures(settings, ensemble, theory.island?.map ? WITHOUT_THEORY : theory, paused),
    ).pipe(map((husimi) => ({ husimi }))),
  );
}
