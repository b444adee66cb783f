/** Members without end, anywhere in the ranges of the parameters. */
import * as t from 'io-ts';
import { checked, finite, integerIn, optional, record, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { forEachParameter, mirrorOf, type ParameterKey } from '../maps/families/table.js';
import { seededRandom } from '../numerics/random.js';
import { parityBreakingTheta } from './bloch-phases.js';
import { mapsOf, type MapOptions } from './ensemble-maps.js';
import { ensembleFields, ensembleFrom, type AnyEnsembleOptions, type BlochOptions } from './ensemble.js';
import type { ParameterSet } from './parameters.js';
import { irrationalSteps } from './spread.js';
import type { SizeOptions } from './torus-size.js';

/** All values from one end to the other. */
export interface ParameterSpan {
  readonly from: number;
  readonly to: number;
}

/** The options of `ensemble`, with ranges that have no count. */
export interface SampleOptions
  extends
    SizeOptions,
    Pick<MapOptions, 'map' | 'kinetic' | 'potential'>,
    Pick<BlochOptions, 'thetaP'>,
    Readonly<Partial<Record<ParameterKey, number | ParameterSpan>>> {
  /** Parameters by their names: those of the formulas, or of any family. */
  readonly set?: Readonly<Record<string, number | ParameterSpan>>;
  /** One Bloch phase for all. Default: any, but clear of a parity; for the rotor the one that keeps time reversal. */
  readonly theta?: number;
  /** Another seed gives other members. Default 1. */
  readonly seed?: number;
}

const span = checked(record({ from: finite, to: finite }), ({ from, to }) =>
  from < to
    ? undefined
    : `is empty: it runs from ${from} to ${to}; give the smaller end first, or one number`,
);
const valueOrSpan = new t.Type<number | ParameterSpan>(
  'a number, or { from, to }',
  (input): input is number | ParameterSpan => finite.is(input) || span.is(input),
  (input, context) => (t.UnknownRecord.is(input) ? span : finite).validate(input, context),
  t.identity,
);
const { M, N, d, hbar, map, kinetic, potential, theta, thetaP } = ensembleFields;
const sampleOptions = record({
  ...{ M, N, d, hbar, map, kinetic, potential, theta, thetaP },
  ...forEachParameter(() => optional(valueOrSpan)),
  set: optional(t.record(t.string, valueOrSpan, 'an object of numbers or { from, to }')),
  seed: withDefault(integerIn(0, 2 ** 32 - 1), 1),
});

/** The member with each index from 0 on. Throws an `InputError` for bad options. */
export function samplerOf(given: unknown): (index: number) => ParameterSet {
  const { seed, set, ...options } = orThrow(decode(sampleOptions, given, 'sampleEnsemble'));
  /** The options of an ensemble that has the value at each share of its range. */
  const optionsAt = (share: () => number): AnyEnsembleOptions => {
    const chosen = (values: object): object =>
      Object.fromEntries(
        Object.entries(values).map(([key, value]) => [
          key,
          span.is(value) ? value.from + share() * (value.to - value.from) : value,
        ]),
      );
    return { ...chosen(options), ...(set && { set: chosen(set) }) } as AnyEnsembleOptions;
  };
  let ranges = 0;
  const [lowest] = [optionsAt(() => 0 * ranges++), optionsAt(() => 1)].map(ensembleFrom);
  const first = lowest.member(0);
  const { family, count } = mapsOf(optionsAt(() => 0));
  const hasOnePhase = options.theta !== undefined || family?.thetaP !== undefined;
  if (ranges === 0 && hasOnePhase && count === 1)
    throw inputError('sampleEnsemble', 'has nothing to vary: give a parameter as { from, to }');
  const mirror = mirrorOf(first.map);
  const steps = irrationalSteps(ranges + Number(count > 1) + Number(!hasOnePhase));
  const starts = steps.map(seededRandom(seed));
  return (index) => {
    const shares = steps.map((step, axis) => (starts[axis] + index * step) % 1);
    const share = (): number => shares.pop() ?? 0;
    const made = mapsOf(optionsAt(share)).at(count > 1 ? Math.floor(count * share()) : 0);
    const phase = hasOnePhase
      ? first.theta
      : mirror
        ? parityBreakingTheta(2 * share() - 0.5, 2, first, mirror)
        : share();
    return { M: first.M, N: first.N, theta: phase, thetaP: first.thetaP, map: made, index };
  };
}
