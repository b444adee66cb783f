import * as E from 'fp-ts/lib/Either.js';
import type * as t from 'io-ts';
import { numberWhere } from '../base/codecs.js';
import { decode } from '../base/decode.js';
import { SolveError, type InputError } from '../base/errors.js';
import { finish, type Task } from '../base/task.js';
import type { Island } from '../maps/islands/island.js';
import { decayRates, type DecayRates } from './opened-map.js';

/** The quantizing tori of an island at one value of Planck's constant. */
export interface Tunneling {
  readonly island: Island;
  readonly h: number;
  /** γ_m, the probability of leaving the island in one kick, for m = 0 … m_max − 1. */
  readonly rates: readonly number[];
  readonly warnings: readonly string[];
}

/** The opened map has 2/h states, and its eigenvectors take seconds here. */
const MOST_STATES_PER_CELL = 200;
export const SMALLEST_PLANCK = 1 / MOST_STATES_PER_CELL;

/** Rounding alone carries up to 1e-27 into the absorber. A smaller rate than this is reported as this. */
const RATE_FLOOR = 1e-24;

export const planck: t.Type<number> = numberWhere(
  `a number of at least 1/${MOST_STATES_PER_CELL} = ${SMALLEST_PLANCK.toPrecision(3)}`,
  (h) => h >= SMALLEST_PLANCK,
);

/** m_max = ⌊A_r/h + 1/2⌋: the m-th torus encloses the area (m + 1/2) h. */
export const quantizingTori = (area: number, h: number): number => Math.floor(area / h + 0.5);

function rateWarnings({ rates, noise }: DecayRates): string[] {
  const isResolved = rates.map((rate, m) => rate > Math.max(RATE_FLOOR, noise[m]));
  const where = (test: (m: number) => boolean): number[] => [...rates.keys()].filter(test);
  const unresolved = where((m) => !isResolved[m]);
  const falling = where((m) => m > 0 && isResolved[m - 1] && isResolved[m] && rates[m] < rates[m - 1]);
  const warnings: string[] = [];
  if (unresolved.length > 0) {
    const bound = Math.max(...unresolved.map((m) => Math.max(RATE_FLOOR, noise[m])));
    warnings.push(
      `Rounding hides the rate of m = ${unresolved.join(', ')}: all that is known is that it is below about ` +
        `${bound.toExponential(0)}.`,
    );
  }
  if (falling.length > 0) {
    warnings.push(
      `The rate of m = ${falling.join(', ')} is below that of the torus inside it, as happens near a ` +
        'resonance, so the tori do not flood strictly from the edge inward.',
    );
  }
  return warnings;
}

/** `tunnelingRates` in steps that can be stopped. */
export function* tunnelingTask(
  island: Island,
  h: number,
): Task<E.Either<InputError | SolveError, Tunneling>> {
  const checked = decode(planck, h, 'h');
  if (E.isLeft(checked)) return checked;
  const found = yield* decayRates(island, h, quantizingTori(island.area, h));
  if (found === undefined || !found.rates.every(Number.isFinite)) {
    const message = `The opened map at h = ${h} gave no tunneling rates. Try a slightly different h.`;
    return E.left(new SolveError(message, { ...island.parameters, h }));
  }
  const rates = found.rates.map((rate) => Math.max(rate, RATE_FLOOR));
  return E.right({ island, h, rates, warnings: rateWarnings(found) });
}

/** The tunneling rates of an island's quantizing tori, from the opened map. Fails for h below 1/200. */
export const tunnelingRates = (island: Island, h: number): E.Either<InputError | SolveError, Tunneling> =>
  finish(tunnelingTask(island, h));
