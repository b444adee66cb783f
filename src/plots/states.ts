/** Eigenstates on their grid. */
import type { ComplexVector } from '../numerics/complex.js';
import { spreadIndices } from '../numerics/samples.js';
import type { Chart, Figure } from './chart.js';
import { math, type Text } from './text.js';

const MOST_PANELS = 6;
/** Of a longer grid, each stretch is drawn at its mean. */
const MOST_POINTS = 2000;

/** |ψ|² on the ascending grid, for up to six states from the first to the last. */
export function statesFigure(
  states: readonly (ComplexVector & { readonly phase: number })[],
  grid: Float64Array,
  {
    variable,
    scale,
    title,
  }: { readonly variable: 'q' | 'p'; readonly scale?: 'linear' | 'log'; readonly title?: Text },
): Figure {
  const stride = Math.ceil(grid.length / MOST_POINTS);
  const averaged = (values: Float64Array): number[] =>
    Array.from({ length: Math.ceil(values.length / stride) }, (_, i) =>
      values
        .subarray(i * stride, (i + 1) * stride)
        .reduce((mean, value, _, part) => mean + value / part.length, 0),
    );
  const x = averaged(grid);
  const panels = spreadIndices(states.length, MOST_PANELS).map((n): Chart => {
    const { re, im, phase } = states[n];
    return {
      title: math(`*φ* = ${phase.toFixed(6)}`),
      x: { label: math(`*${variable}*`), domain: x.length > 1 ? [x[0], x[x.length - 1]] : undefined },
      y: { label: math('|*ψ*|^{2}'), scale },
      aspect: 0.5,
      series: [
        {
          kind: 'line',
          x,
          y: averaged(re.map((value, k) => value ** 2 + im[k] ** 2)),
          tone: 'blue',
          width: 1,
        },
      ],
    };
  });
  return { panels, note: title, ...(panels.length > 1 && { columns: 2, width: 900 }) };
}
