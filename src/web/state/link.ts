/** A draft as the query of a URL, whose keys are the options of `floodspec spacings`. */
import * as E from 'fp-ts/lib/Either.js';
import { oneOf } from '../../base/codecs.js';
import { quote } from '../../base/decode.js';
import { familyNamed } from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { dimensionFor } from '../../quantum/convergents.js';
import { PRESET_NAMES } from '../../quantum/presets.js';
import { defaultEnsemble, EXAMPLE_FORMULAS } from './default-ensemble.js';
import { completed, mapOf, sizeOf, wholeOf, withoutBlanks, withPreset, type Draft } from './draft.js';
import { decodeSettings, FORMULAS, isChain, keysOf, parameterKeysOf } from './settings.js';

/** It spells out the defaults too, so a link keeps its meaning if they change. */
export function queryOf(draft: Draft): string {
  const texts = completed(draft);
  const isValid = E.isRight(decodeSettings(texts));
  // A faulty draft has no defaults to rely on, but one formula never goes without the other.
  const isWritten = (key: string, text: string): boolean =>
    isValid ? key !== 'd' && !(key === 'map' && text === FORMULAS) : key in draft || key in EXAMPLE_FORMULAS;
  const pairs = Object.entries(texts).filter(([key, text]) => text !== '' && isWritten(key, text));
  return `?${new URLSearchParams(pairs).toString().replaceAll('%3A', ':')}`;
}

/** Formulas name their map. For a map without a field for d, a d that stands in for N becomes that N. */
function inTheFormsKeys(given: Draft): Draft {
  if (given.map === undefined && (given.kinetic ?? given.potential) !== undefined)
    return { ...given, map: FORMULAS };
  const d = wholeOf(given, 'd');
  if (isChain(mapOf(given)) || d === undefined || given.N !== undefined) return given;
  const M = wholeOf(given, 'M') ?? 1;
  return withoutBlanks({ M: `${M}`, ...given, d: undefined, N: `${dimensionFor(M, d)}` });
}

/** An ensemble that the page itself would choose goes on following the slider. */
function withDefaultEnsemble(chosen: Draft): Draft {
  const map = mapOf(chosen);
  const start = chosen[parameterKeysOf(map)[0]]?.split(':')[0];
  const from = familyNamed(map)
    ?.stops?.map(String)
    .find((stop) => stop === start);
  const candidates = [undefined, 'quick'].map((effort) => {
    const draft = withoutBlanks({ ...chosen, effort, from });
    const suited: Record<string, string | undefined> = defaultEnsemble(map, sizeOf(draft), draft);
    const rest = Object.fromEntries(Object.entries(draft).filter(([key, text]) => suited[key] !== text));
    return { rest, isDefault: Object.keys(suited).every((key) => !(key in rest)) };
  });
  const spellsItOut =
    chosen.thetas !== undefined && (chosen[parameterKeysOf(map)[0]] ?? chosen.set) !== undefined;
  return (candidates.find(({ isDefault }) => spellsItOut && isDefault) ?? candidates[0]).rest;
}

/** Bad values stay in the draft, for their fields to show. `ignored` tells of what has no field, or no value. */
export function draftFrom(query: string): { readonly draft: Draft; readonly ignored: readonly string[] } {
  const { preset, ...rest } = Object.fromEntries(new URLSearchParams(query));
  const given = inTheFormsKeys(rest);
  const keys: readonly string[] = keysOf(mapOf(given));
  const presetName = oneOf(PRESET_NAMES);
  const hasPreset = presetName.is(preset) && mapOf(given) === FLOODING;
  const known = Object.fromEntries(Object.entries(given).filter(([key]) => keys.includes(key)));
  const chosen = withoutBlanks({ ...(hasPreset && withPreset({}, preset)), ...known });
  const strays = Object.keys(given).filter((key) => !keys.includes(key));
  const lacking = (['kinetic', 'potential'] as const).filter((key) => !(key in chosen));
  const ignored = [
    strays.length > 0 &&
      `The link's ${quote(strays.join(', '))} was ignored: this map's keys are ${keys.join(', ')}.`,
    preset !== undefined &&
      !hasPreset &&
      `The link's preset ${quote(preset)} was ignored: the paper's map has ${PRESET_NAMES.join(', ')}.`,
    lacking.length === 1 && `The link has no ${lacking[0]}, so that of the page's example stands in.`,
  ];
  return { draft: withDefaultEnsemble(chosen), ignored: ignored.filter((text) => text !== false) };
}
