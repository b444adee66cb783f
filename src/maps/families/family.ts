/** A kind of map with named parameters. `ensemble`, the flags and the page's form all follow from it. */
import type * as t from 'io-ts';
import { finite } from '../../base/codecs.js';
import { quote } from '../../base/decode.js';
import type { Diagnostic } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import type { KickedMap, MapDescription, Mirror } from '../kicked-map.js';

export interface MapParameter {
  readonly codec: t.Type<number>;
  /** A number, or the words for a default that the map works out itself, such as 'K'. */
  readonly default: number | string;
  /** For the help, and for the hint of its field in the page. */
  readonly description: string;
  /** The label of that field, in the markup of `math`. */
  readonly label: string;
  /** The letter that papers give it, such as K, which `--set` and `--over` take too. */
  readonly symbol?: string;
}

/** A map on a torus of M cells and N states, with its Bloch phases. */
export interface QuantizedMap {
  readonly M: number;
  readonly N: number;
  readonly theta: number;
  readonly thetaP: number;
  readonly map: MapDescription;
}

/** A value for each parameter. It is undefined only where the default is no number. */
export type ParameterValues = Readonly<Record<string, number | undefined>>;

export interface MapFamily {
  /** The name of its maps, and the value of `--map`. */
  readonly name: string;
  /** How a sentence names it, such as 'the standard map'. */
  readonly title: string;
  /** By their keys, which give the flags. Families that share a key share its codec. */
  readonly parameters: Readonly<Record<string, MapParameter>>;
  readonly make: (values: ParameterValues) => KickedMap;
  /** The number of cells where none is given. Without it, M must be given. */
  readonly M?: number;
  /** In place of M: the ħ = 2πM/N where only one of M and N is given. */
  readonly hbar?: number;
  /** The Bloch phase of the positions on M cells, where none is given. Default 0. */
  readonly thetaP?: (M: number) => number;
  /** Where T and V are both even, if all its maps have such a point. */
  readonly mirror?: Mirror;
  /** Whether two of its maps have the same predicted laws. Default: if their parameters are equal. */
  readonly alike?: (a: MapDescription['parameters'], b: MapDescription['parameters']) => boolean;
  /** What a user should know before trusting the statistics of this system. */
  readonly warnings?: (system: QuantizedMap) => readonly Diagnostic[];
}

/** A family of the table, which the page offers too. */
export interface BuiltInFamily extends MapFamily {
  /** Values of the first parameter that give independent spectra of one kind: the page's first ensemble. */
  readonly spread: { readonly from: number; readonly to: number; readonly most: number };
  /** Values of the first parameter for the page's slider, where M is fixed. Default: the ends of `spread`. */
  readonly stops?: readonly number[];
}

/** A parameter of a user's family. */
export const freeParameter = (name: string, usual: number | string): MapParameter => ({
  codec: finite,
  default: usual,
  description: `the parameter ${name}`,
  label: name,
});

/** Results and sweeps list these beside a map's parameters. */
const SYSTEM_KEYS = ['M', 'N', 'd', 'hbar', 'ħ', 'theta', 'θ', 'thetaP', 'index'];

/** Throws an `InputError` for a name that a user's parameter cannot have. */
export function checkParameterName(name: string, field: string): void {
  if (SYSTEM_KEYS.includes(name) || name in Object.prototype)
    throw inputError(field, `has a parameter with the reserved name ${quote(name)}: choose another`);
}

/** The key of the parameter that has this name or this symbol. */
export const keyIn = ({ parameters }: MapFamily, name: string): string | undefined =>
  Object.keys(parameters).find((key) => key === name || parameters[key].symbol === name);

/** The map with these values, and with the defaults for those left out. */
export function mapIn(family: MapFamily, given: ParameterValues): KickedMap {
  const values = Object.entries(family.parameters).map(([key, parameter]) => [
    key,
    given[key] ?? (typeof parameter.default === 'number' ? parameter.default : undefined),
  ]);
  return family.make(Object.fromEntries(values) as ParameterValues);
}
