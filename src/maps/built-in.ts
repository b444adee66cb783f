/** The maps that the command line and the page know by name. */
import { harperMap, standardMap } from './cosine-maps.js';
import { floodingMap } from './flooding-map.js';
import type { KickedMap } from './kicked-map.js';

export interface BuiltInMap {
  readonly label: string;
  /** The names of its parameters. An ensemble's range runs over the first. */
  readonly keys: readonly string[];
  /** What is left out takes its default. Throws an `InputError` for a parameter out of range. */
  readonly make: (parameters: Readonly<Record<string, number | undefined>>) => KickedMap;
}

/** Strong enough that neither map has a visible island. */
export const DEFAULT_KICK = 10;

export const BUILT_IN_MAPS = {
  flooding: {
    label: "the paper's map",
    keys: ['s1', 's2', 'r', 'epsilon'],
    make: ({ s1, s2, r, epsilon }) => floodingMap({ s1, s2, r, epsilon }),
  },
  standard: {
    label: 'the standard map',
    keys: ['kick'],
    make: ({ kick = DEFAULT_KICK }) => standardMap(kick),
  },
  harper: {
    label: 'the kicked Harper map',
    keys: ['kick', 'kickP'],
    make: ({ kick = DEFAULT_KICK, kickP }) => harperMap(kick, kickP),
  },
} as const satisfies Record<string, BuiltInMap>;

export type MapName = keyof typeof BUILT_IN_MAPS;
export const MAP_NAMES = Object.keys(BUILT_IN_MAPS) as readonly MapName[];
