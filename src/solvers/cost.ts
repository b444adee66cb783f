/** The seconds that one spectrum takes on one thread. Only their order of magnitude matters. */
export const roughSeconds = (N: number): number => N * N * (3e-8 + 1e-10 * Math.min(N, 1000));
