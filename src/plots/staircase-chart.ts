import type { StaircasePoints } from '../analysis/staircase.js';
import type { Chart, Figure } from './chart.js';
import { math } from './text.js';

/** Up to this many levels, each step of the staircase can be seen. */
const VISIBLE_STEPS = 200;

/** The staircase with its smooth part, beside what is left of it. A good unfolding leaves no slow wave. */
export function staircaseFigure({ levels, counts, smooth }: StaircasePoints): Figure {
  const span = levels[levels.length - 1] - levels[0];
  // Ticks cannot tell apart levels whose first digits all agree.
  const offset = Math.abs(levels[0]) > 1000 * span ? levels[0] : 0;
  const E = levels.map((level) => level - offset);
  const label = math(offset === 0 ? '*E*' : `*E* ${offset < 0 ? '+' : '−'} ${Math.abs(offset)}`);
  const stepped = levels.length <= VISIBLE_STEPS;
  const steps = {
    x: stepped ? E.flatMap((level) => [level, level]) : E,
    y: stepped ? counts.flatMap((count) => [count - 0.5, count + 0.5]) : counts,
  };
  const staircase: Chart = {
    title: 'Staircase',
    x: { label },
    y: { label: math('*N*(*E*)') },
    series: [
      { kind: 'line', label: 'Data', ...steps },
      { kind: 'line', label: 'Smooth part', x: E, y: smooth, tone: 'red', dash: 'dashed' },
    ],
  };
  const residual: Chart = {
    title: 'Staircase less its smooth part',
    x: { label: 'Level number', domain: [0, 1.03 * (counts[counts.length - 1] + 0.5)] },
    y: { label: 'Levels' },
    series: [
      {
        kind: 'line',
        x: counts.map((count) => count + 0.5),
        y: counts.map((count, n) => count - smooth[n]),
        width: 0.7,
      },
      { kind: 'line', x: [0, counts[counts.length - 1] + 0.5], y: [0, 0], tone: 'red', dash: 'dashed' },
    ],
  };
  return { panels: [staircase, residual], columns: 2, width: 900 };
}
