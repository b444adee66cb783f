/**
 * The distribution of r = min(s_n, s_(n+1))/max(s_n, s_(n+1)). For random matrices it is the 3 × 3 surmise
 * with the correction for large matrices that Atas, Bogomolny, Giraud and Roux fitted, PRL 110, 084101.
 */
import { gaussIntegral } from '../numerics/functions/quadrature.js';
import type { Beta } from './universality.js';

const { PI } = Math;

/** Z normalizes the surmise, c makes the correction's integral vanish, and C is its fitted size. */
const CONSTANTS = {
  1: { Z: 8 / 27, c: (2 * (PI - 2)) / (4 - PI), C: 0.233378 },
  2: { Z: (4 * PI) / (81 * Math.sqrt(3)), c: (4 * (4 - PI)) / (3 * PI - 8), C: 0.578846 },
  4: { Z: (4 * PI) / (729 * Math.sqrt(3)), c: (8 * (32 - 9 * PI)) / (45 * PI - 128), C: 3.60123 },
};

/** P(r) on [0, 1] */
export function ratioDensity(beta: Beta, r: number): number {
  if (beta === 0) return 2 / (1 + r) ** 2;
  const { Z, c, C } = CONSTANTS[beta];
  const surmise = (r + r * r) ** beta / (Z * (1 + r + r * r) ** (1 + 1.5 * beta));
  const u = r / (1 + r * r);
  return 2 * (surmise + (C * u ** beta * (1 - c * u)) / (1 + r) ** 2);
}

/** ⟨r⟩ */
export const expectedRatio = (beta: Beta): number => gaussIntegral((r) => r * ratioDensity(beta, r), 0, 1);
