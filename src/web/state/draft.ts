/** What the visitor has chosen, as text. What is left out follows from the rest. */
import * as E from 'fp-ts/lib/Either.js';
import { oneOf, readNumber } from '../../base/codecs.js';
import { quote } from '../../base/decode.js';
import { DEFAULT_MAP, familyNamed, type MapName } from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { convergents, dimensionFor, type TorusSize } from '../../quantum/convergents.js';
import { PRESET_NAMES, presets, type PresetName } from '../../quantum/presets.js';
import { cellsFor } from '../../quantum/torus-size.js';
import {
  decodeSettings,
  familyOf,
  type Key,
  keysOf,
  LARGEST_N,
  parameterKeysOf,
  settingsFields,
} from './settings.js';

export type Draft = Readonly<Partial<Record<Key, string>>>;

const START = { M: presets.fig3b.M, d: familyOf(presets.fig3b.M, presets.fig3b.N) };
/** Odd, as the Harper map needs it. */
const OTHER_MAPS_N = 301;
/** As many as the paper takes at its small sizes. */
const SPACINGS = 250_000;

const mapOf = ({ map }: Draft): MapName => (settingsFields.map.is(map) ? map : DEFAULT_MAP);

function wholeOf(draft: Draft, key: 'M' | 'N' | 'd'): number | undefined {
  const value = readNumber(draft[key]);
  return settingsFields[key].is(value) ? value : undefined;
}

/** A bad value counts as left out here, so that it is the only one to get a message. */
function sizeOf(draft: Draft): TorusSize {
  if (mapOf(draft) !== FLOODING) {
    const [{ M = 1, hbar }, N] = [familyNamed(mapOf(draft)), wholeOf(draft, 'N') ?? OTHER_MAPS_N];
    return { M: wholeOf(draft, 'M') ?? (hbar === undefined ? M : cellsFor(N, hbar)), N };
  }
  const M = wholeOf(draft, 'M') ?? START.M;
  return { M, N: wholeOf(draft, 'N') ?? dimensionFor(M, wholeOf(draft, 'd') ?? START.d) };
}

/** The paper's ensemble where it has one of this size, and else one with a similar number of spacings. */
function ensembleFor(map: MapName, { M, N }: TorusSize): Draft {
  const spectra = Math.max(2, Math.ceil(SPACINGS / N));
  const { spread, mirror, thetaP } = familyNamed(map);
  const preset = Object.values(presets).find((some) => map === FLOODING && some.M === M && some.N === N);
  const count = preset?.s1.count ?? Math.min(spectra, spread.most);
  const range = { [parameterKeysOf(map)[0]]: `${spread.from}:${spread.to}:${count}` };
  // Where θ_p breaks the parity, the states are localized and do not feel θ.
  if (thetaP !== undefined) return { ...range, thetas: '1' };
  // A map with a parity has few independent Bloch phases, and needs one that breaks it.
  return mirror === undefined
    ? { ...range, thetas: `${preset?.thetas ?? Math.ceil(spectra / count)}` }
    : { ...range, thetas: '1', theta: '0.25' };
}

/** A default that the map works out itself stays blank. */
const defaultsOf = (map: MapName): Draft =>
  Object.fromEntries(
    Object.entries(familyNamed(map).parameters).map(([key, { default: value }]) => [
      key,
      typeof value === 'number' ? String(value) : '',
    ]),
  );

/** The text of every field that the map has. */
export function completed(draft: Draft): Record<string, string> {
  const [map, size] = [mapOf(draft), sizeOf(draft)];
  const all = {
    ...{ map, ...size, d: familyOf(size.M, size.N), ...defaultsOf(map), theta: 0 },
    ...{ stat: 'spacings', bins: 40, max: 4 },
    ...ensembleFor(map, size),
    ...draft,
  };
  return Object.fromEntries(keysOf(map).map((key) => [key, String(all[key])]));
}

const viewOf = ({ stat, bins, max }: Draft): Draft => withoutBlanks({ stat, bins, max });

const withoutBlanks = (draft: Draft): Draft =>
  Object.fromEntries(Object.entries(draft).filter(([, text]) => text !== undefined && text.trim() !== ''));

/** M and d move along the paper's families, so N follows them; and d follows N. Mending a bad M moves nothing. */
function followersOf(draft: Draft, key: Key): Draft {
  if (key === 'N') return { d: undefined };
  const isMending = key === 'M' && draft.M !== undefined && wholeOf(draft, 'M') === undefined;
  const moves = mapOf(draft) === FLOODING && (key === 'M' || key === 'd') && !isMending;
  return moves ? { d: completed(draft).d, N: undefined } : {};
}

/** A blank text gives the field its default back, and another map starts from its own defaults. */
export const edited = (draft: Draft, key: Key, text: string): Draft =>
  key === 'map'
    ? { ...viewOf(draft), map: text }
    : withoutBlanks({ ...draft, ...followersOf(draft, key), [key]: text });

export const withPreset = (draft: Draft, name: PresetName): Draft => ({
  ...viewOf(draft),
  M: `${presets[name].M}`,
  N: `${presets[name].N}`,
});

export function presetOf(draft: Draft): PresetName | undefined {
  const own = JSON.stringify(completed(draft));
  return PRESET_NAMES.find((name) => JSON.stringify(completed(withPreset(draft, name))) === own);
}

/** The values of M that the slider stops at, and the place of the one nearest the draft's. */
export function sliderOf(draft: Draft): { readonly sizes: readonly number[]; readonly place: number } {
  const { M, N } = sizeOf(draft);
  const family = convergents(familyOf(M, N)).filter((size) => size.N <= LARGEST_N);
  const sizes = family.length === 0 ? [1] : family.map((size) => size.M);
  const distances = sizes.map((size) => Math.abs(Math.log(size / M)));
  return { sizes, place: distances.indexOf(Math.min(...distances)) };
}

/** It spells out the defaults too, so a link keeps its meaning if they change. */
export function queryOf(draft: Draft): string {
  const texts = completed(draft);
  const isValid = E.isRight(decodeSettings(texts));
  const pairs = Object.entries(texts).filter(
    ([key, text]) => text !== '' && (isValid ? key !== 'd' : key in draft),
  );
  return `?${new URLSearchParams(pairs).toString().replaceAll('%3A', ':')}`;
}

/** Bad values stay in the draft, for their fields to show. `ignored` tells of what has no field. */
export function draftFrom(query: string): { readonly draft: Draft; readonly ignored: readonly string[] } {
  const { preset, ...given } = Object.fromEntries(new URLSearchParams(query));
  const keys: readonly string[] = keysOf(mapOf(given));
  const presetName = oneOf(PRESET_NAMES);
  const hasPreset = presetName.is(preset) && mapOf(given) === FLOODING;
  const known = Object.fromEntries(Object.entries(given).filter(([key]) => keys.includes(key)));
  const chosen = withoutBlanks({ ...(hasPreset && withPreset({}, preset)), ...known });
  // An ensemble that suits its size goes on following the slider.
  const suited: Record<string, string | undefined> = ensembleFor(mapOf(chosen), sizeOf(chosen));
  const draft = Object.fromEntries(Object.entries(chosen).filter(([key, text]) => suited[key] !== text));
  const strays = Object.keys(given).filter((key) => !keys.includes(key));
  const ignored = [
    ...(strays.length === 0
      ? []
      : [`The link's ${quote(strays.join(', '))} was ignored: this map's keys are ${keys.join(', ')}.`]),
    ...(preset === undefined || hasPreset
      ? []
      : [`The link's preset ${quote(preset)} was ignored: the paper's map has ${PRESET_NAMES.join(', ')}.`]),
  ];
  return { draft, ignored };
}
