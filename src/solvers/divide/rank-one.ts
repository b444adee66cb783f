/**
 * Multiplies a diagonal unitary matrix by one factor 1 + (e^{−iθ} − 1) z z†.
 *
 * The new phases μ solve Σ |z_k|² cot((μ − φ_k)/2) = −cot(θ/2), exactly one in each gap. The eigenvector of μ has
 * the entries z_k (1 + i cot((μ − φ_k)/2)).
 */
import type { Steps, Team } from '../../wasm/team.js';
import type { Secular } from './deflation.js';
import { interpolationOf } from './interpolation.js';
import { MAX_ORDER, ROW, type Panel } from './layout.js';
import type { Tree } from './tree.js';

/** A record of near poles takes at most this many doubles, and two chunks have one for each pair of leaves. */
const RECORD_LENGTH = 34;
/** Room for the records of so many pairs of chunks is tried first. */
const USUAL_PAIRS = 16;
/** A series of 32 doubles, the states of a leaf's 8 pairs of roots at 38 doubles each, and the list of those. */
const ROOT_SCRATCH = 32 + 8 * 38 + 16;

/** Calls `copy` for each run of consecutive rows, with its first row, its place in the list and its length. */
function forRuns(rows: Int32Array, copy: (row: number, at: number, length: number) => void): void {
  for (let at = 0, end = 1; at < rows.length; at = end++) {
    while (end < rows.length && rows[end] === rows[end - 1] + 1) end++;
    copy(rows[at], at, end - at);
  }
}

/** Below this many rows a loop is quicker than making a view. */
const SHORT_RUN = 8;

function copyRows(source: Float64Array, from: number, target: Float64Array, to: number, rows: number): void {
  if (rows >= SHORT_RUN) target.set(source.subarray(from, from + ROW * rows), to);
  else for (let i = 0; i < ROW * rows; i++) target[to + i] = source[from + i];
}

/** Writes the chunk of all panels that starts at `from` in `source` to the given rows. */
function scatter(
  panels: readonly Panel[],
  rows: Int32Array,
  source: Float64Array,
  from: number,
  stride: number,
): void {
  forRuns(rows, (row, at, length) =>
    panels.forEach((panel, i) =>
      copyRows(source, from + i * stride + ROW * at, panel.rows, ROW * row, length),
    ),
  );
}

export class RankOne {
  private readonly origins: number;
  private readonly offsets: number;
  private readonly factors: number;
  private readonly weights: number;
  private readonly scratch: number;
  private readonly toSeries: number;

  constructor(private readonly tree: Tree) {
    const { workspace, chunk } = tree;
    const sizes = [chunk + 2, chunk + 2, 2 * chunk, chunk + 2, ROOT_SCRATCH, 2 * MAX_ORDER ** 2];
    [this.origins, this.offsets, this.factors, this.weights, this.scratch, this.toSeries] = sizes.map(
      (size) => workspace.allocate(size),
    );
  }

  /** Finds the roots, with so many digits. The team has met when it returns. */
  *findRoots(team: Team, secular: Secular, order: number, slopeError: number): Steps {
    const { tree } = this;
    const { kernels, workspace } = tree;
    const z = secular.conjugates;
    const n = secular.header[0];
    const load = (from: number, count: number, address: number): void => {
      const { heap } = workspace;
      for (let k = 0, i = 2 * from; k < count; k++, i += 2)
        heap[address / 8 + k] = z[i] * z[i] + z[i + 1] * z[i + 1];
      heap[address / 8 + count] = 0;
    };
    yield* tree.prepare(team, secular.poles.subarray(0, n), {
      kind: 'weights',
      panels: 1,
      order,
      isReal: true,
      load,
    });
    const { toSeries, terms } = interpolationOf(order);
    workspace.heap.set(toSeries, this.toSeries / 8);
    kernels.setEquation(secular.header[1], slopeError, this.toSeries, terms, this.scratch);
    const room = RECORD_LENGTH * (tree.chunk / tree.leaf) ** 2;
    const locals = tree.target.expansions + 8 * order * (tree.chunk / tree.leaf);
    for (const stretch of tree.stretches(team)) {
      for (let chunk = stretch.from; chunk < stretch.to; chunk++) {
        const [from, count] = [chunk * tree.chunk, tree.countOf(chunk)];
        let own;
        for (let pairs = USUAL_PAIRS; own === undefined; pairs *= 2) {
          const start = workspace.reserve(pairs * room);
          own = yield* tree.sumOn(chunk, 0, 0, {
            start,
            fits: (end, more) => (end - start) / 8 + more * room <= pairs * room,
          });
        }
        load((from + n - 1) % n, 1, this.weights);
        load(from, count, this.weights + 8);
        // prettier-ignore
        kernels.findRoots(
          own.edges, this.weights, tree.paddedCountOf(chunk), tree.leaf, tree.target.rows, locals,
          this.origins, this.offsets, this.factors,
        );
        this.keepRoots(secular, from, count);
      }
    }
    yield* team.meeting();
  }

  /** A root's eigenvector takes the phase with which it tends to its own pole's as the factor fades. */
  private keepRoots(
    { origins, offsets, factors, conjugates: z }: Secular,
    from: number,
    count: number,
  ): void {
    const { workspace } = this.tree;
    origins.set(workspace.doubles(this.origins, count), from);
    offsets.set(workspace.doubles(this.offsets, count), from);
    const slopes = workspace.doubles(this.factors, count);
    for (let j = 0, i = 2 * from; j < count; j++, i += 2) {
      const scale = 1 / Math.sqrt(slopes[j] * (z[i] * z[i] + z[i + 1] * z[i + 1]));
      factors[i] = -scale * z[i];
      factors[i + 1] = scale * z[i + 1];
    }
  }

  /** Takes panels of one precision to the new eigenbasis, in place. The team must meet before it reads them. */
  *carry(team: Team, secular: Secular, panels: readonly Panel[], order: number, isReal: boolean): Steps {
    const { tree } = this;
    const { kernels, workspace, panelLength } = tree;
    const { heap } = workspace;
    const scale = (address: number, by: Float64Array, from: number, count: number): void => {
      heap.set(by.subarray(2 * from, 2 * (from + count)), this.factors / 8);
      kernels.scaleRows(address, count, 8 * panelLength, this.factors);
    };
    const load = (from: number, count: number, address: number): void => {
      const start = (i: number): number => address / 8 + i * panelLength;
      forRuns(secular.rows.subarray(from, from + count), (row, at, length) =>
        panels.forEach((panel, i) => copyRows(panel.rows, ROW * row, heap, start(i) + ROW * at, length)),
      );
      panels.forEach((_, i) => heap.fill(0, start(i) + ROW * count, start(i) + ROW * (count + 1)));
      scale(address, secular.conjugates, from, count);
    };
    const kind = panels[0].single ? 'singles' : 'doubles';
    const poles = secular.poles.subarray(0, secular.header[0]);
    yield* tree.prepare(team, poles, { kind, panels: panels.length, order, isReal, load });

    const held: (() => void)[] = [];
    const result = tree.target.rows / 8;
    for (const stretch of tree.stretches(team)) {
      for (let chunk = stretch.from; chunk < stretch.to; chunk++) {
        const [from, count] = [chunk * tree.chunk, tree.countOf(chunk)];
        for (const [values, address] of [
          [secular.origins, this.origins],
          [secular.offsets, this.offsets],
        ] as const) {
          heap.set(values.subarray(from, from + count), address / 8);
          heap[address / 8 + count] = values[from + count - 1];
        }
        yield* tree.sumOn(chunk, this.origins, this.offsets);
        scale(tree.target.rows, secular.factors, from, count);

        const rows = secular.rows.subarray(from, from + count);
        if (tree.isDoneWith(chunk, stretch)) {
          scatter(panels, rows, heap, result, panelLength);
        } else {
          const copy = new Float64Array(panels.length * ROW * count);
          panels.forEach((_, i) => copyRows(heap, result + i * panelLength, copy, i * ROW * count, count));
          held.push(() => scatter(panels, rows, copy, 0, ROW * count));
        }
      }
    }
    yield* team.meeting();
    for (const write of held) yield write();
  }
}
