/** What follows from the list of families. */
import { inputError } from '../../base/errors.js';
import type { MapDescription, Mirror } from '../kicked-map.js';
import type { BuiltInFamily, MapFamily, MapParameter } from './family.js';
import { FAMILIES } from './list.js';

/** The name of a built-in family of maps. */
export type MapName = (typeof FAMILIES)[number]['name'];
/** The key of a parameter of some built-in family. */
export type ParameterKey = keyof {
  [Family in (typeof FAMILIES)[number] as keyof Family['parameters']]: unknown;
};

const families: readonly BuiltInFamily[] = FAMILIES;

export const DEFAULT_MAP: MapName = FAMILIES[0].name;
export const MAP_NAMES: readonly MapName[] = FAMILIES.map(({ name }) => name);

/** Undefined for a user's own map. */
export function familyNamed(name: MapName): BuiltInFamily;
export function familyNamed(name: string): BuiltInFamily | undefined;
export function familyNamed(name: string): BuiltInFamily | undefined {
  return families.find((family) => family.name === name);
}

/** The built-in family of a map. A user's map may share its name with one, but hardly its parameters too. */
export function familyOf({ name, parameters }: MapDescription): MapFamily | undefined {
  const family = familyNamed(name);
  for (const key in family?.parameters) if (!(key in parameters)) return undefined;
  return family;
}

export const PARAMETER_KEYS = [
  ...new Set(families.flatMap(({ parameters }) => Object.keys(parameters))),
] as readonly ParameterKey[];

const ownersOf = (key: string): MapFamily[] => families.filter(({ parameters }) => key in parameters);

/** One value for each parameter of all families, such as its codec or its flag. */
export const forEachParameter = <A>(
  entry: (parameter: MapParameter, key: ParameterKey) => A,
): Record<ParameterKey, A> =>
  Object.fromEntries(
    PARAMETER_KEYS.map((key) => [key, entry(ownersOf(key)[0].parameters[key], key)]),
  ) as Record<ParameterKey, A>;

/** A parameter of another map must not be dropped in silence. Without a family, the maps are made already. */
export function refuseStrays(
  family: MapFamily | undefined,
  values: Readonly<Partial<Record<ParameterKey, unknown>>>,
): void {
  const stray = PARAMETER_KEYS.find((key) => values[key] !== undefined && !family?.parameters[key]);
  if (stray === undefined) return;
  const owners = ownersOf(stray);
  const fault = family ? `is no parameter of ${family.title}` : `belongs to ${owners[0].title}`;
  throw inputError(
    stray,
    `${fault}: leave it out, or set the map to ${owners.map(({ name }) => name).join(' or ')}`,
  );
}

/** The point about which a map's T and V are both even, if there is one. */
export const mirrorOf = (map: MapDescription): Mirror | undefined => map.mirror ?? familyOf(map)?.mirror;

/** The number of cells for a map that is made already, where none is given. */
export const usualCells = (map: MapDescription): number | undefined =>
  map.formulas === undefined ? familyOf(map)?.M : 1;
