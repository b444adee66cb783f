/** What `reproduce --beyond` computes, in full and with `--quick`. */
import { dimensionFor, type TorusSize } from '../../quantum/convergents.js';
import type { AnyEnsembleOptions } from '../../quantum/ensemble.js';
import type { Range } from '../../quantum/range.js';

/** An analytic map with a nonlinear island that moves one cell a kick, and a sticky border. */
export const GENERIC_MAP = {
  kinetic: '-A cos(2 pi p)/(2 pi) + (0.4 sin(4 pi p) - 0.15 cos(4 pi p))/(4 pi)',
  potential: '-q^2/2 - 0.7 cos(2 pi q)/(4 pi^2)',
  set: { A: 1.5 },
} as const;

/** So small a change of A leaves the island alone, and gives the sea other levels. */
export const GENERIC_SPREAD = 0.002;

export interface ChainPlan extends TorusSize {
  /** Of its store. */
  readonly name: string;
  /** The family h = 1/(d + σ). */
  readonly d: number;
  readonly ensemble: AnyEnsembleOptions;
  /** The one map whose theory stands for the ensemble. */
  readonly typical: AnyEnsembleOptions;
}

/** Packets in the paper's map at s1 = 10, one for each of the Bloch phases. */
export interface PacketPlan extends TorusSize {
  readonly thetas: number;
}

export interface BeyondPlan {
  readonly quick: boolean;
  /** The paper's map, by rising d and M. */
  readonly chains: readonly ChainPlan[];
  readonly generic: readonly ChainPlan[];
  readonly packets: readonly PacketPlan[];
  /** How long a packet from the sea is followed, in Heisenberg times. */
  readonly duration: number;
  /** The ensembles whose drifts are counted, and the four numbers of cells whose distributions are drawn. */
  readonly drifts: readonly (AnyEnsembleOptions & TorusSize)[];
  readonly drawnDrifts: readonly number[];
}

/** Each s1 gives another sea. The generic map's A hardly moves a short chain's levels, so θ has to. */
const MOST_MAPS = { paper: 50, generic: 4 };

/** About so many spacings, or one spectrum: first more maps, then more Bloch phases for each. */
function shapeFor(
  N: number,
  spacings: number,
  mostMaps: number,
): { readonly maps: number; readonly thetas: number } {
  const spectra = Math.max(1, Math.round(spacings / N));
  const thetas = Math.ceil(spectra / mostMaps);
  return { maps: Math.round(spectra / thetas), thetas };
}

const spread = (from: number, to: number, count: number): Range => ({ from, to, count });

/** Where states localize, ⟨r⟩ depends on s1, and the two ends of its range are no fair sample. */
const FAIR_SAMPLE = { maps: 6, upTo: 20_000 };

const chainsAt = (d: number, cells: readonly number[], spacings: number): ChainPlan[] =>
  cells.map((M) => {
    const typical = { M, N: dimensionFor(M, d) };
    const least = typical.N <= Math.min(FAIR_SAMPLE.upTo, spacings / 2) ? FAIR_SAMPLE.maps * typical.N : 0;
    const { maps, thetas } = shapeFor(typical.N, Math.max(spacings, least), MOST_MAPS.paper);
    const ensemble = { ...typical, thetas, ...(maps > 1 && { s1: spread(5, 20, maps) }) };
    return { name: `d${d}-M${M}`, d, ...typical, ensemble, typical };
  });

const genericAt = (d: number, cells: readonly number[], spacings: number): ChainPlan[] =>
  cells.map((M) => {
    const size = { M, N: dimensionFor(M, d) };
    const { maps, thetas } = shapeFor(size.N, spacings, MOST_MAPS.generic);
    const { A } = GENERIC_MAP.set;
    const typical = { ...size, ...GENERIC_MAP };
    const set = { A: maps > 1 ? spread(A - GENERIC_SPREAD, A + GENERIC_SPREAD, maps) : A };
    return { name: `generic-M${M}`, d, ...size, ensemble: { ...typical, set, thetas }, typical };
  });

const packetsAt = (M: number, thetas: number): PacketPlan => ({ M, N: dimensionFor(M, 12), thetas });

/** About so many states of each size, and two maps at least. */
const driftsAt = (cells: readonly number[], states: number): BeyondPlan['drifts'] =>
  cells.map((M) => {
    const N = dimensionFor(M, 12);
    return {
      M,
      N,
      theta: 0.3,
      s1: spread(5, 20, Math.max(2, Math.min(8 * MOST_MAPS.paper, Math.round(states / N)))),
    };
  });

export const BEYOND: BeyondPlan = {
  quick: false,
  chains: [
    ...chainsAt(6, [1, 5, 21, 55, 144, 377, 610, 987, 1597, 2584, 6765], 40_000),
    ...chainsAt(8, [1, 5, 21, 144, 377, 987, 2584, 6765, 17711, 46368], 40_000),
    ...chainsAt(12, [1, 5, 21, 144, 610, 2584, 6765, 17711, 75025], 40_000),
  ],
  generic: genericAt(24, [1, 8, 55, 144, 377, 987, 2584], 100_000),
  packets: [packetsAt(21, 32), packetsAt(144, 8), packetsAt(610, 4)],
  duration: 20,
  drifts: driftsAt([1, 5, 21, 55, 144, 610, 1597, 6765], 8000),
  drawnDrifts: [1, 21, 610, 6765],
};

export const QUICK_BEYOND: BeyondPlan = {
  quick: true,
  chains: [
    ...chainsAt(6, [1, 21, 144, 987], 3000),
    ...chainsAt(8, [1, 21, 144], 3000),
    ...chainsAt(12, [1, 21, 144], 3000),
  ],
  generic: genericAt(24, [1, 8, 55], 3000),
  packets: [packetsAt(21, 4), packetsAt(55, 4)],
  duration: 6,
  drifts: driftsAt([1, 5, 21, 34], 500),
  drawnDrifts: [1, 5, 21, 34],
};
