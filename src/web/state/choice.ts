/** What the visitor has typed, apart from what the page has put in the other fields. */
import { PRESET_NAMES, presets, type PresetName } from '../../quantum/presets.js';
import {
  completed,
  mapOf,
  systemOf,
  wholeOf,
  without,
  withoutBlanks,
  type Draft,
  type DraftKey,
} from './draft.js';
import { familyOf, isChain, keysOf, parameterKeysOf, VIEW_KEYS } from './settings.js';

/** No key is in both. */
export interface Choice {
  /** These texts stay until the visitor changes them, or takes another system. */
  readonly typed: Draft;
  /** The map, and what a preset, the slider or the play has set: M, d, `effort` and `from`. */
  readonly offered: Draft;
}

export const draftOf = ({ typed, offered }: Choice): Draft => ({ ...offered, ...typed });

/** Another system, shown in the same way. */
const withSystem = ({ typed }: Choice, offered: Draft): Choice => ({
  typed: withoutBlanks(Object.fromEntries(VIEW_KEYS.map((key) => [key, typed[key]]))),
  offered,
});

function sizeOfPreset(name: PresetName): Draft {
  const { M, N } = presets[name];
  return { M: `${M}`, d: `${familyOf(M, N)}` };
}

export const withPreset = (choice: Choice, name: PresetName): Choice =>
  withSystem(choice, sizeOfPreset(name));

export function presetOf(draft: Draft): PresetName | undefined {
  const system = systemOf(draft);
  return PRESET_NAMES.find((name) => systemOf(sizeOfPreset(name)) === system);
}

/** The keys that a text takes the place of. d and N are two ways to give one size, so the later one counts. */
function replacedBy(draft: Draft, key: DraftKey, text: string): DraftKey[] {
  if (key === 'N') return wholeOf({ N: text }, 'N') === undefined ? [] : ['d'];
  if (key === 'd') return text.trim() === '' ? [] : ['N'];
  return key === parameterKeysOf(mapOf(draft))[0] ? ['from'] : [];
}

/** A blank text leaves the field to the page again, and another map starts from its own defaults. */
export function withTyped(choice: Choice, key: DraftKey, text: string): Choice {
  const draft = draftOf(choice);
  const map = mapOf(draft);
  if (key === 'map') return text === (draft.map ?? map) ? choice : withSystem(choice, { map: text });
  if (key !== 'effort' && !keysOf(map).some((some) => some === key)) return choice;
  const gone = [key, ...replacedBy(draft, key, text)];
  // The d that an N gave outlasts it.
  const family = key === 'N' && isChain(map) && draft.d === undefined ? { d: completed(draft).d } : {};
  return {
    typed: withoutBlanks({ ...without(choice.typed, ...gone), [key]: text }),
    offered: without({ ...choice.offered, ...family }, ...gone),
  };
}
