export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** a modulo n, in [0, n) for a negative a too. */
export const modulo = (a: number, n: number): number => ((a % n) + n) % n;

/** The positive whole number nearest to `ideal` that shares no factor with n. */
export function nearestCoprime(ideal: number, n: number): number {
  let [below, above] = [Math.max(1, Math.floor(ideal)), Math.max(1, Math.ceil(ideal))];
  while (gcd(n, below) > 1) below--;
  while (gcd(n, above) > 1) above++;
  return ideal - below < above - ideal ? below : above;
}
