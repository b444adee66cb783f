/** A wave packet under the ensemble's first map, frame by frame. */
import { mergeMap, of, type Observable } from 'rxjs';
import type { PacketSnapshot } from '../../flooding/packet.js';
import { invariantTorus } from '../../maps/islands/invariant-torus.js';
import { linksOf } from '../../maps/islands/island.js';
import type { PhasePoint, PhasePoints } from '../../maps/orbit.js';
import { buildPropagator } from '../../operators/build-propagator.js';
import { evolvePacket } from '../../operators/evolve-packet.js';
import type { Raster } from '../../plots/chart.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { ensembleOptionsOf, type Settings } from '../state/settings.js';

export interface PacketRequest {
  readonly settings: Settings;
  readonly start: PhasePoint;
}

/** What all frames of a packet share. */
export interface Flight {
  readonly M: number;
  readonly steps: number;
  /** The tori whose weights are drawn. There are none without an island. */
  readonly tori: readonly { readonly m: number; readonly curve: PhasePoints }[];
  /** The weight that a torus has of a state that is spread evenly. */
  readonly even: number;
  readonly warnings: readonly string[];
}

export interface Frame extends Pick<PacketSnapshot, 'time' | 'torusWeights' | 'spread' | 'momentumSpread'> {
  /** Folded into one cell, on a scale up to its own peak. */
  readonly husimi: Raster;
}

export type PacketEvent = { readonly flight: Flight } | { readonly frame: Frame };

/** On a logarithmic scale of time, so the first dozen kicks are each seen. */
const SAMPLES = 140;
const RESOLUTION = 96;
/** As many as there are colours. */
export const MOST_DRAWN_TORI = 6;
/** The weights have settled after some tens of Heisenberg times, each of about N kicks. */
const HEISENBERG_TIMES = 40;
/** Sites times kicks: some seconds of work. */
const MOST_WORK = 2e8;

/** Spread over the island, with the torus that holds most of the packet among them. */
function drawnTori(weights: readonly number[]): number[] {
  if (weights.length <= MOST_DRAWN_TORI) return [...weights.keys()];
  const spread = Array.from({ length: MOST_DRAWN_TORI }, (_, i) =>
    Math.round((i * (weights.length - 1)) / (MOST_DRAWN_TORI - 1)),
  );
  const home = weights.indexOf(Math.max(...weights));
  const distances = spread.map((m) => Math.abs(m - home));
  return spread.with(distances.indexOf(Math.min(...distances)), home);
}

function flightOf(
  { parameters: { M, N }, island, torusWeights, warnings }: PacketSnapshot,
  steps: number,
): Flight {
  const tori = drawnTori(torusWeights).flatMap((m) =>
    island ? [{ m, curve: invariantTorus(island, ((m + 0.5) * M) / N) }] : [],
  );
  return { M, steps, tori, even: ((island ? linksOf(island).length : 1) * M) / N, warnings };
}

function frameOf({ time, torusWeights, spread, momentumSpread, husimi }: PacketSnapshot): Frame {
  const values = Float32Array.from(husimi?.values ?? []);
  const max = values.reduce((a, b) => Math.max(a, b), 0);
  return {
    ...{ time, torusWeights, spread, momentumSpread },
    husimi: { kind: 'raster', x: [-0.5, 0.5], y: [-0.5, 0.5], columns: RESOLUTION, values, max },
  };
}

/** Emits the flight, then the frames as quickly as they are computed, and completes. */
export function packetEvents({ settings, start }: PacketRequest): Observable<PacketEvent> {
  const { N } = settings;
  const steps = Number(Math.min(HEISENBERG_TIMES * N, MOST_WORK / N).toPrecision(1));
  return of(ensembleFrom(ensembleOptionsOf(settings)).member(0)).pipe(
    buildPropagator(),
    evolvePacket({
      start,
      steps,
      samples: SAMPLES,
      scale: 'log',
      frames: SAMPLES + 1,
      resolution: RESOLUTION,
    }),
    mergeMap((snapshot): PacketEvent[] => [
      ...(snapshot.time === 0 ? [{ flight: flightOf(snapshot, steps) }] : []),
      { frame: frameOf(snapshot) },
    ]),
  );
}
