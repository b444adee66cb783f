import type { ComplexVector } from './complex.js';

/**
 * An array of its own costs about a microsecond, whatever its size, and a small spectrum needs a dozen. Without
 * the slab an ensemble at N = 13 takes a third longer.
 */
const SLAB_LENGTH = 4096;
const MAX_SHARED_LENGTH = 256;

let slab = new ArrayBuffer(0);
let used = 0;

/** Zeros for work in progress. A short one shares its buffer with others, so it must not reach a user or a message. */
export function temporary(length: number): Float64Array {
  if (length > MAX_SHARED_LENGTH) return new Float64Array(length);
  if (8 * (used + length) > slab.byteLength) [slab, used] = [new ArrayBuffer(8 * SLAB_LENGTH), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}

export const temporaryComplex = (length: number): ComplexVector => ({
  re: temporary(length),
  im: temporary(length),
});
