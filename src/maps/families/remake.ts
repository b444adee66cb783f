import { formulaMap } from '../formulas/formula-family.js';
import { kickedMap, type KickedMap, type MapDescription } from '../kicked-map.js';
import { mapIn } from './family.js';
import { familyOf } from './table.js';

/**
 * The map that plain data describe, as JSON, a store or a message to a worker holds them. Undefined for a map
 * that a program or a module defined, whose functions no data hold. Throws an `InputError` for faulty data.
 */
export function mapFrom(description: MapDescription): KickedMap | undefined {
  const { formulas, parameters } = description;
  const family = familyOf(description);
  if (kickedMap.is(description)) return description;
  if (formulas !== undefined) return formulaMap({ ...formulas, set: parameters });
  return family && mapIn(family, parameters);
}
