/** What a store says of its run: enough to tell it from any other, in a size that does not grow with it. */
import { createHash } from 'node:crypto';
import * as t from 'io-ts';
import { checked, finite, integerIn, oneOf, satisfying } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { packageVersion } from '../base/node/package-files.js';
import { descriptionOf, type MapDescription, mapDescription } from '../maps/kicked-map.js';
import type { Ensemble } from '../quantum/ensemble.js';
import { type ParameterRecord, parameterRecord } from '../quantum/parameters.js';
import { propagatorOf, turnsOf } from '../quantum/propagator.js';
import { spectrumCount } from '../quantum/range.js';
import { MAX_SEED, METHOD_CHOICES } from '../solvers/job.js';
import type { SolverOptions } from '../solvers/spectrum.js';
import { fingerprintOf, isSameFingerprint, type Fingerprint } from './fingerprint.js';

/** A member of the ensemble, as far as data can describe it. */
export interface Sample {
  readonly parameters: ParameterRecord;
  readonly fingerprint: Fingerprint;
}

export interface Manifest extends Required<SolverOptions> {
  /** The number of spectra in the whole ensemble. */
  readonly size: number;
  /** A digest of the size, the method, the seed and the members' parameters. */
  readonly id: string;
  /** The first is the ensemble's first member. */
  readonly samples: readonly Sample[];
  /** The version that made the store. Like `shards`, it is no part of the run's identity. */
  readonly program: string;
  /** The n of the shard i/n that the store was made for. It lets `merge` name a missing shard. */
  readonly shards: number;
}

/** Both numbers are part of format version 1. */
const SAMPLES = 16;
const MEMBERS_IN_ID = 4096;

const sample = t.type({
  parameters: parameterRecord,
  fingerprint: checked(t.array(finite), ({ length }) => (length === 4 ? undefined : 'must be four numbers')),
});

export const manifestCodec: t.Decoder<unknown, Manifest> = checked(
  t.type({
    size: spectrumCount,
    method: oneOf(METHOD_CHOICES),
    seed: integerIn(0, MAX_SEED),
    id: satisfying('16 hex digits', (id): id is string => t.string.is(id) && /^[0-9a-f]{16}$/.test(id)),
    samples: t.array(sample),
    program: t.string,
    shards: spectrumCount,
  }),
  ({ samples, size }) => (samples.length === Math.min(size, SAMPLES) ? undefined : 'lacks samples'),
);

/** At most `most` indices, evenly spread from the first to the last. */
function spread(size: number, most: number): number[] {
  const count = Math.min(size, most);
  return Array.from({ length: count }, (_, i) => (i === 0 ? 0 : Math.floor((i * (size - 1)) / (count - 1))));
}

/** Throws an `InputError` for a parameter that JSON would not keep. */
export const describeMap = (map: MapDescription): MapDescription =>
  orThrow(decode(t.type({ map: mapDescription }), { map: descriptionOf(map) }, 'map')).map;

function idOf({ size, member }: Ensemble, { method, seed }: Required<SolverOptions>): string {
  const members = spread(size, MEMBERS_IN_ID).map((index) => {
    const { M, N, theta, thetaP, map } = member(index);
    const named = Object.entries(map.parameters).sort(([a], [b]) => (a < b ? -1 : 1));
    return [M, N, theta, thetaP, map.name, named];
  });
  return createHash('sha256')
    .update(JSON.stringify([size, method, seed, members]))
    .digest('hex')
    .slice(0, 16);
}

export function manifestOf(ensemble: Ensemble, solver: Required<SolverOptions>, shards: number): Manifest {
  const samples = spread(ensemble.size, SAMPLES).map((index): Sample => {
    const member = ensemble.member(index);
    const { M, N, theta, thetaP, map } = member;
    return {
      parameters: { M, N, theta, thetaP, map: describeMap(map), index },
      fingerprint: fingerprintOf(turnsOf(orThrow(propagatorOf(member)))),
    };
  });
  const { method, seed } = solver;
  return {
    program: packageVersion(),
    shards,
    size: ensemble.size,
    method,
    seed,
    id: idOf(ensemble, solver),
    samples,
  };
}

const differing = <A>(name: string, held: A, wanted: A): string | undefined =>
  held === wanted ? undefined : `${name} = ${held ?? 'none'}, not ${wanted ?? 'none'}`;

function parameterDifference(held: ParameterRecord, wanted: ParameterRecord): string | undefined {
  const [ours, theirs] = [held.map.parameters, wanted.map.parameters];
  let found = differing('map', held.map.name, wanted.map.name);
  for (const key of ['M', 'N', 'theta', 'thetaP'] as const) found ??= differing(key, held[key], wanted[key]);
  for (const key in ours) found ??= differing(key, ours[key], theirs[key]);
  for (const key in theirs) found ??= differing(key, ours[key], theirs[key]);
  return found;
}

/** How what a store holds differs from what is wanted, worded to follow "it has". */
export function sampleDifference(held: Sample, wanted: Sample): string | undefined {
  const { index, map } = held.parameters;
  const found = parameterDifference(held.parameters, wanted.parameters);
  if (found !== undefined) return index === 0 ? found : `${found}, at index ${index}`;
  return isSameFingerprint(held.fingerprint, wanted.fingerprint, held.parameters)
    ? undefined
    : `a map "${map.name}" with the same parameters but another T or V, at index ${index}`;
}

/** The same for two runs. */
export function runDifference(held: Manifest, wanted: Manifest): string | undefined {
  let found = sampleDifference(held.samples[0], wanted.samples[0]);
  if (held.size !== wanted.size) found ??= `an ensemble of ${held.size} spectra, not ${wanted.size}`;
  found ??= differing('method', held.method, wanted.method) ?? differing('seed', held.seed, wanted.seed);
  // The last sample comes first, since the end of a range is what the user typed.
  for (let i = held.samples.length - 1; i > 0; i--)
    found ??= sampleDifference(held.samples[i], wanted.samples[i]);
  return found ?? (held.id === wanted.id ? undefined : 'other parameters for some of its members');
}
