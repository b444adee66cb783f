/**
 * With the mirror symmetry a step gives two correlations. For x_t = D^−½ y_t, with x_0(−k) = conj x_0(k), they are
 * c_(s+t) = ⟨x_s, x_t⟩ = Σ_k x_s(−k) x_t(k), for s = t and s = t − 1.
 *
 * ⟨x_s, x_t⟩ + x_s† x_t takes half the products of either term, as it depends on x_s only through
 * x_s(k) + conj x_s(−k). The second term is constant but for rounding, so it is only sampled.
 */
import type { ComplexVector } from '../../numerics/complex.js';
import { SITE, type Block } from '../../numerics/fft/ring-convolution.js';
import { addOverlaps, kernelsOf, type Piece, type Correlator } from './correlator.js';
import type { Evolution } from './evolution.js';
import { Records } from './records.js';
import { lowerTriangle, Shares, type Place } from './shares.js';

/** Steps between two samples. Without samples, the rounding of x† x would add up to false levels at 0 and π. */
const SAMPLING = 64;
const [EVEN, ODD] = [0, 1];

/** x_t† x_t and x_t† x_(t+1) at t = step, less their first values. */
interface Sample {
  readonly step: number;
  readonly overlaps: readonly Float64Array[];
}

export class MirrorCorrelator implements Correlator {
  readonly pieces: readonly Piece[];
  private readonly places: readonly Place[];
  private readonly folded: Shares;
  private readonly overlaps: Shares;
  /** The first sample. Taken off every total before it is rounded, it leaves a small number with all its digits. */
  private baseline: readonly Float64Array[] | undefined;
  private readonly samples: Sample[] = [];
  private readonly records: Records;
  private lastStep = 0;

  constructor(private readonly evolution: Evolution) {
    const { N, workspace, vectors: p } = evolution;
    // The kernel writes the transpose of one entry in each four rows.
    this.places = lowerTriangle(p).map(([i, j]) => (i % 4 === 2 && j === i - 2 ? [j, i] : [i, j]));
    this.records = new Records(this.places.length);
    const stretches = evolution.convolution.blocks
      .map(({ start, count }) => [Math.max(1, start), Math.min(start + count, Math.ceil(N / 2))])
      .filter(([from, to]) => from < to);
    this.folded = new Shares(workspace, p, stretches.length + 1, 2);
    this.overlaps = new Shares(workspace, p, evolution.parts, 2);

    const kernels = kernelsOf(evolution);
    const [history, tile] = [evolution.newRings(), evolution.ownSpace(kernels.tileDoubles(p))];
    const fold = (from: number, count: number, sums: number): void => {
      const { now, apart, convolution } = evolution;
      const [own, mirror] = [SITE * from, SITE * ((N - from) % N)];
      kernels.addFolded(
        now + own,
        now + mirror,
        history + own,
        apart,
        convolution.factors + 16 * from,
        count,
        p,
        tile,
        sums,
      );
    };
    // A site that is its own mirror image would count twice.
    const foldOwnImages = (): void => {
      const sums = this.folded.begin(stretches.length);
      fold(0, 1, sums);
      if (N % 2 === 0) fold(N / 2, 1, sums);
      const { heap } = workspace;
      for (let at = sums / 8; at < (sums + 2 * this.folded.bytes) / 8; at++) heap[at] /= 2;
    };
    this.pieces = [
      { centre: 0, cost: 0, run: foldOwnImages },
      ...stretches.map(([from, to], part) => ({
        centre: from,
        cost: to - from,
        run: () => fold(from, to - from, this.folded.begin(part)),
      })),
    ];
  }

  prepare(last: number): number {
    this.lastStep = Math.ceil(last / 2);
    this.records.reserve(2 * this.lastStep + 1);
    return this.lastStep + 1;
  }

  observe(step: number, part: number, block: Block, pair: number): void {
    if (!this.isSampled(step)) return;
    const { evolution, overlaps } = this;
    const sums = overlaps.begin(part);
    addOverlaps(evolution, [evolution.now, evolution.now], block, pair, sums + EVEN * overlaps.bytes);
    addOverlaps(evolution, [evolution.now, evolution.next], block, pair, sums + ODD * overlaps.bytes);
  }

  finishStep(step: number): void {
    const baseline = (this.baseline ??= this.totalOverlaps());
    if (this.isSampled(step)) this.samples.push({ step, overlaps: this.totalOverlaps(baseline) });
    this.folded.addUp(EVEN, this.places, this.records.row(2 * step), baseline[EVEN]);
    if (step > 0) this.folded.addUp(ODD, this.places, this.records.row(2 * step - 1), baseline[ODD]);
    this.folded.finishStep();
    this.overlaps.finishStep();
  }

  series(): ComplexVector[] {
    const { samples } = this;
    return this.records.columns().map((column, entry) => {
      [column.re, column.im].forEach((values, part) => {
        const n = 2 * entry + part;
        for (let t = 0, next = 1; t < values.length; t++) {
          if (t >> 1 > samples[next].step) next++;
          const [before, after] = [samples[next - 1], samples[next]];
          const share = ((t >> 1) - before.step) / (after.step - before.step);
          values[t] -= (1 - share) * before.overlaps[t & 1][n] + share * after.overlaps[t & 1][n];
        }
      });
      return column;
    });
  }

  private isSampled(step: number): boolean {
    return step % SAMPLING === 0 || step === this.lastStep;
  }

  private totalOverlaps(less?: readonly Float64Array[]): Float64Array[] {
    return [EVEN, ODD].map((matrix) => {
      const totals = new Float64Array(2 * this.places.length);
      this.overlaps.addUp(matrix, this.places, totals, less?.[matrix]);
      return totals;
    });
  }
}
