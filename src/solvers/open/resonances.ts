/** The resonances z = exp(iφ − γ/2) of an opened map. */
import { record } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { expectKind } from '../../base/stages.js';
import { finish, type Task } from '../../base/task.js';
import { keptBy, openedMatrix, openings, type Kept, type Opening } from '../../quantum/openings.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { turnsOf } from '../../quantum/propagator.js';
import type { Solvable } from '../spectrum.js';
import { complexSpectrumTask, MAX_GENERAL_ORDER, type ComplexSpectrum } from './general.js';

/** Where a map is opened. */
export interface OpenOptions {
  /** After every step the positions in these intervals are removed, and then the momenta. */
  readonly open: readonly Opening[];
}

/** The resonances of one opened map, the longest lived first. There is one for each state that is left. */
export interface Resonances extends ComplexSpectrum, OpenOptions {
  readonly kind: 'resonances';
  readonly parameters: ParameterSet;
  /** γ = −2 ln|z|, the decay of the probability in one kick. Its error is 2/|z| times that of z. */
  readonly rates: Float64Array;
}

/** Throws an `InputError` for openings that do not suit the system, or that leave too much of it. */
export function checkedOpenings(open: readonly Opening[], system: ParameterSet): Kept {
  const kept = keptBy(open, system);
  const order = Math.min(kept.q.length, kept.p.length);
  if (order <= MAX_GENERAL_ORDER) return kept;
  throw inputError(
    'N',
    `is too large for memory: the openings leave ${order} states, and the limit is ${MAX_GENERAL_ORDER}`,
  );
}

/** `resonancesOf` in steps that can be stopped. */
export function* resonancesTask(propagator: Solvable, options: OpenOptions): Task<Resonances> {
  expectKind(propagator, 'resonances', ['propagator', 'band']);
  const { open } = orThrow(decode(record({ open: openings }), options, 'options'));
  const { parameters } = propagator;
  const kept = checkedOpenings(open, parameters);
  const found = yield* complexSpectrumTask(openedMatrix(turnsOf(propagator), kept), 'resonances', parameters);
  // No |z| exceeds 1 but by rounding.
  const rates = found.re.map((re, n) => Math.max(0, -2 * Math.log(Math.hypot(re, found.im[n]))));
  return { kind: 'resonances', parameters, open, ...found, rates };
}

/**
 * The resonances of a propagator with openings. It solves on this thread, and returns when it is done; the operator
 * `resonances` does not block. Throws an `InputError` for openings that remove all or nothing, or that leave more than
 * 8000 states, and a `SolveError` if the certificate fails.
 *
 * @example
 * resonancesOf(propagator, { open: [{ along: 'q', from: 0.1, to: 0.3 }] }).rates
 */
export const resonancesOf = (propagator: Solvable, options: OpenOptions): Resonances =>
  finish(resonancesTask(propagator, options));
