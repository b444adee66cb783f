/** Maps and families that a user's program or module defines. */
import * as t from 'io-ts';
import { aFunction, finite, record, text, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { InputError, inputError, messageOf } from '../../base/errors.js';
import { defineMap, type MapDefinition } from '../define-map.js';
import { kickedMap, type KickedMap } from '../kicked-map.js';
import { checkParameterName, freeParameter, type MapFamily } from './family.js';
import { familyOf } from './table.js';

/** A family of your own, whose parameters can be set, spread over a range and swept. */
export interface FamilyDefinition {
  /** Default 'custom'. */
  readonly name?: string;
  /** The default of each parameter. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The map at these values, or its definition. The family's name and the values are recorded with it. */
  readonly make: (values: Readonly<Record<string, number>>) => KickedMap | MapDefinition;
}

const familyDefinition = record({
  name: withDefault(text, 'custom'),
  parameters: t.record(t.string, finite, 'an object of numbers, the defaults'),
  make: aFunction<FamilyDefinition['make']>(),
});

/** Throws an `InputError` for a faulty definition. So does `make`, for a map that does not fit the torus. */
export function ownFamily(given: FamilyDefinition): MapFamily {
  const { name, parameters: defaults, make } = orThrow(decode(familyDefinition, given, 'map'));
  for (const key of Object.keys(defaults)) checkParameterName(key, 'map');
  return {
    name,
    title: `the ${name} map`,
    parameters: Object.fromEntries(
      Object.entries(defaults).map(([key, value]) => [key, freeParameter(key, value)]),
    ),
    make(values) {
      const parameters = values as Readonly<Record<string, number>>;
      try {
        const made = make({ ...parameters });
        // A built-in map, or one of formulas, keeps the description from which it can be made again.
        if (kickedMap.is(made) && (made.formulas ?? familyOf(made)) !== undefined) return made;
        return kickedMap.is(made) ? { ...made, name, parameters } : defineMap({ ...made, name, parameters });
      } catch (error) {
        const where = Object.entries(parameters).map(([key, value]) => `${key} = ${value}`);
        const fault = error instanceof InputError ? error.message : `make throws (${messageOf(error)})`;
        throw inputError('map', `fails with ${where.join(', ') || 'no parameters'}: ${fault}`);
      }
    },
    M: 1,
  };
}
