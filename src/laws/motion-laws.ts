/** The laws of the scaled velocities and curvatures of chaotic levels. */
import { erfc } from '../numerics/functions/erfc.js';
import type { Law } from './law.js';

/** A law on the whole line. */
export type MotionLaw = Pick<Law, 'label' | 'density' | 'cumulative'>;

export const gaussian: MotionLaw = {
  label: 'Gaussian',
  density: (v) => Math.exp((-v * v) / 2) / Math.sqrt(2 * Math.PI),
  cumulative: (v) => erfc(-v * Math.SQRT1_2) / 2,
};

/** P(k) ∝ (1 + k²)^(−1 − β/2), with ⟨|k|⟩ = 1 for β = 1 and 2/π for β = 2. */
export const zakrzewskiDelande = (beta: 1 | 2): MotionLaw => ({
  label: `Zakrzewski-Delande, β = ${beta}`,
  density: (k) => (beta === 1 ? 1 / 2 : 2 / Math.PI) * (1 + k * k) ** (-1 - beta / 2),
  cumulative: (k) =>
    1 / 2 + (beta === 1 ? k / Math.hypot(1, k) / 2 : (Math.atan(k) + k / (1 + k * k)) / Math.PI),
});
