import { rounded } from '../base/numbers.js';

/** Throws a sentence unless the error is within the tolerance. NaN is not. */
export function demand(what: string, error: number, tolerance: number): void {
  if (error <= tolerance) return;
  const size = Number.isNaN(error)
    ? 'it holds what is no number'
    : `it is off by ${rounded(error, 3)}, where ${rounded(tolerance)} is allowed`;
  throw new Error(`${what}: ${size}.`);
}
