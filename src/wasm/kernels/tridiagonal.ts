/**
 * Eigenvalues of real symmetric matrices. The reductions to tridiagonal form work on two matrices at
 * once, one in each lane, so an entry takes 16 bytes: a complex matrix is its real and imaginary part. On small
 * matrices that is 1.2 to 3 times as fast as two reductions by `shared/householder.ts`.
 */
import { NEGLIGIBLE } from './shared/ql';
import { add, madd, msub, mul, sub, zero } from './shared/simd';

export { tridiagonalEigenvalues } from './shared/ql';

/** Squares n entries, as the QL iteration takes its off-diagonal. */
export function square(x: usize, n: usize): void {
  for (const end = x + n * 16; x < end; x += 16) v128.store(x, mul(v128.load(x), v128.load(x)));
}

/**
 * Turns x, of the given length in bytes, into v with (1 − v vᵀ) x = β e, where e is the unit vector at
 * the byte offset `pivot`. Returns β.
 */
function reflector(x: usize, bytes: usize, pivot: usize): v128 {
  let squares = zero();
  for (let j: usize = 0; j < bytes; j += 16) squares = madd(v128.load(x + j), v128.load(x + j), squares);
  const head = v128.load(x + pivot);
  const beta = f64x2.neg(v128.or(f64x2.sqrt(squares), v128.and(head, f64x2.splat(-0.0))));
  const inverse = f64x2.div(f64x2.splat(1), f64x2.sqrt(msub(head, beta, squares)));
  const scale = v128.and(inverse, f64x2.gt(squares, f64x2.splat(NEGLIGIBLE)));
  v128.store(x + pivot, sub(head, beta));
  for (let j: usize = 0; j < bytes; j += 16) v128.store(x + j, mul(v128.load(x + j), scale));
  return beta;
}

// @inline
function dot(x: usize, y: usize, bytes: usize): v128 {
  let even = zero();
  let odd = zero();
  let j: usize = 0;
  for (; j + 16 < bytes; j += 32) {
    even = madd(v128.load(x + j), v128.load(y + j), even);
    odd = madd(v128.load(x + j, 16), v128.load(y + j, 16), odd);
  }
  if (j < bytes) even = madd(v128.load(x + j), v128.load(y + j), even);
  return add(even, odd);
}

/** y −= a x */
// @inline
function subtract(y: usize, a: v128, x: usize, bytes: usize): void {
  for (let j: usize = 0; j < bytes; j += 16) v128.store(y + j, msub(a, v128.load(x + j), v128.load(y + j)));
}

// @inline
function packedRow(matrix: usize, i: usize): usize {
  return matrix + i * (i + 1) * 8;
}

/**
 * `work` holds four numbers for each column: u and w, the update A −= u wᵀ + w uᵀ still owed from the
 * last step; v, this step's reflector; and y, where A v gathers. This pays the update on a row, from the
 * byte offset `from` to the diagonal, and adds its share to y. `sum` is the row's product so far.
 */
// @inline
function finishRow(row: usize, work: usize, i: usize, from: usize, sum: v128): void {
  const own = work + i * 64;
  const u = v128.load(own);
  const w = v128.load(own, 16);
  const v = v128.load(own, 32);
  let at = row + from;
  for (let column = work + from * 4; column < own; column += 64, at += 16) {
    const a = msub(u, v128.load(column, 16), msub(w, v128.load(column), v128.load(at)));
    v128.store(at, a);
    sum = madd(a, v128.load(column, 32), sum);
    v128.store(column, madd(a, v, v128.load(column, 48)), 48);
  }
  const diagonal = msub(add(u, u), w, v128.load(at));
  v128.store(at, diagonal);
  v128.store(own, madd(diagonal, v, sum), 48);
}

/** As `finishRow`, for the rows i and i + 1, which share their loads. */
function sweepTwoRows(matrix: usize, work: usize, i: usize): void {
  const first = packedRow(matrix, i);
  const second = packedRow(matrix, i + 1);
  const own = work + i * 64;
  const u0 = v128.load(own);
  const w0 = v128.load(own, 16);
  const v0 = v128.load(own, 32);
  const u1 = v128.load(own, 64);
  const w1 = v128.load(own, 80);
  const v1 = v128.load(own, 96);
  let sum0 = zero();
  let sum1 = zero();
  for (let column = work, at0 = first, at1 = second; column < own; column += 64, at0 += 16, at1 += 16) {
    const u = v128.load(column);
    const w = v128.load(column, 16);
    const a0 = msub(u0, w, msub(w0, u, v128.load(at0)));
    const a1 = msub(u1, w, msub(w1, u, v128.load(at1)));
    v128.store(at0, a0);
    v128.store(at1, a1);
    const v = v128.load(column, 32);
    sum0 = madd(a0, v, sum0);
    sum1 = madd(a1, v, sum1);
    v128.store(column, madd(a1, v1, madd(a0, v0, v128.load(column, 48))), 48);
  }
  finishRow(first, work, i, i * 16, sum0);
  finishRow(second, work, i + 1, i * 16, sum1);
}

/**
 * Householder's reduction of a packed lower triangle, for the rows `from` − 1 down to `to`. One pass
 * over the matrix both applies a reflector and multiplies by the next. `work` is 64 n bytes, zero at first.
 */
export function reduceDense(
  matrix: usize,
  work: usize,
  diagonal: usize,
  offDiagonal: usize,
  from: i32,
  to: i32,
): void {
  for (let step = from - 1; step >= to; step--) {
    const i = step as usize;
    const row = packedRow(matrix, i);
    const u = v128.load(work + i * 64);
    const w = v128.load(work + i * 64, 16);
    for (let j: usize = 0; j <= i; j++) {
      const column = work + j * 64;
      v128.store(
        row + j * 16,
        msub(u, v128.load(column, 16), msub(w, v128.load(column), v128.load(row + j * 16))),
      );
    }
    v128.store(diagonal + i * 16, v128.load(row + i * 16));
    if (i === 0) return;
    v128.store(offDiagonal + (i - 1) * 16, reflector(row, i * 16, (i - 1) * 16));
    for (let j: usize = 0; j < i; j++) v128.store(work + j * 64, v128.load(row + j * 16), 32);

    if (i & 1) finishRow(matrix, work, 0, 0, zero());
    for (let j: usize = i & 1; j < i; j += 2) sweepTwoRows(matrix, work, j);

    const end = work + i * 64;
    let half = zero();
    for (let at = work; at < end; at += 64) half = madd(v128.load(at, 32), v128.load(at, 48), half);
    half = mul(half, f64x2.splat(0.5));
    for (let at = work; at < end; at += 64) {
      const v = v128.load(at, 32);
      v128.store(at, v);
      v128.store(at, msub(half, v, v128.load(at, 48)), 16);
    }
  }
}

/** A ← (1 − v vᵀ) A (1 − v vᵀ) on a lower triangle whose columns lie `step` bytes apart. */
function reflectBothSides(block: usize, step: usize, bytes: usize, v: usize, y: usize): void {
  memory.fill(y, 0, bytes);
  for (let j: usize = 0, column = block; j < bytes; j += 16, column += step) {
    const vj = v128.load(v + j);
    let sum = madd(v128.load(column + j), vj, v128.load(y + j));
    for (let i = j + 16; i < bytes; i += 16) {
      const a = v128.load(column + i);
      sum = madd(a, v128.load(v + i), sum);
      v128.store(y + i, madd(a, vj, v128.load(y + i)));
    }
    v128.store(y + j, sum);
  }
  subtract(y, mul(dot(v, y, bytes), f64x2.splat(0.5)), v, bytes);
  for (let j: usize = 0, column = block; j < bytes; j += 16, column += step) {
    const vj = v128.load(v + j);
    const yj = v128.load(y + j);
    for (let i = j; i < bytes; i += 16) {
      v128.store(column + i, msub(vj, v128.load(y + i), msub(yj, v128.load(v + i), v128.load(column + i))));
    }
  }
}

/** Moves a column's reflector to v, and leaves β and zeros in its place. */
function annihilate(column: usize, bytes: usize, v: usize): void {
  memory.copy(v, column, bytes);
  memory.fill(column, 0, bytes);
  v128.store(column, reflector(v, bytes, 0));
}

/**
 * Clears column j of a band matrix below the subdiagonal, and chases the bulge off the end (Murata and
 * Horikoshi; Lang). Entry (i, j), i ≥ j, is number 2 b j + i − j: the bulge needs b rows more than the
 * half-bandwidth b. `work` is 48 b bytes.
 */
export function reduceBandColumn(band: usize, n: usize, b: usize, j: usize, work: usize): void {
  const step = (2 * b - 1) * 16;
  const y = work;
  let v = work + b * 16;
  let next = work + b * 32;
  let top = j + 1;
  let size = min(b, n - top);
  annihilate(band + j * step + top * 16, size * 16, v);
  for (;;) {
    reflectBothSides(band + top * (step + 16), step, size * 16, v, y);
    const rows = min(b, n - top - size);
    if (rows === 0) return;
    const block = band + top * step + (top + size) * 16;
    const bytes = rows * 16;
    memory.fill(y, 0, bytes);
    for (let k: usize = 0; k < size; k++)
      subtract(y, f64x2.neg(v128.load(v + k * 16)), block + k * step, bytes);
    subtract(block, v128.load(v), y, bytes);
    annihilate(block, bytes, next);
    for (let k: usize = 1; k < size; k++) {
      const column = block + k * step;
      subtract(column, v128.load(v + k * 16), y, bytes);
      subtract(column, dot(next, column, bytes), next, bytes);
    }
    const used = v;
    v = next;
    next = used;
    top += size;
    size = rows;
  }
}
