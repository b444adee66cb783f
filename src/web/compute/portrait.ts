/** One cell of phase space, with the tori that survive and those that are flooded. */
import { orThrow } from '../../base/decode.js';
import type { Theory } from '../../flooding/prediction.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { invariantTorus } from '../../maps/islands/invariant-torus.js';
import { linksOf, smoothEdge } from '../../maps/islands/island.js';
import type { KickedMap } from '../../maps/kicked-map.js';
import { phasePortrait } from '../../maps/phase-portrait.js';
import { seededOrbits } from '../../maps/seeded-orbits.js';
import type { Line, Style } from '../../plots/chart.js';
import { closedCurves, portraitFigure } from '../../plots/phase-space.js';
import { ROW_ASPECT, type Picture } from './picture.js';

const POINTS = { sea: 2500, otherMaps: 12_000 };
/** The opacity of the dots, over which a launched orbit must stand out. */
const FAINT = 0.55;
/** Of more tori than this, only some are drawn. */
const MOST_TORI = 16;

/** Torus m encloses the area (m + 1/2) h. Without rates, only the island's edge is known. */
export function islandCurves({ island, flooding }: Theory): Line[] {
  if (island === undefined) return [];
  if (flooding === undefined || flooding.tori === 0) {
    const edges = linksOf(island).map(smoothEdge);
    return [closedCurves(edges, 1, { label: 'edge of the island', tone: 'green', width: 1.5 })];
  }
  const { h, survives } = flooding;
  const stride = Math.ceil(survives.length / MOST_TORI);
  const curves = (wanted: boolean, style: Style): Line[] => {
    const tori = survives.flatMap((exists, m) =>
      exists === wanted && m % stride === 0 ? [invariantTorus(island, (m + 0.5) * h)] : [],
    );
    return tori.length === 0 ? [] : [closedCurves(tori, 1, style)];
  };
  return [
    ...curves(true, { label: 'surviving', tone: 'green', width: survives.length > 8 ? 1.2 : 2 }),
    ...curves(false, { label: 'flooded', tone: 'ink', dash: 'dotted', width: 1.2 }),
  ];
}

export function portraitOf(map: KickedMap, { island }: Theory, curves: readonly Line[]): Picture {
  const { sea } =
    map.name === FLOODING
      ? orThrow(phasePortrait({ ...(island ?? map).parameters, points: POINTS.sea, tori: 0 }))
      : seededOrbits(map, 1, POINTS.otherMaps, 1);
  const figure = portraitFigure({ M: 1, sea, tori: [] });
  const [chart] = figure.panels;
  const dots = chart.series.map((series) => ({
    ...series,
    opacity: FAINT,
    label: curves.length > 0 ? undefined : 'orbits',
  }));
  return {
    figure: { ...figure, panels: [{ ...chart, series: [...dots, ...curves], aspect: ROW_ASPECT }] },
    caption:
      island === undefined ? 'One cell, just after a kick.' : 'One cell: the island and the sea around it.',
  };
}
