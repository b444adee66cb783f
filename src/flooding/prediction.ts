/** The laws that the paper predicts for one system, as far as its theory applies. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { finite, optional, record, text } from '../base/codecs.js';
import { decode } from '../base/decode.js';
import type { InputError } from '../base/errors.js';
import { finish, type Task } from '../base/task.js';
import { berryRobnik, poisson, wigner } from '../laws/classic-laws.js';
import type { Law } from '../laws/law.js';
import {
  FLOODING,
  FLOODING_DEFAULTS,
  slope,
  smoothing,
  type FloodingParameters,
  isPapersSea,
} from '../maps/flooding-map.js';
import type { Island } from '../maps/islands/island.js';
import { islandOf } from '../maps/islands/paper-island.js';
import type { MapDescription } from '../maps/kicked-map.js';
import type { TorusSize } from '../quantum/convergents.js';
import { cellCount, dimension } from '../quantum/parameters.js';
import { floodingImproved, floodingTunneling } from './flooding-laws.js';
import { familyPlanck, floodingOf, roomFor, type Flooding } from './flooding.js';
import { planck, quantizingTori, SMALLEST_PLANCK, tunnelingTask } from './tunneling.js';
import { commonFactorWarnings, floodingWarnings, seaWarnings } from './validity.js';

/** What the theory needs to know. The `parameters` of a spectrum or a histogram will do. */
export interface TheorySystem extends TorusSize {
  readonly map: MapDescription;
  /** Default 0. */
  readonly thetaP?: number;
}

export interface TheoryOptions {
  /** Where to take the rates. Default 1/(d + σ) if M/N is one of its convergents, and else M/N. */
  readonly h?: number;
}

export interface Theory {
  /** `poisson` and `wigner`; with an island, `berryRobnik`; with rates, `flooding` and `floodingTunneling`. */
  readonly laws: readonly Law[];
  readonly island?: Island;
  readonly flooding?: Flooding;
  /** Why a law is missing, or is not to be trusted. */
  readonly warnings: readonly string[];
}

export const theoryOptions: t.Type<TheoryOptions> = record({ h: optional(planck) }) as t.Type<TheoryOptions>;

const theorySystem = t.type(
  {
    M: cellCount,
    N: dimension,
    map: t.type({ name: text, parameters: t.UnknownRecord }, 'a map, or its name and parameters'),
    thetaP: optional(finite),
  },
  'an object with M, N and map',
);
const floodingParameters = t.type({ s1: slope, s2: slope, r: slope, epsilon: smoothing });

const UNIVERSAL_LAWS = [poisson, wigner];

/**
 * The parameters at which the island is measured, or undefined for another map. The paper takes one set of
 * rates for its whole range of s1, and the default s1 stands for that range, whichever member is at hand.
 */
export function islandParameters({ name, parameters }: MapDescription): FloodingParameters | undefined {
  if (name !== FLOODING || !floodingParameters.is(parameters)) return undefined;
  const { s1, s2, r, epsilon } = parameters;
  return { s1: isPapersSea(s1) ? FLOODING_DEFAULTS.s1 : s1, s2, r, epsilon };
}

/** For levels that do not come from the paper's map. */
export const WITHOUT_THEORY: Theory = {
  laws: UNIVERSAL_LAWS,
  warnings: [
    "The theory of flooding is for the paper's map, so only Poisson's and Wigner's laws are compared.",
  ],
};

const symmetryWarnings = (thetaP = 0): string[] =>
  Number.isInteger(2 * thetaP)
    ? []
    : [
        `thetaP = ${thetaP} breaks the antiunitary symmetry that Wigner's law, and those built on it, assume.`,
      ];

function* islandTheory(system: TheorySystem, island: Island, h: number): Task<E.Either<InputError, Theory>> {
  const laws = [...UNIVERSAL_LAWS, berryRobnik(island.area)];
  const general = [...seaWarnings(island.parameters.s1), ...symmetryWarnings(system.thetaP)];
  const withoutRates = (reason: string): E.Either<never, Theory> =>
    E.right({ laws, island, warnings: [...general, `${reason} The two laws of flooding are left out.`] });

  const [commonFactor] = commonFactorWarnings(system);
  if (commonFactor !== undefined) return withoutRates(commonFactor);
  if (h < SMALLEST_PLANCK)
    return withoutRates(
      `Tunneling rates need an h of 1/${1 / SMALLEST_PLANCK} or more, not ${h.toPrecision(3)}.`,
    );
  const room = roomFor(quantizingTori(island.area, h), h, system.N / system.M);
  if (E.isLeft(room)) return room;
  const tunneling = yield* tunnelingTask(island, h);
  if (E.isLeft(tunneling)) return withoutRates(tunneling.left.message);
  return E.Functor.map(floodingOf(tunneling.right, system), (flooding) => {
    const { regularDensity, couplings, survives } = flooding;
    const surviving = couplings.filter((_, m) => survives[m]);
    return {
      laws: [...laws, floodingImproved(regularDensity), floodingTunneling(regularDensity, surviving)],
      island,
      flooding,
      warnings: [...general, ...tunneling.right.warnings, ...floodingWarnings(flooding)],
    };
  });
}

/** `theoryFor` in steps that can be stopped. */
export function* theoryTask(
  system: TheorySystem,
  options: TheoryOptions,
): Task<E.Either<InputError, Theory>> {
  const checked = E.flatMap(decode(theorySystem, system, 'system'), () =>
    decode(theoryOptions, options, 'options'),
  );
  if (E.isLeft(checked)) return checked;
  const parameters = islandParameters(system.map);
  if (parameters === undefined) return E.right(WITHOUT_THEORY);
  const island = islandOf(parameters);
  if (E.isRight(island)) return yield* islandTheory(system, island.right, options.h ?? familyPlanck(system));
  const { r, s2, epsilon } = parameters;
  const warning =
    `The map has no island at r = ${r}, s2 = ${s2}, epsilon = ${epsilon}, ` +
    "so only Poisson's and Wigner's laws are compared.";
  return E.right({ laws: UNIVERSAL_LAWS, warnings: [warning] });
}

/**
 * The island, the flooding and the laws of one system, all from its map. Where the theory does not apply it
 * gives fewer laws and a warning. It fails only for bad input, such as an `h` that does not fit the system.
 */
export const theoryFor = (system: TheorySystem, options: TheoryOptions = {}): E.Either<InputError, Theory> =>
  finish(theoryTask(system, options));
