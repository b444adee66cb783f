/** The classical maps of an ensemble: a family and the values of its parameters, or maps that are made already. */
import * as t from 'io-ts';
import { finite, oneOf, optional, satisfying } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { defineMap, type MapDefinition } from '../maps/define-map.js';
import { keyIn, mapIn, type MapFamily } from '../maps/families/family.js';
import { ownFamily, type FamilyDefinition } from '../maps/families/own.js';
import {
  DEFAULT_MAP,
  familyNamed,
  forEachParameter,
  MAP_NAMES,
  PARAMETER_KEYS,
  refuseStrays,
  type MapName,
  type ParameterKey,
} from '../maps/families/table.js';
import { formulaFamily } from '../maps/formulas/formula-family.js';
import { formulaText, kickedMap, type KickedMap } from '../maps/kicked-map.js';
import { asRange, valueAt, valueOrRange, type Range } from './range.js';

/** A built-in family by its name, a family of your own, the definition of one map, or maps that are made already. */
export type MapChoice = MapName | FamilyDefinition | MapDefinition | KickedMap | readonly KickedMap[];

/**
 * Which maps to take. Each parameter is one value or a range, and several ranges give every combination. The
 * parameters have the names and the defaults of the command's flags, with `kickP` for `--kick-p`.
 */
export interface MapOptions extends Readonly<Partial<Record<ParameterKey, number | Range>>> {
  /** Default: the paper's map. */
  readonly map?: MapChoice;
  /** In place of `map`, with `potential`: T(p) as a formula. */
  readonly kinetic?: string;
  /** V(q) as a formula. */
  readonly potential?: string;
  /** Parameters by their names: those of the formulas, or of any family. */
  readonly set?: Readonly<Record<string, number | Range>>;
}

const mapName = oneOf(MAP_NAMES);

export const mapChoice: t.Type<MapChoice> = satisfying(
  `${mapName.name}; or ${kickedMap.name}, or a list of one or more; or a definition with T and V, or with make`,
  (input): input is MapChoice =>
    Array.isArray(input)
      ? input.length > 0 && input.every(kickedMap.is)
      : mapName.is(input) || (t.UnknownRecord.is(input) && ('make' in input || 'T' in input)),
);

export const mapFields = {
  map: optional(mapChoice),
  kinetic: optional(formulaText),
  potential: optional(formulaText),
  set: optional(t.record(t.string, valueOrRange(finite), 'an object of numbers or ranges')),
  ...forEachParameter(({ codec }) => optional(valueOrRange(codec))),
};

export interface Maps {
  /** Undefined for maps that are made already. */
  readonly family?: MapFamily;
  readonly count: number;
  /** The length of each range, the fastest last. */
  readonly shape: readonly number[];
  readonly at: (i: number) => KickedMap;
}

/** The family that the options choose. Undefined for maps that are made already. Throws an `InputError`. */
export function familyFor(options: MapOptions): MapFamily | undefined {
  const { map = DEFAULT_MAP, kinetic, potential, set = {} } = options;
  if (kinetic === undefined && potential === undefined)
    return typeof map === 'string' ? familyNamed(map) : 'make' in map ? ownFamily(map) : undefined;
  if (options.map !== undefined) throw inputError('map', 'is given beside formulas: leave one of them out');
  if (kinetic === undefined) throw inputError('kinetic', "is missing: give T(p) too, such as 'p^2/2'");
  if (potential === undefined)
    throw inputError('potential', "is missing: give V(q) too, such as 'cos(2 pi q)/4'");
  // A formula may call a parameter as a built-in family does, and take its value from that key.
  const words = `${kinetic} ${potential}`.match(/[a-z]\w*/gi);
  const keys = PARAMETER_KEYS.filter((key) => options[key] !== undefined && words?.includes(key));
  return formulaFamily({ kinetic, potential }, [...new Set([...Object.keys(set), ...keys])]);
}

/** The values of a family's parameters, under its own keys. */
function valuesOf(family: MapFamily, options: MapOptions): Map<string, number | Range> {
  const values = new Map<string, number | Range>();
  for (const key of PARAMETER_KEYS) if (options[key] !== undefined) values.set(key, options[key]);
  for (const [name, value] of Object.entries(options.set ?? {})) {
    const key = keyIn(family, name);
    if (key === undefined) {
      const known = Object.keys(family.parameters).join(', ') || 'none';
      throw inputError(`set.${name}`, `is no parameter of ${family.title}, which has ${known}`);
    }
    if (values.has(key)) throw inputError(`set.${name}`, `is given as ${key} too: leave one of them out`);
    const codec = t.type({ set: t.type({ [name]: valueOrRange(family.parameters[key].codec) }) });
    values.set(key, orThrow(decode(codec, { set: { [name]: value } }, 'set')).set[name]);
  }
  return values;
}

/** A spread order returns to each map many times, and for a small N making one costs more than the solve. */
const MAPS_KEPT = 1000;

/** Every combination of the ranges, with the last parameter running fastest. A range may hold millions. */
function membersOf(family: MapFamily, values: ReadonlyMap<string, number | Range>): Maps {
  const ranges = Object.keys(family.parameters)
    .filter((key) => values.has(key))
    .map((key) => ({ key, range: asRange(values.get(key) as number | Range) }))
    .reverse();
  const make = (i: number): KickedMap => {
    const chosen: Record<string, number> = {};
    for (const { key, range } of ranges) {
      chosen[key] = valueAt(range, i % range.count);
      i = Math.floor(i / range.count);
    }
    return mapIn(family, chosen);
  };
  const kept = new Map<number, KickedMap>();
  let last: { readonly i: number; readonly map: KickedMap } | undefined;
  const at = (i: number): KickedMap => {
    if (last?.i !== i) last = { i, map: kept.get(i) ?? make(i) };
    if (kept.size < MAPS_KEPT) kept.set(i, last.map);
    return last.map;
  };
  return {
    family,
    count: ranges.reduce((product, { range }) => product * range.count, 1),
    shape: ranges.map(({ range }) => range.count).reverse(),
    at,
  };
}

/** The maps of options that are decoded already. Throws an `InputError`. */
export function mapsOf(options: MapOptions): Maps {
  const family = familyFor(options);
  refuseStrays(family, options);
  if (family !== undefined) return membersOf(family, valuesOf(family, options));
  const [name] = Object.keys(options.set ?? {});
  if (name !== undefined)
    throw inputError(`set.${name}`, 'cannot change a map that is made already: give a family, with make');
  const given = [options.map].flat() as (KickedMap | MapDefinition)[];
  const maps = given.map((map) => (kickedMap.is(map) ? map : defineMap(map)));
  return { count: maps.length, shape: [maps.length], at: (i) => maps[i] };
}
