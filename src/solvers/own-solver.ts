/** Eigenphases that a user's own solver found. */
import { quote } from '../base/decode.js';
import { SolveError } from '../base/errors.js';
import { rounded } from '../base/numbers.js';
import { TWO_PI } from '../numerics/complex.js';
import { describeMember } from '../quantum/naming.js';
import { turnsOf, type Propagator } from '../quantum/propagator.js';
import { blockCount } from '../quantum/symmetry.js';
import type { Certificate } from './certificate.js';
import { certify, type Solvable, type Spectrum } from './spectrum.js';
import { attachingWarnings } from './warnings.js';

/** A user's solver: the N eigenphases φ of U ψ = e^{iφ} ψ, in any order and any range, or a promise of them. */
export type Solver = (propagator: Propagator) => ArrayLike<number> | PromiseLike<ArrayLike<number>>;

/** What is wrong with phases that fail, in a sentence without its subject. */
export function faultOf(
  { levels, determinant, trace, traceOfSquare, tolerance, misplaced }: Certificate,
  N: number,
): string {
  if (levels !== N) return `there are ${levels} of them, and N is ${N}`;
  const [name, error] =
    Object.entries({ 'arg det U': determinant, 'tr U': trace, 'tr U²': traceOfSquare }).find(
      ([, off]) => !(off <= tolerance),
    ) ?? [];
  if (error !== undefined)
    return Number.isFinite(error)
      ? `they miss ${name} by ${rounded(error)}, where rounding explains ${rounded(tolerance)}`
      : 'they must be finite, and ascend in [0, 2π)';
  return misplaced === undefined
    ? 'they must ascend in [0, 2π)'
    : `U has no level where number ${misplaced + 1} lies`;
}

/** Wraps and sorts the phases. Throws a `SolveError` unless they pass the certificate. */
export function certified(propagator: Solvable, given: ArrayLike<number>): Spectrum<'custom'> {
  const { parameters } = propagator;
  const fail = (fault: string): never => {
    throw new SolveError(
      `The phases for ${describeMember(parameters)} fail the certificate: ${fault}`,
      parameters,
    );
  };
  if (typeof given !== 'object' || !Number.isInteger(given?.length))
    fail(`they must be a list of numbers, not ${quote(given)}`);
  const stray = Array.from(given).findIndex((phase) => !Number.isFinite(phase));
  if (stray >= 0) fail(`number ${stray + 1} is ${quote(given[stray])}`);
  // A tiny negative phase plus 2π rounds to 2π itself.
  const phases = Float64Array.from(
    given,
    (phase) => (phase >= 0 ? phase : (phase % TWO_PI) + TWO_PI) % TWO_PI,
  ).sort();
  const certificate = certify(propagator, phases);
  if (!certificate.passed) fail(faultOf(certificate, parameters.N));
  const blocks = blockCount(turnsOf(propagator));
  const spectrum = attachingWarnings('auto')({
    kind: 'spectrum',
    parameters,
    phases,
    method: 'dense',
    blocks,
    seed: 0,
    certificate,
  });
  return { ...spectrum, method: 'custom' };
}
