/**
 * The first of two stages for a large real symmetric matrix: its reduction to a band of half-width 8 (Bischof, Lang and
 * Sun). Eight reflectors are applied at once, so all the work is in products of tiles, and each pass over the matrix
 * does eight times as much as in `shared/householder.ts`.
 *
 * A tile is 8 × 8 doubles by rows. The matrix is the tiles of its lower triangle, row after row, and those on the
 * diagonal are full. A panel is a column of tiles, and so has a row of 64 bytes for each row of the matrix.
 */
import { NEGLIGIBLE } from './shared/ql';
import { at, put } from './shared/rows';
import { madd, msub, zero } from './shared/simd';

const ROW: usize = 64;
const TILE: usize = 512;
/** So many tiles of a row stay in the first cache, beside those of the panels that meet them. */
const RUN: usize = 8;

/** C += Σ A B over `count` tiles of A and of B that follow each other. In A, `down` and `across` are steps in bytes. */
// @inline
function addProducts(C: usize, A: usize, B: usize, count: usize, down: usize, across: usize): void {
  const last = C + TILE;
  const end = B + count * TILE;
  do {
    let s0 = v128.load(C);
    let s1 = v128.load(C, 16);
    let s2 = v128.load(C, 32);
    let s3 = v128.load(C, 48);
    let t0 = v128.load(C, 64);
    let t1 = v128.load(C, 80);
    let t2 = v128.load(C, 96);
    let t3 = v128.load(C, 112);
    let a = A;
    let b = B;
    do {
      const next = b + TILE;
      do {
        const upper = v128.load64_splat(a);
        const lower = down === ROW ? v128.load64_splat(a, ROW) : v128.load64_splat(a, 8);
        let x = v128.load(b);
        s0 = madd(upper, x, s0);
        t0 = madd(lower, x, t0);
        x = v128.load(b, 16);
        s1 = madd(upper, x, s1);
        t1 = madd(lower, x, t1);
        x = v128.load(b, 32);
        s2 = madd(upper, x, s2);
        t2 = madd(lower, x, t2);
        x = v128.load(b, 48);
        s3 = madd(upper, x, s3);
        t3 = madd(lower, x, t3);
        a += across;
        b += ROW;
      } while (b < next);
      a += TILE - 8 * across;
    } while (b < end);
    v128.store(C, s0);
    v128.store(C, s1, 16);
    v128.store(C, s2, 32);
    v128.store(C, s3, 48);
    v128.store(C, t0, 64);
    v128.store(C, t1, 80);
    v128.store(C, t2, 96);
    v128.store(C, t3, 112);
    A += 2 * down;
    C += 2 * ROW;
  } while (C < last);
}

/** C += Σ A B. It is exported so that the compiler does not inline it, which would spill registers. */
export function addProduct(C: usize, A: usize, B: usize, count: usize): void {
  addProducts(C, A, B, count, ROW, 8);
}

/** C += Σ Aᵀ B */
export function addTransposedProduct(C: usize, A: usize, B: usize, count: usize): void {
  addProducts(C, A, B, count, 8, ROW);
}

function transpose(to: usize, from: usize, factor: f64): void {
  for (let r: usize = 0; r < 8; r++)
    for (let c: usize = 0; c < 8; c++) put(to, 8 * c + r, factor * at(from, 8 * r + c));
}

/** Entry (i, j) of the band, in the first lane of the layout of `reduceBandColumn`. */
// @inline
function setBand(band: usize, i: usize, j: usize, value: f64): void {
  put(band, 2 * (15 * j + i), value);
}

/**
 * Turns the panel V, a transposed row of tiles left of the diagonal, into eight reflectors that clear it outside the
 * band, the last column first. Their product is 1 − V T Vᵀ. `sums` is a row.
 */
function factorize(V: usize, rows: usize, T: usize, band: usize, sums: usize): void {
  memory.fill(T, 0, TILE);
  for (let r: usize = 8; r-- > 0;) {
    const pivot = V + (rows - 8 + r) * ROW;
    let s0 = zero();
    let s1 = zero();
    let s2 = zero();
    let s3 = zero();
    for (let row = V; row <= pivot; row += ROW) {
      const x = v128.load64_splat(row + r * 8);
      s0 = madd(x, v128.load(row), s0);
      s1 = madd(x, v128.load(row, 16), s1);
      s2 = madd(x, v128.load(row, 32), s2);
      s3 = madd(x, v128.load(row, 48), s3);
    }
    v128.store(sums, s0);
    v128.store(sums, s1, 16);
    v128.store(sums, s2, 32);
    v128.store(sums, s3, 48);
    const squares = at(sums, r);
    const head = at(pivot, r);
    const beta = -copysign(sqrt(squares), head);
    const tau = squares > NEGLIGIBLE ? 1 / (squares - head * beta) : 0;
    // Now τ times the product of v with each column.
    for (let c: usize = 0; c < 8; c++) put(sums, c, tau * (at(sums, c) - beta * at(pivot, c)));
    put(pivot, r, head - beta);
    put(T, 9 * r, tau);
    setBand(band, rows + r, rows - 8 + r, beta);
    for (let c = r + 1; c < 8; c++) {
      setBand(band, rows + r, rows - 8 + c, at(pivot + (c - r) * ROW, r));
      put(pivot + (c - r) * ROW, r, 0);
      let sum: f64 = 0;
      for (let d = r + 1; d <= c; d++) sum -= at(T, 8 * c + d) * at(sums, d);
      put(T, 8 * c + r, sum);
    }
    for (let c = r; c < 8; c++) put(sums, c, 0);
    for (let row = V; row <= pivot; row += ROW) {
      const x = v128.load64_splat(row + r * 8);
      v128.store(row, msub(x, v128.load(sums), v128.load(row)));
      v128.store(row, msub(x, v128.load(sums, 16), v128.load(row, 16)), 16);
      v128.store(row, msub(x, v128.load(sums, 32), v128.load(row, 32)), 32);
      v128.store(row, msub(x, v128.load(sums, 48), v128.load(row, 48)), 48);
    }
  }
}

/**
 * Moves row `last` of the m rows of tiles to the band, and must be called from the last row down to row 0. `work`
 * holds 6 m + 3 tiles, which are zero at first. Between calls it holds the update A −= V Wᵀ + W Vᵀ that is still owed.
 */
export function reduceTiles(matrix: usize, m: usize, last: usize, band: usize, work: usize): void {
  // For each row of tiles, `left` has V and W, and `right` has −Wᵀ and −Vᵀ.
  const left = work;
  const right = left + 2 * m * TILE;
  const V = right + 2 * m * TILE;
  const Y = V + m * TILE;
  const T = Y + m * TILE;
  const S = T + TILE;
  const half = S + TILE;
  const size = last * TILE;

  const own = matrix + ((last * (last + 1)) / 2) * TILE;
  for (let j: usize = 0; j <= size; j += TILE) addProduct(own + j, left + 2 * size, right + 2 * j, 2);
  for (let r: usize = 0; r < 8; r++)
    for (let c: usize = 0; c <= r; c++) setBand(band, 8 * last + r, 8 * last + c, at(own + size, 8 * r + c));
  if (last === 0) return;
  for (let j: usize = 0; j < size; j += TILE) transpose(V + j, own + j, 1);
  factorize(V, 8 * last, T, band, S);

  // One pass pays the update, and finds Y = A V.
  memory.fill(Y, 0, size);
  for (let i: usize = 0, row = matrix; i < size; i += TILE, row += i) {
    for (let from: usize = 0; from <= i; from += RUN * TILE) {
      const to = min(from + RUN * TILE, i + TILE);
      for (let j = from; j < to; j += TILE) {
        addProduct(row + j, left + 2 * i, right + 2 * j, 2);
        if (j < i) addTransposedProduct(Y + j, row + j, V + i, 1);
      }
      addProduct(Y + i, row + from, V + from, (to - from) / TILE);
    }
  }

  // W = Y T − V (Tᵀ Vᵀ Y T)/2
  memory.fill(left, 0, 2 * size);
  memory.fill(S, 0, 2 * TILE);
  for (let j: usize = 0; j < size; j += TILE) {
    addProduct(left + 2 * j + TILE, Y + j, T, 1);
    addTransposedProduct(S, V + j, left + 2 * j + TILE, 1);
  }
  addTransposedProduct(half, T, S, 1);
  transpose(S, half, -0.5);
  for (let j: usize = 0; j < size; j += TILE) {
    addProduct(left + 2 * j + TILE, V + j, S, 1);
    memory.copy(left + 2 * j, V + j, TILE);
    transpose(right + 2 * j, left + 2 * j + TILE, -1);
    transpose(right + 2 * j + TILE, V + j, -1);
  }
}
