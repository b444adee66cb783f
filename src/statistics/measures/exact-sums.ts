/**
 * Sums in fixed point, which are the same bits in any order. Sum i is three whole digits in base 2^48,
 * at 3i, 3i + 1 and 3i + 2, with the weights 2^−48, 1 and 2^48. Only the last can be negative.
 */

const BASE = 2 ** 48;
export const DIGITS = 3;

function addDigits(sums: Float64Array, at: number, low: number, middle: number, high: number): void {
  const first = sums[at] + low;
  const carry = first >= BASE ? 1 : 0;
  const second = sums[at + 1] + middle + carry;
  const nextCarry = second >= BASE ? 1 : 0;
  sums[at] = first - carry * BASE;
  sums[at + 1] = second - nextCarry * BASE;
  sums[at + 2] += high + nextCarry;
}

/** Adds a term, rounded down to a multiple of 2^−48, to sum i. */
export function addTerm(sums: Float64Array, i: number, term: number): void {
  const whole = Math.floor(term);
  const high = Math.floor(whole / BASE);
  addDigits(sums, DIGITS * i, Math.floor((term - whole) * BASE), whole - high * BASE, high);
}

export function addSums(a: Float64Array, b: Float64Array): Float64Array {
  const sums = a.slice();
  for (let at = 0; at < sums.length; at += DIGITS) addDigits(sums, at, b[at], b[at + 1], b[at + 2]);
  return sums;
}

/** Carries what the digits have gained by being added one by one, up to 16 of each. It works in place. */
export function carried(sums: Float64Array): Float64Array {
  for (let at = 0; at < sums.length; at++) {
    if (at % DIGITS === DIGITS - 1) continue;
    const carry = Math.floor(sums[at] / BASE);
    sums[at] -= carry * BASE;
    sums[at + 1] += carry;
  }
  return sums;
}

export const sumAt = (sums: Float64Array, i: number): number =>
  sums[DIGITS * i + 2] * BASE + sums[DIGITS * i + 1] + sums[DIGITS * i] / BASE;
