import * as E from 'fp-ts/lib/Either.js';
import { integerIn, optional, record, withDefault } from '../base/codecs.js';
import { decode } from '../base/decode.js';
import type { InputError } from '../base/errors.js';
import { seededRandom } from '../numerics/random.js';
import { pointInSea } from './islands/drift.js';
import { floodingMap, slope, smoothing, type FloodingParameters } from './flooding-map.js';
import { invariantTorus } from './islands/invariant-torus.js';
import { linksOf, type Island } from './islands/island.js';
import { islandOf } from './islands/paper-island.js';
import { centred, emptyPoints, MAX_POINTS, orbit, type PhasePoints } from './orbit.js';

/** The map of a phase portrait, and how much of it to draw. */
export interface PortraitOptions extends Partial<FloodingParameters> {
  /** The number of unit cells, at most 1000. Default 1. */
  readonly M?: number;
  /** Invariant curves on each island, at most 50. Default 6. */
  readonly tori?: number;
  /** Points in the sea, over all cells. Default 4000 a cell, and at most 40,000. */
  readonly points?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** What there is to draw on [−M/2, M/2) × [−1/2, 1/2). */
export interface PhasePortrait {
  readonly M: number;
  /** Absent if the map has none. */
  readonly island?: Island;
  /**
   * Closed curves, from the centre outward, for one island after the other. They are not wrapped: for an
   * even M the island on the seam is there twice, at q = ±M/2, and is to be clipped.
   */
  readonly tori: readonly PhasePoints[];
  /** Points of orbits that start outside the islands. */
  readonly sea: PhasePoints;
}

export const MAX_PORTRAIT_CELLS = 1000;
const POINTS_PER_CELL = 4000;
const MOST_DEFAULT_POINTS = 40_000;
/** Short orbits cover a long torus evenly; one long orbit would have to diffuse along it. */
const ORBIT_POINTS = 100;

const portraitOptions = record({
  s1: optional(slope),
  s2: optional(slope),
  r: optional(slope),
  epsilon: optional(smoothing),
  M: withDefault(integerIn(1, MAX_PORTRAIT_CELLS), 1),
  tori: withDefault(integerIn(0, 50), 6),
  points: optional(integerIn(0, MAX_POINTS)),
  seed: withDefault(integerIn(0, 2 ** 32 - 1), 1),
});

/** So many curves on each copy of an island, at equal steps of the radius. */
export function toriOfAllCells(island: Island, count: number, M: number): PhasePoints[] {
  const curves = linksOf(island).flatMap((link, j, links) => {
    const from = { ...island, ...link, chain: [...links.slice(j + 1), ...links.slice(0, j)] };
    return Array.from({ length: count }, (_, i) =>
      invariantTorus(from, (island.area / links.length) * ((i + 1) / count) ** 2),
    );
  });
  const last = Math.floor(M / 2);
  return Array.from({ length: 2 * last + 1 }, (_, i) => i - last).flatMap((cell) =>
    curves.map(({ q, p }) => ({ q: q.map((x) => x + cell), p })),
  );
}

/** The phase portrait of the paper's map on M cells. Fails for bad options, and not for want of an island. */
export const phasePortrait = (options: PortraitOptions = {}): E.Either<InputError, PhasePortrait> =>
  E.Functor.map(decode(portraitOptions, options, 'options'), ({ M, tori, points, seed, ...shape }) => {
    const map = floodingMap(shape);
    const found = islandOf(shape);
    const island = E.isRight(found) ? found.right : undefined;
    const sea = emptyPoints(points ?? Math.min(POINTS_PER_CELL * M, MOST_DEFAULT_POINTS));
    const random = seededRandom(seed);
    for (let filled = 0, cell = 0; filled < sea.q.length; filled += ORBIT_POINTS, cell++) {
      const { q, p } = pointInSea(island, random);
      const steps = Math.min(ORBIT_POINTS, sea.q.length - filled) - 1;
      const shift = Math.round((cell * ORBIT_POINTS * M) / sea.q.length);
      const path = orbit(map, { q: centred(q + shift, M), p, steps, M });
      sea.q.set(path.q, filled);
      sea.p.set(path.p, filled);
    }
    return { M, island, tori: island === undefined ? [] : toriOfAllCells(island, tori, M), sea };
  });
