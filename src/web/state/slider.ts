/** The one quantity that the slider moves and the play button runs through: M, or a map's first parameter. */
import { familyNamed, type MapName } from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { convergents } from '../../quantum/convergents.js';
import { draftOf, type Choice } from './choice.js';
import { completed, mapOf, sizeOf, systemOf, wholeOf, without, type Draft } from './draft.js';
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

/** The slider takes over the fields that it moves. Along M a typed N is kept as its d. */
export function slidTo(choice: Choice, value: number): Choice {
  const [draft, { typed, offered }] = [draftOf(choice), choice];
  const map = mapOf(draft);
  if (!isChain(map))
    return { typed: without(typed, parameterKeysOf(map)[0]), offered: { ...offered, from: `${value}` } };
  const family = wholeOf(typed, 'N') === undefined ? {} : { d: completed(draft).d };
  return { typed: { ...without(typed, 'M', 'N'), ...family }, offered: { ...offered, M: `${value}` } };
}

/** The systems that the play button shows in turn. It offers a small ensemble and a d, where none is typed. */
export function playlistOf({ typed, offered }: Choice): Choice[] {
  const map = mapOf(offered);
  const isFree = map === FLOODING && typed.d === undefined && wholeOf(typed, 'N') === undefined;
  const offers = {
    ...(isFree && { d: `${PLAYED_D}` }),
    ...(typed.effort === undefined && { effort: 'quick' }),
  };
  const start = { typed, offered: { ...offered, ...offers } };
  const { M, N } = sizeOf(draftOf(start));
  const stops = isChain(map)
    ? cellStops(familyOf(M, N), LARGEST_PLAYED_N).filter((_, i) => i % 2 === 0)
    : sliderOf(draftOf(start)).stops;
  return stops.map((stop) => slidTo(start, stop));
}

/** The rest of the play from this system on, and nothing for a system that is no part of it. */
export function stillToPlay(choice: Choice): Choice[] {
  const [playlist, system] = [playlistOf(choice), systemOf(draftOf(choice))];
  const place = playlist.findIndex((step) => systemOf(draftOf(step)) === system);
  return place < 0 ? [] : playlist.slice(place);
}
