import * as E from 'fp-ts/lib/Either.js';
import type * as t from 'io-ts';
import { checked, numberIn, numberWhere, oneOf, record } from '../base/codecs.js';
import { decode } from '../base/decode.js';
import { diagnostic, warned, type Diagnostic, type Warned } from '../base/diagnostics.js';
import { SolveError, type InputError } from '../base/errors.js';
import { asPart, finish, type Task } from '../base/task.js';
import { linksOf, type Island } from '../maps/islands/island.js';
import { decayRates, USUAL_ABSORBER, type Absorber, type DecayRates } from './opened-map.js';

/** The quantizing tori of an island at one value of Planck's constant. */
export interface Tunneling extends Warned {
  readonly island: Island;
  readonly h: number;
  /** γ_m, the probability of leaving the island in one kick, for m = 0 … m_max − 1. */
  readonly rates: readonly number[];
  /** The factor by which each rate is uncertain: 2, or its change when the absorber moves to half a cell. */
  readonly rateFactors: readonly number[];
  /** How much of each oscillator state lies on its torus. Near 1, a packet in that state decays at the rate. */
  readonly overlaps: readonly number[];
  /** For a chain of islands, the number of its links. Each torus then holds that many states in a cell. */
  readonly period?: number;
}

/** The opened map has 2/h states, and its eigenvectors take seconds here. */
const MOST_STATES_PER_CELL = 200;
export const SMALLEST_PLANCK = 1 / MOST_STATES_PER_CELL;

/** Rounding alone carries up to 1e-27 into the absorber. A smaller rate than this is reported as this. */
const RATE_FLOOR = 1e-24;

/** Other methods change most rates by less than this factor. */
const METHOD_FACTOR = 2;
const DOUBTFUL_FACTOR = 4;
const POOR_OVERLAP = 0.5;
/** The share of the work that the wide absorber takes. */
const WIDE_SHARE = 0.85;

export const planck: t.Type<number> = numberWhere(
  `a number of at least 1/${MOST_STATES_PER_CELL} = ${SMALLEST_PLANCK.toPrecision(3)}`,
  (h) => h >= SMALLEST_PLANCK,
);

/** A nearer one would cut every island, and a further one would let the sea come round the line. */
export const absorberCodec: t.Type<Absorber> = checked(
  record({ along: oneOf(['q', 'p']), distance: numberIn(0.1, 2) }),
  ({ along, distance }) =>
    along === 'p' && distance >= 0.5 ? 'removes nothing: along p give a distance below 0.5' : undefined,
);

/** m_max = ⌊A_r/h + 1/2⌋: the m-th torus encloses the area (m + 1/2) h. */
const quantizingTori = (area: number, h: number): number => Math.floor(area / h + 0.5);

/** The tori of an island, or of each link of a chain. */
export const toriOn = (island: Island, h: number): number =>
  quantizingTori(island.area / linksOf(island).length, h);

function rateWarnings({ rates, noise, overlaps }: DecayRates, factors: readonly number[]): Diagnostic[] {
  const isResolved = rates.map((rate, m) => rate > Math.max(RATE_FLOOR, noise[m]));
  const where = (test: (m: number) => boolean): number[] => [...rates.keys()].filter(test);
  const unresolved = where((m) => !isResolved[m]);
  const falling = where((m) => m > 0 && isResolved[m - 1] && isResolved[m] && rates[m] < rates[m - 1]);
  const warnings: Diagnostic[] = [];
  if (unresolved.length > 0) {
    const bound = Math.max(...unresolved.map((m) => Math.max(RATE_FLOOR, noise[m])));
    warnings.push(
      diagnostic(
        'uncertain-rates',
        `Rounding hides the rate of m = ${unresolved.join(', ')}: all that is known is that it is below about ` +
          `${bound.toExponential(0)}.`,
      ),
    );
  }
  if (falling.length > 0) {
    warnings.push(
      diagnostic(
        'uncertain-rates',
        `The rate of m = ${falling.join(', ')} is below that of the torus inside it, as happens near a ` +
          'resonance, so the tori do not flood strictly from the edge inward.',
      ),
    );
  }
  const doubtful = where((m) => isResolved[m] && factors[m] > DOUBTFUL_FACTOR);
  if (doubtful.length > 0) {
    warnings.push(
      diagnostic(
        'uncertain-rates',
        `The rate of m = ${doubtful.join(', ')} changes by a factor of up to ` +
          `${Math.max(...doubtful.map((m) => factors[m])).toFixed(0)} with the place of the absorber.`,
      ),
    );
  }
  const poor = where((m) => overlaps[m] < POOR_OVERLAP);
  if (poor.length > 0) {
    warnings.push(
      diagnostic(
        'uncertain-rates',
        `Less than half of the oscillator state m = ${poor.join(', ')} lies on one torus, so its rate may be that of another.`,
      ),
    );
  }
  return warnings;
}

/** `tunnelingRates` in steps that can be stopped. */
export function* tunnelingTask(
  island: Island,
  h: number,
  absorber: Absorber = USUAL_ABSORBER,
): Task<E.Either<InputError | SolveError, Tunneling>> {
  const known = decode(planck, h, 'h');
  if (E.isLeft(known)) return known;
  const found = yield* asPart(decayRates(island, h, toriOn(island, h), absorber), 0, WIDE_SHARE);
  const isUsual = absorber.along === 'q' && absorber.distance === USUAL_ABSORBER.distance;
  const other: Absorber = isUsual ? { along: 'q', distance: 0.5 } : USUAL_ABSORBER;
  const narrow = yield* asPart(decayRates(island, h, toriOn(island, h), other), WIDE_SHARE, 1);
  if (found === undefined || narrow === undefined || !found.rates.every(Number.isFinite)) {
    const message = `The opened map at h = ${h} gave no tunneling rates. Try a slightly different h.`;
    return E.left(new SolveError(message, { ...island.parameters, h }));
  }
  const rates = found.rates.map((rate) => Math.max(rate, RATE_FLOOR));
  const changes = narrow.rates.map((rate, m) => Math.max(rate, RATE_FLOOR) / rates[m]);
  const rateFactors = changes.map((change) => Math.max(METHOD_FACTOR, change, 1 / change));
  const chain = island.chain && { period: linksOf(island).length };
  const warnings = rateWarnings(found, rateFactors);
  return E.right({ island, h, rates, rateFactors, overlaps: found.overlaps, ...chain, ...warned(warnings) });
}

/** The tunneling rates of an island's quantizing tori, from the opened map. Fails for h below 1/200. */
export const tunnelingRates = (island: Island, h: number): E.Either<InputError | SolveError, Tunneling> =>
  finish(tunnelingTask(island, h));
