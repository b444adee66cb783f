/**
 * The small matrices of the multipole method, and their products with the columns in hand. An expansion holds
 * values at `order` nodes of an interval, between which a rational function interpolates in barycentric form.
 */
import { add, madd, mul, sub, zero } from '../shared/simd';
import { all, cotangent, NARROW, nearOne, TINY } from './cotangent';
import {
  DOUBLES,
  LINE,
  PANEL_ROW,
  doublesByColumns,
  doublesByRows,
  singlesByColumns,
  singlesByRows,
  scalePanel,
  SINGLES,
  weightProduct,
  WEIGHTS,
} from './products';

export let kind: i32 = WEIGHTS;
export let order: usize = 0;
/** The bytes of one row of one panel, of one expansion of one panel, and of one expansion of all panels. */
export let rowBytes: usize = 0;
export let partBytes: usize = 0;
export let expansionBytes: usize = 0;
/** The bytes from the rows of one panel to those of the next. */
export let panelBytes: usize = 0;
let panels: usize = 0;
/** Lines of the nodes in [0, 1] and of their barycentric weights. */
let nodes: usize = 0;
let matrix: usize = 0;
let terms: usize = 0;
let points: usize = 0;

/** Says what the calls that follow work on. `scratch` holds 36 lines. */
export function configure(
  columns: i32,
  panelCount: usize,
  panelStride: usize,
  nodeCount: usize,
  table: usize,
  scratch: usize,
): void {
  kind = columns;
  panels = panelCount;
  panelBytes = panelStride;
  order = nodeCount;
  nodes = table;
  rowBytes = kind === WEIGHTS ? 8 : PANEL_ROW;
  partBytes = order * rowBytes;
  expansionBytes = panels * partBytes;
  matrix = scratch;
  terms = scratch + 16 * LINE;
  points = scratch + 32 * LINE;
}

/** C += A B with the matrix that was written last. The strides lead from panel to panel. */
export function multiply(
  m: usize,
  k: usize,
  B: usize,
  strideB: usize,
  C: usize,
  strideC: usize,
  byRows: bool,
): void {
  if (kind === WEIGHTS) return weightProduct(matrix, m, k, B, C, byRows);
  for (let panel: usize = 0; panel < panels; panel++, B += strideB, C += strideC) {
    if (kind === DOUBLES) {
      if (byRows) doublesByRows(matrix, m, k, B, C);
      else doublesByColumns(matrix, m, k, B, C);
    } else if (byRows) singlesByRows(matrix, m, k, B, C);
    else singlesByColumns(matrix, m, k, B, C);
  }
}

/** Multiplies row k of every panel by the k-th complex factor. */
export function scaleRows(rows: usize, count: usize, factors: usize): void {
  for (let panel: usize = 0; panel < panels; panel++, rows += panelBytes) {
    if (kind === DOUBLES) scalePanel<f64>(rows, count, factors);
    else scalePanel<f32>(rows, count, factors);
  }
}

// @inline
function storePair(at: usize, pair: v128, single: bool): void {
  if (single) v128.store64_lane(at, f32x4.demote_f64x2_zero(pair), 0);
  else v128.store(at, pair);
}

/** Line i takes the i-th interpolating function at the first `count` points. */
function writeInterpolation(count: usize): void {
  const single = kind === SINGLES;
  const first = nodes;
  const raw = terms;
  const end = order * LINE;
  for (let j: usize = 0; j < count * 8; j += 16) {
    const t = v128.load(points + j);
    let sum = zero();
    for (let line: usize = 0, node = first; line < end; line += 2 * LINE, node += 16) {
      // The tiny term keeps a point that falls on a node from dividing by zero. One division serves two nodes.
      const upper = add(sub(t, v128.load64_splat(node)), all(1e-100));
      const lower = add(sub(t, v128.load64_splat(node, 8)), all(1e-100));
      const inverse = f64x2.div(all(1), mul(upper, lower));
      const a = mul(mul(v128.load64_splat(node, LINE), lower), inverse);
      const b = mul(mul(v128.load64_splat(node, LINE + 8), upper), inverse);
      v128.store(raw + line + j, a);
      v128.store(raw + line + j, b, LINE);
      sum = add(sum, add(a, b));
    }
    v128.store(points + j, f64x2.div(all(1), sum));
  }
  for (let j: usize = 0; j < count * 8; j += 16) {
    const scale = v128.load(points + j);
    const to = matrix + (single ? j / 2 : j);
    for (let line: usize = 0; line < end; line += 2 * LINE) {
      storePair(to + line, mul(v128.load(raw + line + j), scale), single);
      storePair(to + line + LINE, mul(v128.load(raw + line + j, LINE), scale), single);
    }
  }
}

/** Interpolates from an interval to the phases base_j + offset_j. `offsets` may be 0, for none. */
export function interpolateAt(start: f64, width: f64, bases: usize, offsets: usize, count: usize): void {
  const scale = all(1 / width);
  for (let j: usize = 0; j < count * 8; j += 16) {
    const offset = offsets === 0 ? zero() : v128.load(offsets + j);
    v128.store(points + j, mul(add(sub(v128.load(bases + j), all(start)), offset), scale));
  }
  writeInterpolation(count);
}

/** Interpolates from an interval to the nodes of a part of it. */
export function interpolateToPart(width: f64, partStart: f64, partWidth: f64): void {
  for (let j: usize = 0; j < order * 8; j += 16)
    v128.store(points + j, madd(v128.load(nodes + j), all(partWidth / width), all(partStart / width)));
  writeInterpolation(order);
}

// @inline
function fillKernel(bases: usize, offsets: usize, m: usize, poles: usize, k: usize, wide: bool): void {
  const single = kind === SINGLES;
  const end = poles + k * 8;
  for (let j: usize = 0; j < m * 8; j += 16) {
    const base = v128.load(bases + j);
    const offset = v128.load(offsets + j);
    for (let pole = poles, to = matrix + (single ? j / 2 : j); pole < end; pole += 16, to += 2 * LINE) {
      storePair(to, cotangent(sub(base, v128.load64_splat(pole)), offset, wide), single);
      storePair(to + LINE, cotangent(sub(base, v128.load64_splat(pole, 8)), offset, wide), single);
    }
  }
}

/** The same where all distances are tiny. One division serves two poles. */
// @inline
function fillTinyKernel(bases: usize, offsets: usize, m: usize, poles: usize, k: usize, single: bool): void {
  const end = poles + k * 8;
  for (let j: usize = 0; j < m * 8; j += 16) {
    const base = v128.load(bases + j);
    const offset = v128.load(offsets + j);
    for (let pole = poles, to = matrix + (single ? j / 2 : j); pole < end; pole += 16, to += 2 * LINE) {
      const upper = add(sub(base, v128.load64_splat(pole)), offset);
      const lower = add(sub(base, v128.load64_splat(pole, 8)), offset);
      const inverse = f64x2.div(all(1), mul(upper, lower));
      storePair(to, mul(mul(nearOne(upper), lower), inverse), single);
      storePair(to + LINE, mul(mul(nearOne(lower), upper), inverse), single);
    }
  }
}

/** Line l takes the kernel from pole l to the m phases base_j + offset_j, none more than `span` from a pole. */
export function writeKernel(bases: usize, offsets: usize, m: usize, poles: usize, k: usize, span: f64): void {
  if (span < TINY && kind === SINGLES) fillTinyKernel(bases, offsets, m, poles, k, true);
  else if (span < TINY) fillTinyKernel(bases, offsets, m, poles, k, false);
  else if (span < NARROW) fillKernel(bases, offsets, m, poles, k, false);
  else fillKernel(bases, offsets, m, poles, k, true);
}

/** The kernel from the nodes of one interval to those of another, which starts `distance` further on. */
export function writeTranslation(distance: f64, targetWidth: f64, sourceWidth: f64): void {
  distance -= nearest(distance);
  for (let j: usize = 0; j < order * 8; j += 16) {
    v128.store(points + j, all(distance));
    v128.store(points + j, mul(v128.load(nodes + j), all(targetWidth)), LINE);
    v128.store(points + j, mul(v128.load(nodes + j), all(sourceWidth)), 2 * LINE);
  }
  const span = max(distance + targetWidth, sourceWidth - distance);
  writeKernel(points, points + LINE, order, points + 2 * LINE, order, span);
}

/** Sets every value of an expansion to iπ times the sum of the moments. */
export function writeConstant(moments: usize, local: usize): void {
  for (let at: usize = 0; at < expansionBytes; at += partBytes) {
    for (let column = at; column < at + PANEL_ROW; column += kind === DOUBLES ? 16 : 8) {
      let sum = zero();
      for (let i = column; i < at + partBytes; i += PANEL_ROW) {
        const from = moments + i;
        sum = add(sum, kind === DOUBLES ? v128.load(from) : f64x2.promote_low_f32x4(v128.load64_zero(from)));
      }
      const value = mul(v128.shuffle<f64>(sum, sum, 1, 0), f64x2(-Math.PI, Math.PI));
      for (let i = column; i < at + partBytes; i += PANEL_ROW) storePair(local + i, value, kind === SINGLES);
    }
  }
}
