/** The laws that the paper predicts for one system, as far as its theory applies. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { finite, optional, record, text } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import {
  diagnostic,
  diagnosticsOf,
  located,
  warned,
  type Diagnostic,
  type Warned,
} from '../base/diagnostics.js';
import { InputError } from '../base/errors.js';
import { asPart, finish, type Task } from '../base/task.js';
import { berryRobnik, poisson, wigner } from '../laws/classic-laws.js';
import type { Law } from '../laws/law.js';
import { FLOODING } from '../maps/flooding-map.js';
import type { IslandSurvey } from '../maps/islands/find-islands.js';
import { linksOf, mapOf, type Island } from '../maps/islands/island.js';
import type { MapDescription } from '../maps/kicked-map.js';
import type { PhasePoint } from '../maps/orbit.js';
import { gcd } from '../numerics/integers.js';
import type { TorusSize } from '../quantum/convergents.js';
import type { Ensemble } from '../quantum/ensemble.js';
import { cellCount, dimension } from '../quantum/parameters.js';
import { chosenIslandTask, classicalMap, MOST_REGULAR, phasePoint, smallestAt } from './chosen-island.js';
import { floodingImproved, floodingTunneling } from './flooding-laws.js';
import { familyPlanck, floodingOf, roomFor, type Flooding } from './flooding.js';
import { islandWarnings } from './island-warnings.js';
import { localizationOf, localizationWarnings, type Localization } from './localization.js';
import { planck, SMALLEST_PLANCK, toriOn, tunnelingTask, type Tunneling } from './tunneling.js';
import { commonFactorWarnings, floodingWarnings, seaWarnings, symmetryWarnings } from './validity.js';

/** What the theory needs to know. The `parameters` of a spectrum or a histogram will do. */
export interface TheorySystem extends TorusSize {
  readonly map: MapDescription;
  /** Default 0. */
  readonly thetaP?: number;
}

/** How to compute a system's theory. */
export interface TheoryOptions {
  /** Where to take the rates. Default M/N, but for the paper's map 1/(d + σ) if M/N is one of its convergents. */
  readonly h?: number;
  /** A point on the island to take. Default: the largest island. */
  readonly island?: PhasePoint;
}

/** The laws that are predicted for a system, and what they rest on. It warns where a law is missing, or is in doubt. */
export interface Theory extends Warned {
  /** `poisson` and `wigner`; with an island, `berryRobnik`; with rates, `flooding` and `floodingTunneling`. */
  readonly laws: readonly Law[];
  readonly island?: Island;
  /** All islands that were found. The paper's map is not searched for others. */
  readonly survey?: IslandSurvey;
  /** The rates, and how sure they are. */
  readonly tunneling?: Tunneling;
  readonly flooding?: Flooding;
  /** Absent where M and N share a factor, where rates are lacking, and for one cell without an island. */
  readonly localization?: Localization;
}

export const theoryOptions: t.Type<TheoryOptions> = record({
  h: optional(planck),
  island: optional(phasePoint),
}) as t.Type<TheoryOptions>;

const theorySystem = t.type(
  {
    M: cellCount,
    N: dimension,
    map: t.type({ name: text, parameters: t.UnknownRecord }, 'a map, or its name and parameters'),
    thetaP: optional(finite),
  },
  'an object with M, N and map',
);

const UNIVERSAL_LAWS = [poisson, wigner];

const ONLY_UNIVERSAL =
  "so the theory of flooding does not apply, and only Poisson's and Wigner's laws are compared.";

/** For levels that come from no map. */
export const WITHOUT_THEORY: Theory = {
  laws: UNIVERSAL_LAWS,
  ...warned([diagnostic('no-island', `The levels come from no map, ${ONLY_UNIVERSAL}`)]),
};

/** With a common factor the states are Bloch waves, which do not localize. */
const isCoprime = ({ M, N }: TorusSize): boolean => gcd(M, N) === 1;

function theoryWithoutIsland(system: TheorySystem, lack: string, survey?: IslandSurvey): Theory {
  const map = system.M > 1 && isCoprime(system) ? classicalMap(system.map) : undefined;
  const localization =
    map && (survey?.regularShare ?? 0) <= MOST_REGULAR ? localizationOf(system, map) : undefined;
  const warnings = [
    diagnostic('no-island', `The map ${lack}, ${ONLY_UNIVERSAL}`),
    ...(localization ? localizationWarnings(system, localization, false) : []),
  ];
  return {
    laws: UNIVERSAL_LAWS,
    ...(survey && { survey }),
    ...(localization && { localization }),
    ...warned(warnings),
  };
}

/** The theory of one island, with all that is known. */
export interface IslandTheory extends Theory {
  readonly island: Island;
  readonly tunneling: Tunneling;
  readonly flooding: Flooding;
}

/** What follows from the rates for one size, with all warnings but those of the symmetries. */
export function theoryFrom(tunneling: Tunneling, flooding: Flooding, survey?: IslandSurvey): IslandTheory {
  const { island } = tunneling;
  const { regularDensity, couplings, survives } = flooding;
  const surviving = couplings.filter((_, m) => survives[m]);
  const localization = isCoprime(flooding)
    ? localizationOf(flooding, mapOf(island), island, flooding.rates)
    : undefined;
  return {
    laws: [
      ...UNIVERSAL_LAWS,
      berryRobnik(island.area),
      floodingImproved(regularDensity),
      floodingTunneling(regularDensity, surviving),
    ],
    island,
    ...(survey && { survey }),
    tunneling,
    flooding,
    ...(localization && { localization }),
    ...warned([
      ...seaWarnings(island),
      ...islandWarnings(island, survey, flooding.h),
      ...commonFactorWarnings(flooding),
      ...diagnosticsOf(tunneling),
      ...floodingWarnings(flooding),
      ...(localization ? localizationWarnings(flooding, localization) : []),
    ]),
  };
}

function* islandTheory(
  system: TheorySystem,
  island: Island,
  survey: IslandSurvey | undefined,
  h: number,
): Task<Theory> {
  const symmetry = symmetryWarnings(system, island);
  const withoutRates = (reason: Diagnostic): Theory => ({
    laws: [...UNIVERSAL_LAWS, berryRobnik(island.area)],
    island,
    ...(survey && { survey }),
    ...warned([
      ...seaWarnings(island),
      ...islandWarnings(island, survey, h),
      ...symmetry,
      located(reason, '', ' The two laws of flooding are left out.'),
    ]),
  });

  const [commonFactor] = commonFactorWarnings(system);
  if (commonFactor !== undefined) return withoutRates(commonFactor);
  if (h < SMALLEST_PLANCK)
    return withoutRates(
      diagnostic(
        'no-rates',
        `Tunneling rates need an h of 1/${1 / SMALLEST_PLANCK} or more, not ${h.toPrecision(3)}.`,
      ),
    );
  const room = roomFor(linksOf(island).length * toriOn(island, h), h, system.N / system.M);
  if (E.isLeft(room) && ![system.M / system.N, familyPlanck(system)].includes(h)) throw room.left;
  if (E.isLeft(room))
    return withoutRates(diagnostic('no-rates', "The island's tori leave no state to the sea."));
  const tunneling = yield* tunnelingTask(island, h);
  if (E.isLeft(tunneling)) return withoutRates(diagnostic('no-rates', tunneling.left.message));
  const theory = theoryFrom(tunneling.right, orThrow(floodingOf(tunneling.right, system)), survey);
  return { ...theory, ...warned([...symmetry, ...theory.diagnostics]) };
}

/** The golden mean is the convention of the paper's map, and of a size that was given by its family d. */
const usualPlanck = (system: TheorySystem, d?: number): number =>
  system.map.name === FLOODING || d !== undefined ? familyPlanck(system) : system.M / system.N;

/** Where the rates of an ensemble are taken, if no h is given. */
export const planckOf = ({ member, d }: Ensemble): number | undefined => {
  const h = usualPlanck(member(0), d);
  return d === undefined || h < SMALLEST_PLANCK ? undefined : h;
};

/** `theoryFor` in steps that can be stopped. */
export function* theoryTask(
  system: TheorySystem,
  options: TheoryOptions,
): Task<E.Either<InputError, Theory>> {
  try {
    orThrow(decode(theorySystem, system, 'system'));
    const { h = usualPlanck(system), island: point } = orThrow(decode(theoryOptions, options, 'options'));
    const chosen = yield* asPart(
      chosenIslandTask(system.map, point, { smallest: smallestAt(h), mostRegular: MOST_REGULAR }),
      0,
      0.5,
    );
    if (chosen.island === undefined) return E.right(theoryWithoutIsland(system, chosen.lack, chosen.survey));
    return E.right(yield* asPart(islandTheory(system, chosen.island, chosen.survey, h), 0.5, 1));
  } catch (error) {
    if (error instanceof InputError) return E.left(error);
    throw error;
  }
}

/**
 * The island, the flooding and the laws of one system, all from its map, which may be any. Where the theory does not apply it
 * gives fewer laws and a warning. It fails only for bad input, such as an `h` that does not fit the system.
 */
export const theoryFor = (system: TheorySystem, options: TheoryOptions = {}): E.Either<InputError, Theory> =>
  finish(theoryTask(system, options));
