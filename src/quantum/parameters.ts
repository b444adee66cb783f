import * as t from 'io-ts';
import { finite, integerIn } from '../base/codecs.js';
import { familyOf } from '../maps/families/table.js';
import { kickedMap, mapDescription, type KickedMap, type MapDescription } from '../maps/kicked-map.js';

/** The kick's integers reach 64 N², which must stay below 2^53. */
export const MAX_N = 11_000_000;
export const MAX_M = 4_000_000;

/** What a result records of the system it came from. It is plain data where it was read from a file. */
export interface ParameterRecord {
  /** The number of unit cells. Planck's constant is h = M/N. */
  readonly M: number;
  /** The dimension of the Hilbert space. */
  readonly N: number;
  /** The Bloch phase that shifts the momenta, p_j = (j + θ)/N: the paper's θ_q. */
  readonly theta: number;
  /** The Bloch phase that shifts the positions, q_k = M ((k + θ_p)/N − 1/2). */
  readonly thetaP: number;
  readonly map: MapDescription;
  /** Its place in its ensemble, from 0. */
  readonly index: number;
  /** @internal The `shape` of that ensemble, if it is known. */
  readonly shape?: readonly number[];
}

/** One quantum map on one torus. */
export interface ParameterSet extends ParameterRecord {
  readonly map: KickedMap;
}

/** Tells the totals which ensemble a member is of. That is no parameter, so it is neither listed nor copied. */
export const inShape = <Member extends ParameterRecord>(member: Member, shape: readonly number[]): Member =>
  shape.length === 0 || member.shape ? member : Object.defineProperty(member, 'shape', { value: shape });

export const cellCount: t.Type<number> = integerIn(1, MAX_M);
export const dimension: t.Type<number> = integerIn(1, MAX_N);

/** A parameter record as a file holds it. */
export const parameterRecord: t.Type<ParameterRecord> = t.type({
  M: cellCount,
  N: dimension,
  theta: finite,
  thetaP: finite,
  map: mapDescription,
  index: integerIn(0, 2 ** 53),
});

interface CheckedBrand {
  readonly Checked: unique symbol;
}

/** A parameter set that was decoded, and lies within the limits. */
export type CheckedParameters = t.Branded<ParameterSet, CheckedBrand>;

export const checkedParameters: t.Type<CheckedParameters, ParameterSet> = t.brand(
  t.type(
    {
      M: cellCount,
      N: dimension,
      theta: finite,
      thetaP: finite,
      map: kickedMap,
      index: integerIn(0, 2 ** 53),
    },
    'a parameter set, as ensemble emits',
  ) as t.Type<ParameterSet>,
  (set): set is CheckedParameters => set !== undefined,
  'Checked',
);

/** "M = 21, N = 265, s1 = 10, …", for a message. */
export function describeParameters({ M, N, theta, thetaP, map }: ParameterRecord): string {
  const values = { M, N, ...map.parameters, theta, ...(thetaP === 0 ? {} : { thetaP }) };
  const list = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  return `the ${map.name} map at ${list.join(', ')}`;
}

/** Whether two spectra have the same predicted laws. Levels without parameters have none. */
export function sharesTheory(a?: ParameterRecord, b?: ParameterRecord): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (a.M !== b.M || a.N !== b.N || a.thetaP !== b.thetaP || a.map.name !== b.map.name) return false;
  const [ours, theirs] = [a.map.formulas, b.map.formulas];
  if (ours?.kinetic !== theirs?.kinetic || ours?.potential !== theirs?.potential) return false;
  const [x, y] = [a.map.parameters, b.map.parameters];
  if (x === y) return true;
  return familyOf(a.map)?.alike?.(x, y) ?? Object.keys({ ...x, ...y }).every((key) => x[key] === y[key]);
}
