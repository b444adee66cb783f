/** How many digits each part of a join needs, so that the ring passes its certificate and no work is wasted. */
import { toleranceOf } from '../certificate.js';
import { joinError } from '../resolution.js';
import { MAX_ORDER } from './layout.js';

/**
 * A relative error in the columns of a cut adds about a tenth of itself to the traces, and cuts add up like a random
 * walk. With this share of the tolerance for each round of joins, the ring uses about a third of it.
 */
const ROUND_SHARE = 0.9;
/** The errors of a column that is spread over fewer levels than this cancel less. */
const WELL_SPREAD = 200;
/** In a ring shorter than this each level takes more of a join's error, and further digits cost next to nothing. */
const SHORT_RING = 4000;

/**
 * The relative error that a join may leave in the column of a strong channel, if that is spread over so many levels:
 * half of the join's, unless the states are localized.
 */
export const allowedError = (N: number, spread: number): number =>
  Math.min(1, spread / WELL_SPREAD) *
  Math.min(1, N / SHORT_RING) *
  Math.min(ROUND_SHARE * toleranceOf(N, 'random') * Math.sqrt((2 * spread) / N), joinError(N));

/** The roots get this many digits more than the columns, as their slopes are derivatives. */
const ROOT_DIGITS = 0.5;
/** An error in the far field moves all roots alike, by the square of the strength. Their sum gets this many more. */
const SUM_DIGITS = 1.3;
/** The errors of the slopes all have one sign, so they are held to this share of the error. */
const SLOPE_SHARE = 0.05;
/** Deflation may change U by this share of the error, and always by the noise that the leaves have left in z. */
const DEFLATION_SHARE = 0.2;
const LEAF_NOISE = 2e-12;
/** Resonances are rare, so each may leave this many times the error. */
const RESONANCE_ALLOWANCE = 30;
/** Rounding leaves this error in the secular equation, beside that of the expansions. */
const ROUNDING = 1e-15;

/** The even order whose expansions have so many digits. */
export const orderFor = (digits: number): number =>
  Math.max(2, Math.min(MAX_ORDER, 2 * Math.ceil(digits / 2)));

/** By how much deflation may change U, in a join with this error. */
export const deflationError = (error: number): number => Math.max(LEAF_NOISE, DEFLATION_SHARE * error);

/** What one factor is held to. */
export interface Accuracy {
  /** The digits that a column of the strength 1 needs.  */
  readonly digits: number;
  readonly rootOrder: number;
  readonly slopeError: number;
  /** How many times an error of the secular equation may grow in an eigenvector. */
  readonly resonance: number;
  /** The error that a single level may have in a column of the strength 1, as a share of its own entry. */
  readonly levelError: number;
}

/** For a factor that changes the columns by the share `mixing`, in a join with this error and spread. */
export function factorAccuracy(mixing: number, error: number, spread: number): Accuracy {
  const digits = Math.log10(mixing / error);
  const rootOrder = orderFor(digits + Math.max(ROOT_DIGITS, SUM_DIGITS + Math.log10(mixing)));
  return {
    digits,
    rootOrder,
    slopeError: SLOPE_SHARE * error,
    // An error between two levels weighs in a column as one of its levels does.
    resonance: (RESONANCE_ALLOWANCE * error * spread) / (10 ** -rootOrder + ROUNDING),
    levelError: error * Math.sqrt(spread),
  };
}
