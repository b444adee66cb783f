/** Any statistic, as points with error bars beside its reference curves. */
import type { Measurement, Reference } from '../statistics/measures/measurement.js';
import { thoulessTime } from '../statistics/measures/thouless.js';
import type { Chart, Interval, Series } from './chart.js';
import { math, type Text } from './text.js';
import { LAW_PENS } from './theme.js';

/** The options of `measurementChart`. */
export interface MeasurementChartOptions {
  /** Default: the statistic's own. */
  readonly title?: Text;
}

/** In a label such as 'Δ₃(L)' the Latin letters and τ are variables. */
const formula = (label: string): Text =>
  math(
    label
      .replaceAll(/[a-zτ]/gi, '*$&*')
      .replace('₃', '_{3}')
      .replace('²', '^{2}'),
  );

/** Poisson's curve can dwarf the rest, so the frame fits the data and the nearest reference, with room to spare. */
function heightOf({ values, errors }: Measurement, references: readonly Reference[]): Interval | undefined {
  const distance = (curve: Reference): number =>
    curve.values.reduce((sum, value, i) => sum + Math.abs(value - values[i]), 0);
  const nearest = references.toSorted((a, b) => distance(a) - distance(b)).at(0);
  const bars = values.flatMap((value, i) => [value - (errors[i] || 0), value + (errors[i] || 0)]);
  const shown = [0, ...bars, ...(nearest?.values ?? [])];
  const all = [...shown, ...references.flatMap((curve) => curve.values)];
  const room = (Math.max(...shown) - Math.min(...shown)) / 2;
  if (!(room > 0)) return undefined;
  const low = Math.max(Math.min(...shown) - room, Math.min(...all));
  const high = Math.min(Math.max(...shown) + room, Math.max(...all));
  return [Math.min(...values) < 0 ? low - room / 10 : 0, high + room / 10];
}

/** The measured points with their error bars, and the curves of Poisson levels and the GOE, GUE and GSE. */
export function measurementChart(measurement: Measurement, { title }: MeasurementChartOptions = {}): Chart {
  const { x, values, errors, xLabel, yLabel } = measurement;
  const references = measurement.references();
  const order = x.map((_, i) => i).sort((i, j) => x[i] - x[j]);
  const curves = references.map(({ name, label, values: y }): Series => ({
    kind: 'line',
    label,
    id: name,
    x: order.map((i) => x[i]),
    y: order.map((i) => y[i]),
    ...LAW_PENS[name],
  }));
  const data: Series = {
    kind: 'points',
    label: 'Data',
    x,
    y: values,
    errors: errors.map((error) => error || 0),
  };
  if (measurement.xScale === 'log' && x.length > 0) {
    const heights = [1, ...values, ...references.slice(1, 3).map((curve) => curve.values[0])].filter(
      (y) => y > 0,
    );
    const domain = [Math.min(...heights) / 2, 2 * Math.max(...heights)] as const;
    const thouless = thoulessTime(measurement);
    const mark: Series[] =
      thouless?.isUpperBound === false
        ? [
            {
              kind: 'line',
              label: 'Thouless time',
              id: 'thouless',
              tone: 'red',
              width: 1,
              x: [thouless.time, thouless.time],
              y: domain,
            },
          ]
        : [];
    return {
      title: title ?? measurement.title,
      x: { label: formula(xLabel), scale: 'log', domain: [x[0] / 1.3, 1.3 * x[x.length - 1]] },
      y: { label: formula(yLabel), scale: 'log', domain },
      series: [...curves, ...mark, data],
    };
  }
  return {
    title: title ?? measurement.title,
    x: {
      label: formula(xLabel),
      domain: [Math.min(0, ...x), Math.max(0, ...x) > 0 ? 1.025 * Math.max(...x) : 1],
    },
    y: { label: formula(yLabel), domain: heightOf(measurement, references) },
    series: [...curves, data],
  };
}
