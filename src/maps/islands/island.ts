/** A regular island of any map. */
import { TWO_PI } from '../../numerics/complex.js';
import { floodingMap } from '../flooding-map.js';
import type { KickedMap } from '../kicked-map.js';
import { centred, emptyPoints, type PhasePoint, type PhasePoints } from '../orbit.js';
import { fromPolar, toPolar, type IslandCentre } from './island-centre.js';

/** One connected piece of an island. Most islands have only one. */
export interface IslandLink extends IslandCentre {
  /** Where the sea begins, on each of 64 rays from the centre, anticlockwise. */
  readonly edge: PhasePoints;
}

/** The orbits that stay with a periodic point. Each cell holds a copy. */
export interface Island extends IslandLink {
  /** The parameters of its map. */
  readonly parameters: Readonly<Record<string, number>>;
  /** Its map. The island of `islandOf` has none: it is plain data, and belongs to the paper's map. */
  readonly map?: KickedMap;
  /** A_r: the share of the unit cell whose orbits stay with the centre, over all links. */
  readonly area: number;
  /** The cells in q that it travels in a kick, on average. It is 0 for an island that stands still. */
  readonly drift: number;
  /** For a chain of islands, the further links that an orbit visits in turn before it returns to this one. */
  readonly chain?: readonly IslandLink[];
}

export const RAYS = 64;

export const mapOf = ({ map, parameters }: Island): KickedMap => map ?? floodingMap(parameters);

/** The island itself, and the rest of its chain. Their number is its period. */
export const linksOf = (island: Island): readonly IslandLink[] => [island, ...(island.chain ?? [])];

/** "(0, 0.3103)", for a message. */
export const describePoint = ({ q, p }: PhasePoint): string =>
  `(${Number(q.toFixed(4))}, ${Number(p.toFixed(4))})`;

/** ½ ∮ R² dφ, from radii at equal angles. */
export const areaWithin = (radii: Float64Array): number =>
  (Math.PI * radii.reduce((sum, radius) => sum + radius * radius, 0)) / radii.length;

/** The closed curve with these radii at equal angles. Its first point is not repeated. */
export function curveThrough(linear: IslandCentre, radii: Float64Array): PhasePoints {
  const curve = emptyPoints(radii.length);
  radii.forEach((radius, i) => {
    ({ q: curve.q[i], p: curve.p[i] } = fromPolar(linear, radius, (TWO_PI * i) / radii.length));
  });
  return curve;
}

/** On each ray, the median of so many rays to either side and its own. */
const SMOOTHING_RAYS = 2;

/** The edge for a picture. A ray that ends in a gap, or runs on through a small island, would draw a spike. */
export function smoothEdge(link: IslandLink): PhasePoints {
  const radii = link.edge.q.map((q, ray) => toPolar(link, q, link.edge.p[ray]).radius);
  const around = (ray: number): number[] =>
    Array.from({ length: 2 * SMOOTHING_RAYS + 1 }, (_, i) => radii[(ray + i - SMOOTHING_RAYS + RAYS) % RAYS]);
  return curveThrough(
    link,
    radii.map((_, ray) => around(ray).sort((a, b) => a - b)[SMOOTHING_RAYS]),
  );
}

/** The distance of a point from the centre, over that of the edge in the same direction. */
export function depthIn(link: IslandLink, q: number, p: number): number {
  const { radius, turn } = toPolar(link, q, p);
  const ray = Math.floor(turn * RAYS);
  const [before, after] = [ray % RAYS, (ray + 1) % RAYS].map(
    (i) => toPolar(link, link.edge.q[i], link.edge.p[i]).radius,
  );
  return radius / (before + (after - before) * (turn * RAYS - ray));
}

/** Whether a point lies on a copy of the island, in any cell, with its edge widened by a factor. */
export const isOnIsland = (island: Island, { q, p }: PhasePoint, widening = 1): boolean =>
  linksOf(island).some((link) => {
    const [x, y] = [
      link.centre.q + centred(q - link.centre.q, 1),
      link.centre.p + centred(p - link.centre.p, 1),
    ];
    return [x - 1, x, x + 1].some((copy) => depthIn(link, copy, y) < widening);
  });
