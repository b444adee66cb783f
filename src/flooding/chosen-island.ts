/** The island that the theory of a map is about. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { finite, record } from '../base/codecs.js';
import { asEither } from '../base/decode.js';
import { asPart, type Task } from '../base/task.js';
import { mapFrom } from '../maps/families/remake.js';
import { familyOf } from '../maps/families/table.js';
import {
  FLOODING,
  FLOODING_DEFAULTS,
  hasChaoticSea,
  slope,
  smoothing,
  type FloodingParameters,
} from '../maps/flooding-map.js';
import {
  hasForces,
  islandAtTask,
  SMALLEST_ISLAND,
  surveyTask,
  type IslandSurvey,
  type SurveyLimits,
} from '../maps/islands/find-islands.js';
import { isOnIsland, type Island } from '../maps/islands/island.js';
import { islandOf } from '../maps/islands/paper-island.js';
import type { KickedMap, MapDescription } from '../maps/kicked-map.js';
import type { PhasePoint } from '../maps/orbit.js';
import { SMALLEST_PLANCK } from './tunneling.js';

export const phasePoint: t.Type<PhasePoint> = record({ q: finite, p: finite });

const floodingParameters = t.type({ s1: slope, s2: slope, r: slope, epsilon: smoothing });

/**
 * The parameters at which the paper's island is measured, or undefined for another map. The paper takes one set
 * of rates for its whole range of s1, and the default s1 stands for that range, whichever member is at hand.
 */
function islandParameters({ name, parameters }: MapDescription): FloodingParameters | undefined {
  if (name !== FLOODING || !floodingParameters.is(parameters)) return undefined;
  const { s1, s2, r, epsilon } = parameters;
  return { s1: hasChaoticSea(s1) ? FLOODING_DEFAULTS.s1 : s1, s2, r, epsilon };
}

/** Whether two maps have the same islands. Maps of a user's own may differ in nothing but their functions. */
export function sharesIslands(a: MapDescription, b: MapDescription): boolean {
  if (a === b) return true;
  const key = (map: MapDescription): string =>
    JSON.stringify([map.name, islandParameters(map) ?? map.parameters, map.formulas]);
  const [x, y] = [a, b] as Partial<KickedMap>[];
  return key(a) === key(b) && ((a.formulas ?? familyOf(a)) !== undefined || (x.T === y.T && x.V === y.V));
}

/** The map with its functions. One that was read from a file can be made again if it is built in, or has formulas. */
export const classicalMap = (map: MapDescription): KickedMap | undefined =>
  hasForces(map) ? map : E.getOrElseW(() => undefined)(asEither(() => mapFrom(map)));

export type ChosenIsland =
  | { readonly island: Island; readonly survey?: IslandSurvey }
  | {
      readonly island?: undefined;
      readonly survey?: IslandSurvey;
      /** Why there is none, worded to follow "The map". */
      readonly lack: string;
    };

/** A map with more regular orbits than this has no sea to speak of, and measuring its many islands is slow. */
export const MOST_REGULAR = 0.7;

/** Leaves out the islands that are far too small to hold a torus at this h, which saves measuring them. */
export const smallestAt = (h: number): number => Math.max(h, SMALLEST_PLANCK) / 4;

/**
 * The island at a point, or else the largest within the limits. The paper's map is known to have one, and is
 * not surveyed. Throws an `InputError` for a point on no island.
 */
export function* chosenIslandTask(
  description: MapDescription,
  point?: PhasePoint,
  limits: SurveyLimits = {},
): Task<ChosenIsland> {
  const parameters = islandParameters(description);
  if (parameters !== undefined) {
    const found = islandOf(parameters);
    if (E.isRight(found) && (point === undefined || isOnIsland(found.right, point)))
      return { island: found.right };
    const { r, s2, epsilon } = parameters;
    if (point === undefined) return { lack: `has no island at r = ${r}, s2 = ${s2}, epsilon = ${epsilon}` };
  }
  const map = classicalMap(description);
  if (map === undefined) return { lack: 'is known here only by its name, which does not tell its islands' };
  const survey = yield* asPart(surveyTask(map, point === undefined ? limits : {}), 0, 1);
  if (point !== undefined) return { survey, island: yield* asPart(islandAtTask(map, survey, point), 1, 1) };
  if (survey.islands.length > 0) return { survey, island: survey.islands[0] };
  const { smallest = SMALLEST_ISLAND, mostRegular = 1 } = limits;
  const regular = `${(100 * survey.regularShare).toFixed(0)}% of its cell`;
  if (survey.regularShare > mostRegular) return { survey, lack: `is regular on ${regular}, and has no sea` };
  const rest = survey.regularShare < Math.max(0.02, 4 * smallest) ? '' : `, although ${regular} is regular`;
  return { survey, lack: `has no island with an area of ${Number(smallest.toPrecision(2))} or more${rest}` };
}
