/** The settings that are chosen, as text. What is left out follows from the rest. */
import * as E from 'fp-ts/lib/Either.js';
import { readNumber } from '../../base/codecs.js';
import type { Issue } from '../../base/errors.js';
import { DEFAULT_MAP, familyNamed } from '../../maps/families/table.js';
import { dimensionFor, type TorusSize } from '../../quantum/convergents.js';
import { presets } from '../../quantum/presets.js';
import { cellsFor } from '../../quantum/torus-size.js';
import { defaultEnsemble, EXAMPLE_FORMULAS } from './default-ensemble.js';
import {
  decodeSettings,
  familyOf,
  FORMULAS,
  isChain,
  type Key,
  keysOf,
  type PageMap,
  type Settings,
  settingsFields,
  VIEW_KEYS,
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

export const without = (draft: Draft, ...keys: readonly string[]): Draft =>
  Object.fromEntries(Object.entries(draft).filter(([key]) => !keys.includes(key)));

/** The same text for all drafts that differ only in how they are shown. */
export const systemOf = (draft: Draft): string => JSON.stringify(without(completed(draft), ...VIEW_KEYS));

/** What a draft comes to. The settings are absent while a field of the system is faulty. */
export interface Verdict {
  readonly settings?: Settings;
  readonly issues: readonly Issue[];
}

/** A faulty field of the view stops no run: its default stands in. */
export function verdictOn(draft: Draft): Verdict {
  const decoded = decodeSettings(completed(draft));
  if (E.isRight(decoded)) return { settings: decoded.right, issues: [] };
  const { issues } = decoded.left;
  if (!issues.every(({ field }) => VIEW_KEYS.some((key) => key === field))) return { issues };
  const faulty = issues.map(({ field }) => field).filter((key) => key in draft);
  const rest = verdictOn(without(draft, ...(faulty.length > 0 ? faulty : VIEW_KEYS)));
  const passed = issues.map((issue) => ({ ...issue, message: `${issue.message}. The default stands in.` }));
  return { ...rest, issues: [...passed, ...rest.issues] };
}
