/** Numbers as the reports show them, in the markup of `math`. */
import type { Estimate } from '../numerics/estimate.js';

export const fixed = (value: number, digits = 3): string => value.toFixed(digits).replace('-', '−');

/** "0.310 ± 0.004". An error that the data cannot give is left out. */
export const withError = ({ value, error }: Estimate, digits = 3): string =>
  Number.isNaN(error) ? fixed(value, digits) : `${fixed(value, digits)} ± ${fixed(error, digits)}`;

export const listed = (values: readonly (number | Estimate)[], digits = 3): string =>
  values
    .map((value) => (typeof value === 'number' ? fixed(value, digits) : withError(value, digits)))
    .join(', ');

/** Two significant digits, with a power of ten below 0.01. */
export function significant(value: number): string {
  if (value >= 0.01) return value >= 10 ? String(Number(value.toPrecision(2))) : value.toPrecision(2);
  const [digits, exponent] = value.toExponential(1).split('e');
  return `${digits}·10^{${exponent.replace('-', '−')}}`;
}

/** A sample of n spacings from a law itself lies within this KS distance of it, 19 times in 20. */
export const ksNoise = (n: number): number => 1.36 / Math.sqrt(n);
