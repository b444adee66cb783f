/** What the visitor has chosen, as text. What is left out follows from the rest. */
import { readNumber } from '../../base/codecs.js';
import { DEFAULT_MAP, familyNamed } from '../../maps/families/table.js';
import { dimensionFor, type TorusSize } from '../../quantum/convergents.js';
import { PRESET_NAMES, presets, type PresetName } from '../../quantum/presets.js';
import { cellsFor } from '../../quantum/torus-size.js';
import { defaultEnsemble, EXAMPLE_FORMULAS } from './default-ensemble.js';
import {
  familyOf,
  FORMULAS,
  isChain,
  type Key,
  keysOf,
  type PageMap,
  parameterKeysOf,
  settingsFields,
} from './settings.js';

/** `effort` and `from` are no settings. They give the default ensemble its size, and the start of its range. */
export type DraftKey = Key | 'effort' | 'from';
export type Draft = Readonly<Partial<Record<DraftKey, string>>>;

const PAPER_START = { M: presets.fig3b.M, d: familyOf(presets.fig3b.M, presets.fig3b.N) };
const FORMULA_START = { M: 1, d: 24 };
/** Odd, as the Harper map needs it. */
const OTHER_MAPS_N = 301;

export const mapOf = ({ map }: Draft): PageMap => (settingsFields.map.is(map) ? map : DEFAULT_MAP);

export function wholeOf(draft: Draft, key: 'M' | 'N' | 'd'): number | undefined {
  const value = readNumber(draft[key]);
  return settingsFields[key].is(value) ? value : undefined;
}

/** A bad value counts as left out here, so that it is the only one to get a message. */
export function sizeOf(draft: Draft): TorusSize {
  const map = mapOf(draft);
  if (map !== FORMULAS && !isChain(map)) {
    const [{ M = 1, hbar }, N] = [familyNamed(map), wholeOf(draft, 'N') ?? OTHER_MAPS_N];
    return { M: wholeOf(draft, 'M') ?? (hbar === undefined ? M : cellsFor(N, hbar)), N };
  }
  const start = map === FORMULAS ? FORMULA_START : PAPER_START;
  const M = wholeOf(draft, 'M') ?? start.M;
  return { M, N: wholeOf(draft, 'N') ?? dimensionFor(M, wholeOf(draft, 'd') ?? start.d) };
}

/** A default that the map works out itself stays blank. */
const defaultsOf = (map: PageMap): Draft =>
  map === FORMULAS
    ? EXAMPLE_FORMULAS
    : Object.fromEntries(
        Object.entries(familyNamed(map).parameters).map(([key, { default: value }]) => [
          key,
          typeof value === 'number' ? String(value) : '',
        ]),
      );

/** The text of every setting that the map has. */
export function completed(draft: Draft): Record<string, string> {
  const [map, size] = [mapOf(draft), sizeOf(draft)];
  const all = {
    ...{ map, ...size, d: familyOf(size.M, size.N), ...defaultsOf(map), theta: 0 },
    ...{ stat: 'spacings', bins: 40, max: 4 },
    ...defaultEnsemble(map, size, draft),
    ...draft,
  };
  return Object.fromEntries(keysOf(map).map((key) => [key, String(all[key])]));
}

export const withoutBlanks = (draft: Draft): Draft =>
  Object.fromEntries(Object.entries(draft).filter(([, text]) => text !== undefined && text.trim() !== ''));

/** Another system, shown in the same way. */
export const withSystem = ({ stat, bins, max }: Draft, system: Draft): Draft =>
  withoutBlanks({ ...system, stat, bins, max });

/** M and d move along the paper's families, so N follows them; and d follows N. Mending a bad M moves nothing. */
function followersOf(draft: Draft, key: DraftKey): Draft {
  const map = mapOf(draft);
  if (key === 'N') return { d: undefined };
  if (key === 'from') return { [parameterKeysOf(map)[0]]: undefined };
  if (key === 'effort') return { thetas: undefined };
  const isMending = key === 'M' && draft.M !== undefined && wholeOf(draft, 'M') === undefined;
  const moves = isChain(map) && (key === 'M' || key === 'd') && !isMending;
  return moves ? { d: completed(draft).d, N: undefined } : {};
}

/** A blank text gives the field its default back, and another map starts from its own defaults. */
export const edited = (draft: Draft, key: DraftKey, text: string): Draft =>
  key === 'map'
    ? withSystem(draft, { map: text })
    : withoutBlanks({ ...draft, ...followersOf(draft, key), [key]: text });

export const withPreset = (draft: Draft, name: PresetName): Draft =>
  withSystem(draft, { M: `${presets[name].M}`, N: `${presets[name].N}` });

export function presetOf(draft: Draft): PresetName | undefined {
  const own = JSON.stringify(completed(draft));
  return PRESET_NAMES.find((name) => JSON.stringify(completed(withPreset(draft, name))) === own);
}
