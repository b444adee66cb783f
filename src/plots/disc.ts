/** Complex numbers in the unit disc. */
import { TWO_PI } from '../numerics/complex.js';
import type { Chart, Series } from './chart.js';
import { math } from './text.js';

const CIRCLE_POINTS = 120;

export function circle(radius: number): Series & { readonly kind: 'line' } {
  const angles = Array.from({ length: CIRCLE_POINTS + 1 }, (_, i) => (TWO_PI * i) / CIRCLE_POINTS);
  const [x, y] = [Math.cos, Math.sin].map((part) => angles.map((angle) => radius * part(angle)));
  return { kind: 'line', x, y, tone: 'muted', width: 1 };
}

/** The series over the unit circle. */
export function discChart(series: readonly Series[]): Chart {
  const axis = { domain: [-1.05, 1.05], ticks: [-1, -0.5, 0, 0.5, 1] } as const;
  return {
    x: { label: math('Re *z*'), ...axis },
    y: { label: math('Im *z*'), ...axis },
    aspect: 1,
    series: [circle(1), ...series],
  };
}
