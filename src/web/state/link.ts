/** A choice as the query of a URL, whose keys are the options of `floodspec spacings`. */
import { oneOf } from '../../base/codecs.js';
import { quote } from '../../base/decode.js';
import { typed as spelt, type OptionValue } from '../../base/mentions.js';
import { familyNamed } from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { dimensionFor } from '../../quantum/convergents.js';
import { PRESET_NAMES, presetBeside, type PresetName } from '../../quantum/presets.js';
import { draftOf, type Choice } from './choice.js';
import { EFFORTS } from './default-ensemble.js';
import { completed, mapOf, wholeOf, without, withoutBlanks, type Draft, type DraftKey } from './draft.js';
import { FORMULAS, isChain, keysOf, parameterKeysOf, VIEW_KEYS } from './settings.js';

/** It spells out the defaults too, so a link keeps its meaning if they change. Its key `typed` names the others. */
export function queryOf(choice: Choice): string {
  const draft = draftOf(choice);
  const texts = completed(draft);
  // A faulty size does not tell its d.
  const hasD = 'd' in choice.typed || ('d' in texts && !(wholeOf(texts, 'M') && wholeOf(texts, 'N')));
  const unwritten = [hasD ? ('N' in draft ? '' : 'N') : 'd', texts.map === FORMULAS ? 'map' : ''];
  const typed = [...Object.keys(texts), 'effort'].filter((key) => key in choice.typed).join();
  const pairs = withoutBlanks({ ...without(texts, ...unwritten), effort: draft.effort, ...{ typed } });
  return `?${new URLSearchParams(pairs).toString().replaceAll('%3A', ':').replaceAll('%2C', ',')}`;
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

const presetTexts = (name: PresetName, given: Draft): Draft =>
  Object.fromEntries(
    Object.entries(presetBeside(name, Object.keys(given))).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, spelt(value as OptionValue)]],
    ),
  );

/** Where a preset, the slider or the play would stand to give these texts. */
function offersFor(texts: Draft): Draft {
  const map = mapOf(texts);
  const start = texts[parameterKeysOf(map)[0]]?.split(':')[0];
  const from = familyNamed(map)
    ?.stops?.map(String)
    .find((stop) => stop === start);
  const place = isChain(map) ? { M: texts.M, d: completed(texts).d } : { from };
  return withoutBlanks({ map: texts.map, effort: texts.effort, ...place });
}

/** The choice that shows these texts. A text counts as typed if its key is listed, or if the page would not derive it. */
function choiceFor(texts: Draft, listed: readonly string[]): Choice {
  const [map, offers] = [mapOf(texts), offersFor(texts)];
  const typing = (keys: readonly string[]): Choice => {
    const typed: Draft = Object.fromEntries(Object.entries(texts).filter(([key]) => keys.includes(key)));
    const overruled = [
      wholeOf(typed, 'N') === undefined ? '' : 'd',
      parameterKeysOf(map)[0] in typed ? 'from' : '',
    ];
    return { typed, offered: without(offers, ...Object.keys(typed), ...overruled) };
  };
  const differs = (choice: Choice, key: DraftKey): boolean =>
    key in texts && completed(draftOf(choice))[key] !== texts[key];
  return keysOf(map).reduce(
    (choice, key) => (differs(choice, key) ? typing([...Object.keys(choice.typed), key]) : choice),
    typing(listed.filter((key) => key !== 'map')),
  );
}

/** Bad values stay in the choice, for their fields to show. `ignored` tells of what has no field, or no value. */
export function choiceFrom(query: string): { readonly choice: Choice; readonly ignored: readonly string[] } {
  const { preset, typed, effort, ...rest } = Object.fromEntries(new URLSearchParams(query)) as Partial<
    Record<string, string>
  >;
  const given = inTheFormsKeys(rest);
  const keys: readonly string[] = keysOf(mapOf(given));
  const strays = Object.keys(given).filter((key) => !keys.includes(key));
  const hasEffort = effort !== undefined && Object.hasOwn(EFFORTS, effort);
  const known = withoutBlanks({ ...without(given, ...strays), ...(hasEffort && { effort }) });
  const hasPreset = oneOf(PRESET_NAMES).is(preset) && mapOf(given) === FLOODING;
  const texts = { ...(hasPreset && presetTexts(preset, known)), ...known };
  // The page's own links spell out everything. In any other, each value was typed.
  const isOwn = VIEW_KEYS.every((key) => key in known);
  const isImplied = 'N' in known && known.d === completed(without(texts, 'd')).d;
  const listed = typed?.split(',') ?? (isOwn ? [] : Object.keys(without(known, isImplied ? 'd' : '')));
  const plain = choiceFor(texts, listed);
  // A link of the page may hold the small ensemble of a play without saying so.
  const quick = isOwn && !hasEffort ? choiceFor({ ...texts, effort: 'quick' }, listed) : plain;
  const lacking = (['kinetic', 'potential'] as const).filter((key) => !(key in known));
  const ignored = [
    strays.length > 0 &&
      `The link's ${quote(strays.join(', '))} was ignored: this map's keys are ${keys.join(', ')}.`,
    preset !== undefined &&
      !hasPreset &&
      `The link's preset ${quote(preset)} was ignored: the paper's map has ${PRESET_NAMES.join(', ')}.`,
    effort !== undefined &&
      !hasEffort &&
      `The link's effort ${quote(effort)} was ignored: give full or quick.`,
    lacking.length === 1 && `The link has no ${lacking[0]}, so that of the page's example stands in.`,
  ];
  return {
    choice: Object.keys(quick.typed).length < Object.keys(plain.typed).length ? quick : plain,
    ignored: ignored.filter((text) => text !== false),
  };
}
