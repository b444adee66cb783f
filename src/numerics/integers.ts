export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** a modulo n, in [0, n) for a negative a too. */
export const modulo = (a: number, n: number): number => ((a % n) + n) % n;
