/** The theory takes one clean island in a chaotic sea. These warnings tell where a map is otherwise. */
import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import type { IslandSurvey } from '../maps/islands/find-islands.js';
import { toPolar } from '../maps/islands/island-centre.js';
import { areaWithin, describePoint, linksOf, type Island } from '../maps/islands/island.js';
import type { MeasuredIsland } from '../maps/islands/measure-island.js';
import { isSamePoint } from '../maps/islands/periodic-orbit.js';
import { toriOn } from './tunneling.js';

/** Other islands count from this share of the chosen one's area on, or from half a Planck cell. */
const OTHERS_FROM = 0.1;
/** Regular orbits that are on no island count from this share of the cell on. Sticky ones can feign less. */
const STRAYS_FROM = 0.05;
/** In the paper's map, under 1% more stays for 100 kicks than for good. */
const STICKY_FROM = 0.1;
const BROKEN_FROM = 0.25;
const MOST_NAMED = 3;

const percent = (share: number): string => `${(100 * share).toFixed(0)}%`;
const brief = (area: number): number => Number(area.toPrecision(2));

export const isMeasured = (island: Island): island is MeasuredIsland => 'staying' in island;

/** The paper's island agrees this well with a count of trapped points, for r from 0.25 to 1.9. */
const PAPERS_AREA_ERROR = 0.015;

export const areaErrorOf = (island: Island): number =>
  isMeasured(island) ? island.areaError : PAPERS_AREA_ERROR * island.area;

/** The fewest and the most tori that the area allows, within its error. */
export function toriRange(island: Island, h: number): [number, number] {
  const at = (sign: number): number =>
    toriOn({ ...island, area: island.area + sign * areaErrorOf(island) }, h);
  return [at(-1), at(1)];
}

function otherRegionWarnings(
  island: Island,
  { islands, regularShare }: IslandSurvey,
  h: number,
): Diagnostic[] {
  const others = islands.filter(({ centre }) => !isSamePoint(centre, island.centre));
  const large = others.filter(
    (other) => other.area > Math.min(OTHERS_FROM * island.area, (linksOf(other).length * h) / 2),
  );
  const strays = others.reduce((rest, { area }) => rest - area, regularShare - island.area);
  const warnings: Diagnostic[] = [];
  if (large.length > 0) {
    const named = large
      .slice(0, MOST_NAMED)
      .map(({ centre, area }) => `${describePoint(centre)} with ${brief(area)}`);
    warnings.push(
      diagnostic(
        'other-islands',
        `The map has several islands. The theory takes the one at ${describePoint(island.centre)}, with the area ` +
          `${brief(island.area)}, and counts as chaotic ${large.length > MOST_NAMED ? `${large.length} others, such as ` : ''}` +
          `${large.length === 1 ? 'that' : 'those'} at ${named.join(', ')}.`,
      ),
    );
  }
  if (strays > STRAYS_FROM)
    warnings.push(
      diagnostic(
        'other-islands',
        `Another ${percent(strays)} of the cell is regular and on no island. The theory counts it as chaotic.`,
        { share: strays },
      ),
    );
  return warnings;
}

function borderWarnings(island: MeasuredIsland): Diagnostic[] {
  const [early, late] = [island.staying[0], island.staying[island.staying.length - 1]];
  const { q, p } = island.edge;
  const solid = linksOf(island).length * areaWithin(q.map((x, i) => toPolar(island, x, p[i]).radius));
  const warnings: Diagnostic[] = [];
  if (early.area > (1 + STICKY_FROM) * late.area) {
    warnings.push(
      diagnostic(
        'ragged-island',
        `The island's border is sticky: the area ${early.area.toPrecision(3)} stays with it for ${early.kicks} kicks, and ` +
          `${late.area.toPrecision(3)} for ${late.kicks}. States in that layer couple weakly to the sea, which the laws leave out.`,
      ),
    );
  }
  if (solid < (1 - BROKEN_FROM) * island.area) {
    warnings.push(
      diagnostic(
        'ragged-island',
        `${percent(1 - solid / island.area)} of the island's area lies in small islands around it, so its outer tori are broken.`,
      ),
    );
  }
  return warnings;
}

/** A T that is not periodic is taken on −1/2 ≤ p < 1/2. */
const isCut = (island: MeasuredIsland): boolean =>
  island.map.kineticCurvature !== 0 &&
  linksOf(island).some(({ edge }) => edge.p.some((p) => Math.abs(p) > 0.5));

const CUT = diagnostic(
  'cut-map',
  'The island reaches across p = ±1/2, where a T that is not periodic is cut. Unless M = 1 and the Bloch phase ' +
    'fits, the cut breaks its tori, and they decay faster than these rates say.',
);

/** What the classical map gives to warn of, at this h. */
export const islandWarnings = (island: Island, survey: IslandSurvey | undefined, h: number): Diagnostic[] => [
  ...(survey === undefined ? [] : otherRegionWarnings(island, survey, h)),
  ...(isMeasured(island) ? [...borderWarnings(island), ...(isCut(island) ? [CUT] : [])] : []),
];
