/** The one quantity that the slider moves and the play button runs through: M, or a map's first parameter. */
import { familyNamed, type MapName } from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { convergents } from '../../quantum/convergents.js';
import { completed, edited, mapOf, sizeOf, type Draft } from './draft.js';
import { familyOf, isChain, LARGEST_N, parameterKeysOf } from './settings.js';

export interface Slider {
  /** In the markup of `math`. */
  readonly label: string;
  readonly symbol: string;
  readonly stops: readonly number[];
  /** NaN while its field holds no number. */
  readonly value: number;
  /** The place of the stop nearest the value. */
  readonly place: number;
}

/** The paper's map has two tori at this d. They flood near M = 3 and 30, and the states localize from M = 700. */
export const PLAYED_D = 6;
/** A step of the play takes some seconds at this N. */
const LARGEST_PLAYED_N = 20_000;

function cellStops(d: number, largestN: number): number[] {
  const sizes = convergents(d).filter(({ N }) => N <= largestN);
  return sizes.length === 0 ? [1] : sizes.map(({ M }) => M);
}

function scaleOf(draft: Draft): Omit<Slider, 'place'> {
  const map = mapOf(draft);
  const { M, N } = sizeOf(draft);
  if (isChain(map))
    return { label: 'Cells *M*', symbol: 'M', stops: cellStops(familyOf(M, N), LARGEST_N), value: M };
  const [key] = parameterKeysOf(map);
  const { parameters, spread, stops = [spread.from, spread.to] } = familyNamed(map as MapName);
  const { label, symbol = key } = parameters[key];
  return { label, symbol, stops, value: Number(completed(draft)[key].split(':')[0]) };
}

/** The place of the stop that is nearest in proportion. */
export function nearestStop(stops: readonly number[], value: number): number {
  const distances = stops.map((stop) => Math.abs(Math.log(stop / value)));
  return Math.max(0, distances.indexOf(Math.min(...distances)));
}

export function sliderOf(draft: Draft): Slider {
  const scale = scaleOf(draft);
  return { ...scale, place: nearestStop(scale.stops, scale.value) };
}

export const slidTo = (draft: Draft, value: number): Draft =>
  edited(draft, isChain(mapOf(draft)) ? 'M' : 'from', String(value));

/** The systems that the play button shows in turn, each with a small ensemble. */
export function playlistOf(draft: Draft): Draft[] {
  const map = mapOf(draft);
  const start = edited(map === FLOODING ? { d: `${PLAYED_D}` } : draft, 'effort', 'quick');
  const { M, N } = sizeOf(start);
  const stops = isChain(map)
    ? cellStops(familyOf(M, N), LARGEST_PLAYED_N).filter((_, i) => i % 2 === 0)
    : sliderOf(start).stops;
  return stops.map((stop) => slidTo(start, stop));
}
