/** Eigenvalues and right eigenvectors of a small complex matrix without any symmetry, by its Schur form. */
import type { Task } from '../../base/task.js';
import { complexZeros, type ComplexVector } from '../complex.js';

export interface Eigenpair {
  readonly re: number;
  readonly im: number;
  /** Of norm 1. */
  readonly vector: ComplexVector;
}

const SWEEPS_PER_EIGENVALUE = 60;
/** Every so many sweeps without progress, an arbitrary shift breaks a cycle. */
const ODD_SHIFT_EVERY = 10;
const RESCALE_ABOVE = 1e100;

/** (x, y) ← (c x + s y, c y − s* x) for `count` pairs of entries, `stride` apart. */
function rotate(
  { re, im }: ComplexVector,
  x: number,
  y: number,
  stride: number,
  count: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  for (let i = 0; i < count; i++, x += stride, y += stride) {
    const xRe = re[x];
    const xIm = im[x];
    const yRe = re[y];
    const yIm = im[y];
    re[x] = c * xRe + sRe * yRe - sIm * yIm;
    im[x] = c * xIm + sRe * yIm + sIm * yRe;
    re[y] = c * yRe - sRe * xRe - sIm * xIm;
    im[y] = c * yIm - sRe * xIm + sIm * xRe;
  }
}

/** Holds A = Z T Z†, with T by rows and Z by columns, while rotations make T triangular. */
class Schur {
  private readonly basis: ComplexVector;

  constructor(
    private readonly t: ComplexVector,
    private readonly n: number,
  ) {
    this.basis = complexZeros(n * n);
    for (let i = 0; i < n; i++) this.basis.re[i * n + i] = 1;
  }

  /** Applies to the indices i and i + 1 the rotation that takes (f, g) to (·, 0), outside known zeros. */
  private turn(
    i: number,
    fRe: number,
    fIm: number,
    gRe: number,
    gIm: number,
    column: number,
    rows: number,
  ): void {
    const { t, n } = this;
    const f = Math.sqrt(fRe * fRe + fIm * fIm);
    const norm = Math.sqrt(f * f + gRe * gRe + gIm * gIm);
    if (norm === 0) return;
    const phaseRe = f === 0 ? 1 : fRe / f;
    const phaseIm = f === 0 ? 0 : fIm / f;
    const c = f / norm;
    const sRe = (phaseRe * gRe + phaseIm * gIm) / norm;
    const sIm = (phaseIm * gRe - phaseRe * gIm) / norm;
    rotate(t, i * n + column, (i + 1) * n + column, 1, n - column, c, sRe, sIm);
    rotate(t, i, i + 1, n, rows, c, sRe, -sIm);
    rotate(this.basis, i * n, (i + 1) * n, 1, n, c, sRe, -sIm);
  }

  /** Removes the entry (i + 1, column) with the one above it. */
  private annihilate(i: number, column: number, rows: number): void {
    const { re, im } = this.t;
    const above = i * this.n + column;
    const below = above + this.n;
    this.turn(i, re[above], im[above], re[below], im[below], column, rows);
    re[below] = im[below] = 0;
  }

  /** Brings one column to Hessenberg form. */
  reduce(column: number): void {
    for (let i = this.n - 2; i > column; i--) this.annihilate(i, column, this.n);
  }

  /** The first row of the unreduced block that ends in the row `last`. The matrix has a norm near 1. */
  private blockStart(last: number): number {
    const { re, im } = this.t;
    for (let i = last; i > 0; i--) {
      const at = i * this.n + i - 1;
      if (Math.abs(re[at]) + Math.abs(im[at]) < Number.EPSILON) {
        re[at] = im[at] = 0;
        return i;
      }
    }
    return 0;
  }

  /** Wilkinson's shift: the eigenvalue of the block's last 2 × 2 corner that is nearer its last entry. */
  private shift(last: number): readonly [number, number] {
    const { re, im } = this.t;
    const d = last * this.n + last;
    const b = d - this.n;
    const halfRe = (re[b - 1] - re[d]) / 2;
    const halfIm = (im[b - 1] - im[d]) / 2;
    const squareRe = halfRe * halfRe - halfIm * halfIm + re[b] * re[d - 1] - im[b] * im[d - 1];
    const squareIm = 2 * halfRe * halfIm + re[b] * im[d - 1] + im[b] * re[d - 1];
    const size = Math.sqrt(Math.hypot(squareRe, squareIm));
    const angle = Math.atan2(squareIm, squareRe) / 2;
    const root = halfRe * Math.cos(angle) + halfIm * Math.sin(angle) < 0 ? -size : size;
    return [re[d] + halfRe - root * Math.cos(angle), im[d] + halfIm - root * Math.sin(angle)];
  }

  /** Makes QR sweeps until the entry (last, last) is an eigenvalue. Tells whether they converged. */
  deflate(last: number): boolean {
    const { re, im } = this.t;
    for (let sweep = 1; sweep <= SWEEPS_PER_EIGENVALUE; sweep++) {
      const first = this.blockStart(last);
      if (first === last) return true;
      const shift = this.shift(last);
      const odd =
        sweep % ODD_SHIFT_EVERY === 0 ? re[last * this.n + last - 1] + im[last * this.n + last - 1] : 0;
      const top = first * this.n + first;
      const fRe = re[top] - shift[0] - odd;
      const fIm = im[top] - shift[1] - odd / 2;
      this.turn(first, fRe, fIm, re[top + this.n], im[top + this.n], first, Math.min(first + 2, last) + 1);
      for (let i = first + 1; i < last; i++) this.annihilate(i, i - 1, Math.min(i + 2, last) + 1);
    }
    return false;
  }

  /** Solves (T − T_kk) x = 0 upward from x_k = 1. */
  private triangularVector(k: number): ComplexVector {
    const { n } = this;
    const { re, im } = this.t;
    const x = complexZeros(k + 1);
    x.re[k] = 1;
    for (let i = k - 1; i >= 0; i--) {
      let sumRe = 0;
      let sumIm = 0;
      for (let j = i + 1; j <= k; j++) {
        sumRe += re[i * n + j] * x.re[j] - im[i * n + j] * x.im[j];
        sumIm += re[i * n + j] * x.im[j] + im[i * n + j] * x.re[j];
      }
      let gapRe = re[k * n + k] - re[i * n + i];
      const gapIm = im[k * n + k] - im[i * n + i];
      if (Math.abs(gapRe) + Math.abs(gapIm) < Number.EPSILON) gapRe = Number.EPSILON;
      const square = gapRe * gapRe + gapIm * gapIm;
      x.re[i] = (sumRe * gapRe + sumIm * gapIm) / square;
      x.im[i] = (sumIm * gapRe - sumRe * gapIm) / square;
      if (Math.abs(x.re[i]) + Math.abs(x.im[i]) > RESCALE_ABOVE) normalize(x);
    }
    return normalize(x);
  }

  eigenpair(k: number): Eigenpair {
    const { n, basis } = this;
    const x = this.triangularVector(k);
    const { re, im } = complexZeros(n);
    for (let j = 0; j <= k; j++) {
      for (let i = 0; i < n; i++) {
        re[i] += basis.re[j * n + i] * x.re[j] - basis.im[j * n + i] * x.im[j];
        im[i] += basis.re[j * n + i] * x.im[j] + basis.im[j * n + i] * x.re[j];
      }
    }
    return { re: this.t.re[k * n + k], im: this.t.im[k * n + k], vector: { re, im } };
  }
}

function normalize(x: ComplexVector): ComplexVector {
  let square = 0;
  for (let i = 0; i < x.re.length; i++) square += x.re[i] * x.re[i] + x.im[i] * x.im[i];
  const scale = 1 / Math.sqrt(square);
  for (let i = 0; i < x.re.length; i++) {
    x.re[i] *= scale;
    x.im[i] *= scale;
  }
  return x;
}

/**
 * All eigenpairs of an n × n matrix of norm near 1, stored by rows, which is overwritten. It gives
 * undefined if the QR iteration does not converge.
 */
export function* complexEigenpairs(matrix: ComplexVector, n: number): Task<Eigenpair[] | undefined> {
  const schur = new Schur(matrix, n);
  for (let column = 0; column < n - 2; column++) {
    schur.reduce(column);
    yield column / (3 * n);
  }
  for (let last = n - 1; last > 0; last--) {
    if (!schur.deflate(last)) return undefined;
    yield (2 - last / n) / 3;
  }
  const pairs: Eigenpair[] = [];
  for (let k = 0; k < n; k++) {
    pairs.push(schur.eigenpair(k));
    yield (2 + k / n) / 3;
  }
  return pairs;
}
