/**
 * The correlations c_t of p random vectors under U' = D^½ C D^½: for each t a complex symmetric p × p
 * matrix, Σ_n w_n e^{itφ_n} with real weights w_n.
 *
 * With the mirror symmetry, v_(−k) = conj v_k makes each w_n of rank 1. The ring holds b_t = D^½ U'^t v,
 * and a step gives two correlations: c_2t = Σ_k b_t(−k) b_t(k)/D_k and c_(2t+1) = Σ_k b_t(−k) (C b_t)(k).
 *
 * Without it, a step gives one: the symmetric part of v† U^t v. Each w_n then has rank 2, so each level
 * shows twice.
 */
import type { Task } from '../../base/task.js';
import { complexZeros, multiplyBy, phaseFactors, type ComplexVector } from '../../numerics/complex.js';
import { binary } from '../../numerics/generated/correlation.js';
import { seededRandom } from '../../numerics/random.js';
import { interleave, RingConvolution, SITE, type Block } from '../../numerics/ring-convolution.js';
import { Rota } from '../../numerics/rota.js';
import { CompensatedSum } from '../../numerics/summation.js';
import type { Team } from '../../numerics/team.js';
import type { Workspace } from '../../numerics/workspace.js';
import { kernelOf } from '../../quantum/circulant.js';
import type { Problem } from '../solver.js';
import { startVector } from './start-vector.js';

interface Kernels {
  correlate(x: number, y: number, count: number, sums: number): void;
  correlateThenScale(
    x: number,
    y: number,
    count: number,
    sums: number,
    factors: number,
    target: number,
  ): void;
  correlateScaled(x: number, y: number, count: number, sums: number, factors: number, target: number): void;
}

/** Sites times steps between two yields: about a millisecond. */
const STEP_SITES = 100_000;
/** The doubles that `correlate` writes for two pairs of vectors. */
const SUMS = 8;

/** C is cut where it sinks into the noise that the rounding of the kinetic phases leaves in it. */
function kernelTolerance({ kinetic }: Problem): number {
  const largest = kinetic.reduce((most, turns) => Math.max(most, Math.abs(turns)), 1);
  return Math.max(2e-15, (12 * Number.EPSILON * largest) / Math.sqrt(kinetic.length));
}

/** The blocks by their distance from site 0, which puts each near its mirror image. */
function folded(blocks: readonly Block[], N: number): Block[] {
  const distance = ({ start, count }: Block): number => Math.min(start + count / 2, N - start - count / 2);
  return [...blocks].sort((a, b) => distance(a) - distance(b));
}

export class Signal {
  /** The correlations computed so far, c_0 to c_(length − 1). */
  private length = 0;
  private entries: ComplexVector[] = [];

  private readonly N: number;
  private readonly pairs: number;
  private readonly convolution: RingConvolution;
  private readonly blocks: readonly Block[];
  /** A chore is one pair of vectors on one block. */
  private readonly rota: Rota;
  private readonly kernels: Kernels;
  private readonly kick: number;
  /** 1/D_k for k ≤ N/2, doubled where k stands for −k too: both add the same to the symmetric part. */
  private readonly unkick: number;
  /** For each pair of vectors. Site N repeats site 0, so that site −k is N − k for every k. */
  private rings: number[];
  private nextRings: number[];
  /** Without the symmetry, the conjugate mirror images of the start vectors. */
  private readonly probes: number[];
  private readonly scratch: number;
  /** Each block's share of the sums, for even and for odd steps. They are added in a fixed order. */
  private readonly sums: number;
  private readonly blockSums: number;
  private readonly startNorm: number;
  private steps = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly team: Team,
    private readonly problem: Problem,
    private readonly vectors: number,
  ) {
    const N = (this.N = problem.kick.length);
    this.pairs = vectors / 2;
    this.convolution = new RingConvolution(workspace, N, kernelOf(problem.column, kernelTolerance(problem)));
    const { blocks } = this.convolution;
    this.blocks = folded(blocks, N);
    this.rota = new Rota(
      team,
      workspace,
      this.blocks.flatMap(({ size }) => new Array<number>(this.pairs).fill(size)),
    );
    const newRings = (): number[] =>
      Array.from({ length: this.pairs }, () => workspace.allocate(4 * (N + 1)));
    [this.rings, this.nextRings, this.probes] = [newRings(), newRings(), problem.mirrored ? [] : newRings()];
    const scratchDoubles = 4 * blocks[0].size;
    this.scratch = workspace.allocate(scratchDoubles * team.size) + 8 * scratchDoubles * team.rank;
    this.blockSums = 2 * SUMS * this.pairs ** 2;
    this.sums = workspace.allocate(2 * blocks.length * this.blockSums);
    this.kernels = workspace.kernels<Kernels>(binary);
    this.kick = workspace.allocate(2 * N);
    this.unkick = workspace.allocate(N + 2);
    if (team.rank === 0) this.start();
    team.meet();
    this.startNorm = this.squaredNorm();
  }

  /** Computes on until c_last is known. Returns the entries (i, j), i ≥ j, row by row, each as a series in t. */
  *extendTo(last: number): Task<ComplexVector[]> {
    const from = this.length;
    this.entries = Array.from({ length: (this.vectors * (this.vectors + 1)) / 2 }, (_, i) => {
      const longer = complexZeros(Math.max(from, last + 2));
      longer.re.set(this.entries[i]?.re.subarray(0, from) ?? []);
      longer.im.set(this.entries[i]?.im.subarray(0, from) ?? []);
      return longer;
    });
    const stepsPerYield = Math.ceil(STEP_SITES / (this.N * this.pairs));
    while (this.length <= last) {
      const sums = this.sums + 8 * (this.steps % 2) * this.blocks.length * this.blockSums;
      this.rota.round((chore) => {
        const i = Math.floor(chore / this.pairs);
        this.advance(this.blocks[i], chore % this.pairs, sums + 8 * i * this.blockSums);
      });
      this.team.meet();
      this.collect(sums, false);
      if (this.problem.mirrored) this.collect(sums + 4 * this.blockSums, true);
      [this.rings, this.nextRings] = [this.nextRings, this.rings];
      if (++this.steps % stepsPerYield === 0) yield (this.length - from) / (last + 2 - from);
    }
    // Rounded twiddles make the norm drift by some 1e-16 a step. Left in, that would give the levels a width.
    const drift = (this.squaredNorm() - this.startNorm) / (2 * this.startNorm * this.steps);
    const steadied = (value: number, t: number): number => value - value * drift * t;
    return this.entries.map(({ re, im }) => ({ re: re.map(steadied), im: im.map(steadied) }));
  }

  private squaredNorm(): number {
    const sum = new CompensatedSum();
    for (const ring of this.rings) {
      const parts = this.workspace.doubles(ring, 4 * this.N);
      for (let i = 0; i < parts.length; i++) sum.add(parts[i] * parts[i]);
    }
    return sum.value;
  }

  private start(): void {
    const { N, problem } = this;
    const { heap } = this.workspace;
    const kick = problem.mirrored
      ? problem.kick.map((_, k) => problem.kick[Math.min(k, N - k)])
      : problem.kick;
    const D = phaseFactors(kick, -1);
    interleave(heap, this.kick / 8, 2, D);
    for (let k = 0; 2 * k <= N; k++) {
      const weight = k === 0 || 2 * k === N ? 1 : 2;
      heap[this.unkick / 8 + 2 * k] = weight * D.re[k];
      heap[this.unkick / 8 + 2 * k + 1] = -weight * D.im[k];
    }
    const random = seededRandom(problem.seed, this.vectors);
    for (let vector = 0; vector < this.vectors; vector++) {
      const v = startVector(N, random, problem.mirrored);
      const write = (rings: number[], site: number, re: number, im: number): void => {
        const at = (rings[vector >> 1] + SITE * site) / 8 + (vector & 1);
        [heap[at], heap[at + 2]] = [re, im];
      };
      if (problem.mirrored) multiplyBy(v, phaseFactors(kick, -0.5));
      for (let k = 0; k <= N; k++) {
        write(this.rings, k, v.re[k % N], v.im[k % N]);
        if (!problem.mirrored) write(this.probes, N - k, v.re[k % N], -v.im[k % N]);
      }
    }
  }

  /** One step of pair a on one block, and its share of the correlations: the even one at `sums`, and then the odd. */
  private advance(block: Block, a: number, sums: number): void {
    const { N, pairs, rings, scratch, kernels } = this;
    const { start, count } = block;
    const { mirrored } = this.problem;
    const mirror = SITE * (N - start);
    const half = Math.max(0, Math.min(count, (N >> 1) + 1 - start));
    const own = rings[a] + SITE * start;
    const even = sums + 8 * SUMS * pairs * a;
    const odd = even + 4 * this.blockSums;
    if (mirrored) {
      kernels.correlateScaled(own, rings[0] + mirror, half, even, this.unkick + 16 * start, scratch);
      for (let b = 1; b < pairs; b++)
        kernels.correlate(scratch, rings[b] + mirror, half, even + 8 * SUMS * b);
    } else {
      for (let b = 0; b < pairs; b++)
        kernels.correlate(own, this.probes[b] + mirror, count, even + 8 * SUMS * b);
    }
    const moved = this.convolution.apply(block, rings[a], scratch);
    const next = this.nextRings[a];
    kernels.correlateThenScale(
      moved,
      rings[a] + mirror,
      count,
      odd + 8 * SUMS * a,
      this.kick + 16 * start,
      next + SITE * start,
    );
    for (let b = 0; b < a && mirrored; b++)
      kernels.correlate(moved, rings[b] + mirror, count, odd + 8 * SUMS * b);
    if (start === 0) this.workspace.heap.copyWithin((next + SITE * N) / 8, next / 8, (next + SITE) / 8);
  }

  /** Adds up the blocks' shares of the next correlation, and takes its symmetric part. An odd one is
   * symmetric as it is, so only its lower pairs are computed. */
  private collect(sums: number, lowerOnly: boolean): void {
    const { heap } = this.workspace;
    const place = (i: number, j: number): number =>
      sums / 8 + SUMS * (this.pairs * (i >> 1) + (j >> 1)) + (i & 1) + 4 * ((i ^ j) & 1);
    for (let i = 0, entry = 0; i < this.vectors; i++) {
      for (let j = 0; j <= i; j++, entry++) {
        const first = place(i, j);
        const second = lowerOnly && i >> 1 !== j >> 1 ? first : place(j, i);
        let [re, im] = [0, 0];
        for (let at = 0; at < this.blocks.length * this.blockSums; at += this.blockSums) {
          re += heap[first + at] + heap[second + at];
          im += heap[first + at + 2] + heap[second + at + 2];
        }
        this.entries[entry].re[this.length] = re / 2;
        this.entries[entry].im[this.length] = im / 2;
      }
    }
    this.length++;
  }
}
