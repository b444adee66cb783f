/** A wave packet in time: its weight on each torus, its spread, and its Husimi function. */
import * as t from 'io-ts';
import { integerIn, oneOf, optional, record, satisfying, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { diagnostic, warned, type Diagnostic, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { asPart, type Task } from '../base/task.js';
import { SMALLEST_ISLAND } from '../maps/islands/find-islands.js';
import type { Island } from '../maps/islands/island.js';
import { centred, type PhasePoint } from '../maps/orbit.js';
import type { ComplexVector } from '../numerics/complex.js';
import { momentumDensity, positionDensity, ringMoments } from '../quantum/densities.js';
import { husimiFields, husimiTask, type Husimi, type HusimiOptions } from '../quantum/husimi.js';
import { MovingState } from '../quantum/moving-state.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { turnsOf, type Propagator } from '../quantum/propagator.js';
import { coherentState } from '../quantum/state.js';
import { withWorkspace } from '../wasm/workspace.js';
import { chosenIslandTask, phasePoint } from './chosen-island.js';
import { TorusStates } from './torus-states.js';
import { toriOn } from './tunneling.js';

/** The oscillator state of a torus, in the island's own cell, or a round packet at a point. */
export type PacketStart = { readonly torus: number } | PhasePoint;

/** Where a packet starts, and when it is measured. `folded`, `resolution` and `columns` apply to the frames. */
export interface PacketOptions extends HusimiOptions {
  readonly start: PacketStart;
  /** The number of kicks, at most 10^9. */
  readonly steps: number;
  /** The packet is measured at the start and at up to so many later times, at most 10^5. Default 200. */
  readonly samples?: number;
  /** How those times are spaced. Default 'linear'. */
  readonly scale?: 'linear' | 'log';
  /** So many of the snapshots, from the first to the last, hold the Husimi function. Default 0. */
  readonly frames?: number;
  /** A point on the island whose tori to take. Default: the largest island. */
  readonly island?: PhasePoint;
}

/** The packet just after a kick. */
export interface PacketSnapshot extends Warned {
  readonly kind: 'packet';
  readonly parameters: ParameterSet;
  /** The island whose tori are meant, if the map has one. */
  readonly island?: Island;
  /** The number of kicks so far. */
  readonly time: number;
  /** The weight on each torus, summed over the cells. It is empty without an island. */
  readonly torusWeights: readonly number[];
  /** The mean of q around the ring of M cells. It means little once the packet has filled the ring. */
  readonly position: number;
  /** The root mean square of the distance from `position`, in cells. An even spread gives M/√12. */
  readonly spread: number;
  /** The same in p, where an even spread gives 1/√12. */
  readonly momentumSpread: number;
  readonly husimi?: Husimi;
}

const MAX_SAMPLES = 100_000;
/** The cost of the weights grows as the tori's number to the power 3/2. No island has more at h = 1/200. */
const MOST_TORI = 200;
/** Kicked sites in one step of the task: some milliseconds. */
const STEP_SITES = 200_000;

const onTorus = record({ torus: integerIn(0, Number.MAX_SAFE_INTEGER) });
export const isPacketStart = (input: unknown): input is PacketStart =>
  onTorus.is(input) !== phasePoint.is(input);

export const packetFields = {
  start: satisfying('a torus { torus: m } or a point { q, p }', isPacketStart),
  steps: integerIn(0, 1e9),
  samples: withDefault(integerIn(1, MAX_SAMPLES), 200),
  scale: withDefault(oneOf(['linear', 'log']), 'linear'),
  frames: withDefault(integerIn(0, MAX_SAMPLES + 1), 0),
  island: optional(phasePoint),
  ...husimiFields,
};
export const packetOptions = record(packetFields);

const propagatorCodec = t.type({ parameters: t.UnknownRecord, phases: t.Function }, 'a propagator');

/** Whole numbers of kicks from 0 to `steps`, each once. */
function sampleTimes(steps: number, samples: number, scale: PacketOptions['scale']): number[] {
  const count = Math.min(samples, steps);
  const at = (i: number): number =>
    scale === 'log' && count < steps ? steps ** (i / (count - 1)) : (steps * (i + 1)) / count;
  return [
    ...new Set([
      0,
      ...Array.from({ length: count }, (_, i) => (i === count - 1 ? steps : Math.round(at(i)))),
    ]),
  ];
}

interface Tori {
  readonly island?: Island;
  readonly states?: TorusStates;
  /** Why there is no torus, worded to follow "The map". */
  readonly lack?: string;
  readonly diagnostics: readonly Diagnostic[];
}

function* toriTask(parameters: ParameterSet, point?: PhasePoint): Task<Tori> {
  const h = parameters.M / parameters.N;
  const chosen = yield* chosenIslandTask(parameters.map, point, {
    smallest: Math.max(SMALLEST_ISLAND, h / 4),
  });
  const { island } = chosen;
  const count = island === undefined ? 0 : toriOn(island, h);
  if (island === undefined || count === 0) {
    const lack =
      'lack' in chosen ? chosen.lack : `has an island that holds no torus at h = ${h.toPrecision(3)}`;
    return {
      island,
      lack,
      diagnostics: [diagnostic('no-island', `The map ${lack}, so there are no weights on tori.`)],
    };
  }
  const diagnostics =
    count > MOST_TORI
      ? [diagnostic('many-tori', `Of the island's ${count} tori, only the first ${MOST_TORI} are followed.`)]
      : [];
  return { island, states: new TorusStates(parameters, island, MOST_TORI), diagnostics };
}

function startState(parameters: ParameterSet, start: PacketStart, { states, lack }: Tori): ComplexVector {
  if (!('torus' in start)) return coherentState(parameters, { q: start.q, p: start.p });
  if (states === undefined) throw inputError('start', `is a torus, but the map ${lack}: start from a point`);
  if (start.torus >= states.tori)
    throw inputError('start', `is torus ${start.torus}: at this h, give one from 0 to ${states.tori - 1}`);
  return states.state(start.torus);
}

/** Hands each snapshot to `emit`, in order. Throws an `InputError` for bad arguments. */
export function* packetTask(
  propagator: Pick<Propagator, 'parameters' | 'phases'>,
  options: PacketOptions,
  emit: (snapshot: PacketSnapshot) => void,
): Task<void> {
  orThrow(decode(propagatorCodec, propagator, 'propagator'));
  const {
    start,
    steps,
    samples,
    scale,
    frames,
    island: point,
    ...picture
  } = orThrow(decode(packetOptions, options, 'options'));
  const { parameters } = propagator;
  const { M, N, thetaP } = parameters;
  const turns = turnsOf(propagator);
  if (!turns.kick.every(Number.isFinite) || !turns.kinetic.every(Number.isFinite))
    throw inputError('map', 'has a T or a V that is not finite on the grid');
  const tori = yield* asPart(toriTask(parameters, point), 0, 0);
  const first = startState(parameters, start, tori);
  const times = sampleTimes(steps, samples, scale);
  const last = times.length - 1;
  const framed = new Set(
    Array.from({ length: frames }, (_, i) => (frames === 1 ? last : Math.round((i * last) / (frames - 1)))),
  );
  const moments = ringMoments(N);

  function* snapshotOf(state: ComplexVector, time: number, isFramed: boolean): Task<PacketSnapshot> {
    const { mean, spread } = moments(positionDensity(state));
    return {
      kind: 'packet',
      parameters,
      ...(tori.island && { island: tori.island }),
      time,
      torusWeights: tori.states === undefined ? [] : (yield* tori.states.weights([state]))[0],
      position: centred(M * (mean + thetaP / N - 0.5), M),
      spread: M * spread,
      momentumSpread: moments(momentumDensity(state)).spread,
      ...(isFramed && { husimi: yield* husimiTask(parameters, [state], picture) }),
      ...warned(tori.diagnostics),
    };
  }

  yield* withWorkspace(function* (workspace) {
    const packet = new MovingState(workspace, turns, first);
    const [kicksPerStep, done] = [
      Math.ceil(STEP_SITES / (N + 100)),
      (time: number): number => time / (steps + 1),
    ];
    for (let i = 0, time = 0; i <= last; i++) {
      while (time < times[i]) {
        packet.advance();
        if (++time % kicksPerStep === 0) yield done(time);
      }
      emit(yield* asPart(snapshotOf(packet.read(), time, framed.has(i)), done(time), done(time)));
      yield done(time);
    }
  });
}
