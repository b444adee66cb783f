/** The range and the ticks of an axis. */
import type { Axis, Interval, Series } from './chart.js';
import { math, type Text } from './text.js';

export interface Tick {
  readonly value: number;
  readonly label: Text;
}

export interface Ruler {
  readonly type: 'linear' | 'log';
  readonly domain: Interval;
  readonly major: readonly Tick[];
  readonly minor: readonly number[];
}

function valuesOf(series: Series, along: 'x' | 'y'): number[] {
  if (series.kind === 'steps') return Array.from(along === 'x' ? series.edges : series.y);
  const values = Array.from(series[along]);
  if (series.kind !== 'points' || along === 'x') return values;
  return values.flatMap((y, i) => [y, y - (series.errors?.[i] ?? 0), y + (series.errors?.[i] ?? 0)]);
}

/** 1, 2 or 5 times a power of ten, which divides the span into about `count` parts. */
function roundStep(span: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * ([1, 2, 5].find((factor) => span / count / power < 1.5 * factor) ?? 10);
}

function extentOf(values: readonly number[], isLog: boolean, count: number): Interval {
  const shown = values.filter((value) => Number.isFinite(value) && (!isLog || value > 0));
  if (shown.length === 0) return isLog ? [1, 10] : [0, 1];
  const low = shown.reduce((a, b) => Math.min(a, b));
  const high = shown.reduce((a, b) => Math.max(a, b));
  if (isLog) {
    const first = Math.floor(Math.log10(low));
    return [10 ** first, 10 ** Math.max(first + 1, Math.ceil(Math.log10(high)))];
  }
  const pad = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) / 2 || 1;
  const step = roundStep(high - low + 2 * pad, count);
  return [Math.floor((low - pad) / step + 1e-9) * step, Math.ceil((high + pad) / step - 1e-9) * step];
}

/** The multiples of the step in the interval. */
function multiples([from, to]: Interval, step: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => (first + i) * step);
}

function numberTick(value: number): Tick {
  const [digits, exponent] = String(Number(value.toPrecision(13)))
    .replaceAll('-', '−')
    .split(/e\+?/);
  return { value, label: exponent === undefined ? digits : math(`${digits}·10^{${exponent}}`) };
}

function linearTicks(domain: Interval, count: number): Pick<Ruler, 'major' | 'minor'> {
  const step = roundStep(domain[1] - domain[0], count);
  return { major: multiples(domain, step).map(numberTick), minor: multiples(domain, step / 2) };
}

/** Over more decades than this, the ticks between them would run together. */
const DECADES_WITH_MINOR_TICKS = 8;

function logTicks(domain: Interval, count: number): Pick<Ruler, 'major' | 'minor'> {
  const [from, to] = domain.map(Math.log10);
  if (to - from < 1) return linearTicks(domain, to - from > 0.6 ? count / 2 : count);
  const major = multiples([from, to], Math.ceil((to - from) / (count + 2))).map((exponent) => ({
    value: 10 ** exponent,
    label: math(`10^{${String(exponent).replace('-', '−')}}`),
  }));
  const factors = to - from > DECADES_WITH_MINOR_TICKS ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const minor = multiples([from - 1, to], 1)
    .flatMap((exponent) => factors.map((factor) => factor * 10 ** exponent))
    .filter((value) => value >= domain[0] && value <= domain[1]);
  return { major, minor };
}

/** An axis with about `count` labelled ticks. */
export function rulerOf(axis: Axis, series: readonly Series[], along: 'x' | 'y', count: number): Ruler {
  const type = axis.scale ?? 'linear';
  const domain =
    axis.domain ??
    extentOf(
      series.flatMap((one) => valuesOf(one, along)),
      type === 'log',
      count,
    );
  if (axis.ticks !== undefined) return { type, domain, major: axis.ticks.map(numberTick), minor: [] };
  return { type, domain, ...(type === 'log' ? logTicks : linearTicks)(domain, count) };
}

/** Where a value lies on a ruler: 0 at its lower end, and 1 at its upper. */
export const shareOf = ({ type, domain: [from, to] }: Ruler, value: number): number =>
  type === 'log' ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from || 1);

/** The inverse of `shareOf`. */
export const valueAtShare = ({ type, domain: [from, to] }: Ruler, share: number): number =>
  type === 'log' ? from * (to / from) ** share : from + share * (to - from);
