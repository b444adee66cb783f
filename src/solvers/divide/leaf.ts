/**
 * The eigenphases of a short closed segment U = D B, and given vectors in its eigenbasis.
 *
 * The eigenvectors are those of the Hermitian part of e^{−iα} U, whose eigenvalues are cos(φ − α). If probes show that
 * levels on either side of α stay mixed, another α is tried.
 */
import { phaseFactors, TWO_PI, type ComplexVector } from '../../numerics/complex.js';
import {
  allocateTriangle,
  columnAt,
  diagonalize,
  hermitianKernels,
  writeVector,
} from '../../numerics/linalg/hermitian.js';
import { combination } from '../../numerics/linalg/orthogonal.js';
import { seededRandom } from '../../numerics/random.js';
import { stepsOf, type Steps } from '../../wasm/team.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { Closed } from './closed.js';
import { place, ROW, widthOf, type Panel, type PanelShape, type Segment } from './layout.js';
import { Probed, STRIP } from './probes.js';

/** An α fails if it lies close to a level, or midway between two. Eight do not all fail. */
const ATTEMPTS = 8;
/** The misfit of a probe that is allowed: some dozen times what rounding usually leaves. */
const allowedMisfit = (n: number): number => 5e-16 * Math.max(100, n) ** 2;
/** Steps of the golden mean keep the angles α of neighbouring leaves, and of a leaf's attempts, far apart. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A leaf's place on the ring. */
export interface LeafInput {
  readonly kick: Float64Array;
  /** The caller's vectors on its sites. */
  readonly vectors: readonly ComplexVector[];
  /** Sets the α that are tried. Leaves take different ones, so that their rounding errors do not add up. */
  readonly position: number;
}

/** Solves the leaves that share one closed matrix. */
export class LeafSolver {
  private readonly n: number;
  private readonly matrix: number;
  private readonly probes: readonly ComplexVector[];
  private readonly images: readonly ComplexVector[];

  constructor(
    private readonly workspace: Workspace,
    private readonly closed: Closed,
    private readonly shapes: {
      readonly ends: readonly PanelShape[];
      readonly carried: readonly PanelShape[];
    },
  ) {
    const n = (this.n = closed.columns.length);
    this.matrix = workspace.allocate(2 * n * n);
    closed.columns.forEach((column, l) =>
      writeVector(workspace.heap, this.matrix / 8 + 2 * n * l, column, 2),
    );
    const random = seededRandom(n);
    this.probes = Array.from({ length: STRIP }, () => phaseFactors(new Float64Array(n).map(random), 1));
    this.images = this.probes.map((probe) => combination(closed.columns, probe));
  }

  *solve(segment: Segment, { kick, vectors, position }: LeafInput): Steps {
    const { workspace, n, closed, shapes } = this;
    const given = [...this.probes, ...this.images, ...closed.first, ...closed.last, ...vectors];
    const count = Math.ceil(given.length / STRIP);
    const strips = workspace.allocate(count * n * ROW);
    for (
      let attempt = 1, misfit = Infinity;
      attempt <= ATTEMPTS && !(misfit <= allowedMisfit(n));
      attempt++
    ) {
      const alpha = ((position + attempt) * GOLDEN) % 1;
      const D = phaseFactors(
        kick.map((turns) => turns + alpha),
        -1,
      );
      const kicked = (x: ComplexVector): ComplexVector => ({
        re: x.re.map((re, k) => re * D.re[k] - x.im[k] * D.im[k]),
        im: x.im.map((im, k) => im * D.re[k] + x.re[k] * D.im[k]),
      });
      given.forEach((x, j) =>
        writeVector(workspace.heap, columnAt(strips, n, j), j >= STRIP && j < 2 * STRIP ? kicked(x) : x),
      );
      const cosines = yield* this.diagonalize(D, strips, count);
      const probed = new Probed(workspace.doubles(strips, count * n * ROW), cosines);
      probed.partOpposites();
      segment.low.fill(0);
      misfit = 0;
      cosines.forEach((cos, k) => {
        const turns = alpha + Math.atan2(probed.sineOf(k), cos) / TWO_PI;
        place(segment, k, 0, turns - Math.floor(turns));
        misfit = Math.max(misfit, probed.misfitOf(k));
      });
    }
    segment.order.forEach((_, k) => (segment.order[k] = k));
    segment.order.sort((j, k) => segment.high[j] - segment.high[k]);

    const read = (panels: readonly Panel[], held: readonly PanelShape[], base: number, count: number): void =>
      panels.forEach(({ values, single }, i) => {
        const [{ heap }, stride, { first }] = [workspace, 2 * widthOf(single), held[i]];
        values.fill(0);
        for (let c = 0; c < Math.min(held[i].count, count - first); c++) {
          for (
            let to = 2 * c, at = columnAt(strips, n, base + first + c);
            to < values.length;
            to += stride, at += ROW
          ) {
            values[to] = heap[at];
            values[to + 1] = heap[at + 1];
          }
        }
      });
    const [atFirst, atLast] = [closed.first.length, closed.last.length];
    read(segment.first, shapes.ends, 2 * STRIP, atFirst);
    read(segment.last, shapes.ends, 2 * STRIP + atFirst, atLast);
    read(segment.carried, shapes.carried, 2 * STRIP + atFirst + atLast, vectors.length);
    workspace.release(strips);
  }

  /** The eigenvalues of the Hermitian part of D B. The strips go to its eigenbasis. */
  private *diagonalize(D: ComplexVector, strips: number, count: number): Steps<Float64Array> {
    const { workspace, n } = this;
    const kick = workspace.allocate(2 * n);
    const triangle = allocateTriangle(workspace, n, false);
    writeVector(workspace.heap, kick / 8, D, 2);
    hermitianKernels(workspace).writeHermitianPart(this.matrix, kick, n, triangle.re, triangle.im);
    const cosines = yield* stepsOf(diagonalize(workspace, triangle, strips, count));
    workspace.release(kick);
    return cosines;
  }
}
