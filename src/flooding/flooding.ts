/** Which of an island's regular states exist on a torus of M cells. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { integerIn, numberIn, numberWhere, optional } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError, type InputError } from '../base/errors.js';
import { TWO_PI } from '../numerics/complex.js';
import { convergents, goldenPlanck, type TorusSize } from '../quantum/convergents.js';
import { cellCount, dimension } from '../quantum/parameters.js';
import type { Tunneling } from './tunneling.js';

/** Rates, from `tunnelingRates` or from elsewhere, and the h at which they hold. */
export type Rates = Pick<Tunneling, 'h' | 'rates' | 'period'>;

/** Which tori of an island still carry a regular state on a chain of M cells. */
export interface Flooding extends TorusSize, Rates {
  /** m_max, the number of quantizing tori on one island. */
  readonly tori: number;
  /** τ_H = N_c = N − m_max M, in kicks. A torus survives if γ_m < 1/τ_H. */
  readonly heisenbergTime: number;
  /** v_m = (N/2π) √(γ_m/N_c), in mean spacings, for all the tori. */
  readonly couplings: readonly number[];
  /** 1/(2π ρ_c^sc). The same criterion: a torus survives if v_m is below it. */
  readonly couplingThreshold: number;
  /** Whether each torus survives. */
  readonly survives: readonly boolean[];
  /** The number of tori that survive. */
  readonly surviving: number;
  /** ρ_r^sc = m_max M/N */
  readonly semiclassicalDensity: number;
  /** ρ_r^f = surviving · M/N */
  readonly regularDensity: number;
  /** The M from which each torus is flooded, at this M/N. */
  readonly floodsAt: readonly number[];
}

const positive = numberWhere('a number above 0', (value) => value > 0);
const givenRates = t.type(
  { h: positive, rates: t.array(positive, 'a list of rates'), period: optional(integerIn(1, 1000)) },
  'an object with h and rates',
);
const torusSize = t.type({ M: cellCount, N: dimension }, 'an object with M and N');

/** Fails unless the tori of this h leave room for a chaotic state in a cell of this many states. */
export const roomFor = (tori: number, h: number, statesPerCell: number): E.Either<InputError, undefined> =>
  tori < statesPerCell
    ? E.right(undefined)
    : E.left(
        inputError(
          'h',
          `is ${h}, whose ${tori} tori do not fit into a cell of ` +
            `${Number(statesPerCell.toPrecision(4))} states: give an h near M/N`,
        ),
      );

/** The states of all tori in one cell. */
const regularStates = ({ rates, period = 1 }: Rates): number => period * rates.length;

const fitting = (given: Rates, statesPerCell: number): E.Either<InputError, Rates> =>
  E.tap(decode(givenRates, given, 'tunneling'), (rates) =>
    roomFor(regularStates(rates), rates.h, statesPerCell),
  );

/**
 * The M from which each torus is flooded at fixed h: γ_m N_c = 1, with N_c = M (1/h − m_max).
 * Throws an `InputError` for rates that are not positive.
 */
export function floodingSizes(tunneling: Rates): number[] {
  const { h, rates } = orThrow(fitting(tunneling, 1 / tunneling.h));
  return rates.map((rate) => 1 / (rate * (1 / h - regularStates(tunneling))));
}

/** ρ_r^f as a function of M at fixed h, a staircase: h for each torus that survives. M need not be whole. */
export function regularDensityAt(tunneling: Rates, M: number): number {
  orThrow(decode(positive, M, 'M'));
  return tunneling.h * (tunneling.period ?? 1) * floodingSizes(tunneling).filter((size) => M < size).length;
}

/** Applies the existence criterion to one torus size. Fails if the tori would take all N states. */
export function floodingOf(tunneling: Rates, size: TorusSize): E.Either<InputError, Flooding> {
  const checked = E.flatMap(decode(torusSize, size, 'size'), ({ M, N }) => fitting(tunneling, N / M));
  if (E.isLeft(checked)) return checked;
  const { M, N } = size;
  const { h, rates, period } = checked.right;
  const chaoticStates = N - regularStates(tunneling) * M;
  const survives = rates.map((rate) => rate * chaoticStates < 1);
  const surviving = survives.filter(Boolean).length;
  return E.right({
    M,
    N,
    h,
    tori: rates.length,
    rates,
    ...(period !== undefined && { period }),
    heisenbergTime: chaoticStates,
    couplings: rates.map((rate) => (N / TWO_PI) * Math.sqrt(rate / chaoticStates)),
    couplingThreshold: N / (TWO_PI * chaoticStates),
    survives,
    surviving,
    semiclassicalDensity: (regularStates(tunneling) * M) / N,
    regularDensity: (surviving * (period ?? 1) * M) / N,
    floodsAt: rates.map((rate) => M / (rate * chaoticStates)),
  });
}

/** The fewest and the most tori that survive, if each rate is off by its factor. */
export function survivingRange(
  { rates, heisenbergTime }: Flooding,
  { rateFactors }: Tunneling,
): [number, number] {
  const count = (power: number): number =>
    rates.filter((rate, m) => rate * rateFactors[m] ** power * heisenbergTime < 1).length;
  return [count(1), count(-1)];
}

/** The h at which the paper takes the rates: 1/(d + σ) if M/N is one of its convergents, and else M/N. */
export function familyPlanck({ M, N }: TorusSize): number {
  const d = Math.ceil(N / M) - 1;
  const isMember = d >= 1 && convergents(d).some((size) => size.M === M && size.N === N);
  return isMember ? goldenPlanck(d) : M / N;
}

/**
 * The paper's third limiting case. For rates at h = 1/(d + σ), finds the convergent M/N whose ρ_r^f/ρ_r^sc is
 * nearest `fraction`, and of several the smallest. Fails for another h, and if the island holds no torus.
 */
export function sizeForFraction(tunneling: Rates, fraction: number): E.Either<InputError, Flooding> {
  const checked = E.flatMap(decode(numberIn(0, 1), fraction, 'fraction'), () => fitting(tunneling, Infinity));
  if (E.isLeft(checked)) return checked;
  const { h, rates } = checked.right;
  const d = Math.floor(1 / h);
  if (!integerIn(1, 1e6).is(d) || Math.abs(h / goldenPlanck(d) - 1) > 1e-12)
    return E.left(inputError('h', `is ${h}: take the rates at 1/(d + σ), which is goldenPlanck(d)`));
  if (rates.length === 0)
    return E.left(inputError('d', `is ${d}, at which the island holds no torus: give more`));
  const miss = ({ surviving, tori }: Flooding): number => Math.abs(surviving / tori - fraction);
  const candidates = convergents(d).map((size) => floodingOf(tunneling, size));
  return candidates.reduce((best, next) =>
    E.isRight(next) && (E.isLeft(best) || miss(next.right) < miss(best.right)) ? next : best,
  );
}
