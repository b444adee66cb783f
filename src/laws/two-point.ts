/**
 * The exact two-point statistics of the circular ensembles of N levels. All follow from the form factor,
 * and tend to those of the Gaussian ensembles as N grows.
 */
import type { Beta } from './universality.js';

/** K_t = ⟨|Σ_n exp(i t φ_n)|²⟩/N for t = 0 … count − 1, with K_0 = 0. Kramers pairs count once. */
export function formFactors(beta: Beta, N: number, count: number): Float64Array {
  const K = new Float64Array(count);
  for (let t = 1, sum = 0; t < count; t++) {
    if (beta === 1) {
      sum += 1 / (t + (N - 1) / 2) - (t > N ? 1 / (t - (N + 1) / 2) : 0);
      K[t] = (2 * Math.min(t, N) - t * sum) / N;
    } else if (beta === 4 && t < 2 * N) {
      sum += 1 / (N + 0.5 - t);
      K[t] = (t / 2 + (t * sum) / 4) / N;
    } else {
      K[t] = beta === 2 ? Math.min(1, t / N) : 1;
    }
  }
  return K;
}

/** A circle of 100 L levels, and at least 1000, differs from an endless line by less than 4e-5 in Σ²(L). */
const standIn = (L: number): number => Math.max(1000, Math.ceil(100 * L));

/** 1 − K vanishes beyond τ = 2, except for the GOE, whose tail beyond τ = 10 adds 3e-6 to Σ². */
const lastTime = (beta: Beta): number => (beta === 1 ? 10 : 2);

/**
 * Mode t of the staircase has the variance N K_t/(2π²t²), of which a window of length L sees the share
 * `response`(π t L/N). Only the difference from independent levels is summed, as it converges fast.
 */
function overModes(
  response: (y: number) => number,
  independent: (L: number, N: number) => number,
): (beta: Beta, L: number, circle: number) => number {
  return (beta, L, circle) => {
    if (beta === 0) return independent(L, circle);
    const N = Math.min(circle, standIn(L));
    const K = formFactors(beta, N, lastTime(beta) * N + 1);
    let sum = 0;
    for (let t = 1; t < K.length; t++) sum += ((1 - K[t]) * response((Math.PI * t * L) / N)) / (t * t);
    return independent(L, N) - (N * sum) / (2 * Math.PI ** 2);
  };
}

/** Σ²(L) on a circle of N ≥ L levels, or on a line for N = Infinity. */
export const expectedNumberVariance = overModes(
  (y) => 4 * Math.sin(y) ** 2,
  (L, N) => L * (1 - L / N),
);

/** The share of a wave that a straight line fitted over the phase 2y leaves. Its series avoids cancellation. */
function unfitted(y: number): number {
  if (y < 0.05) return (y ** 4 / 45) * (1 - (3 * y * y) / 35);
  const mean = Math.sin(y) / y;
  return 1 - mean * mean - 3 * ((Math.cos(y) - mean) / y) ** 2;
}

/** Δ₃(L) on a circle of N ≥ L levels, or on a line for N = Infinity. */
export const expectedRigidity = overModes(unfitted, (L) => L / 15);
