/**
 * The roots of Σ w_k π cot(π(μ − φ_k)) = target, two at a time. Root j lies between the poles j − 1 and j, and is
 * kept as the nearer of the two, its origin, and an offset.
 */
import { add, madd, msub, mul, sub, zero } from '../shared/simd';
import { all, cotangent, PI_SQUARED, smoothPart } from './cotangent';

/** A record of near poles: the address of the next record, the end of its own pairs (φ, w), and these fields. */
export const RECORD_END: usize = 4;
export const RECORD_IS_WIDE: usize = 8;
export const RECORD_PAIRS: usize = 16;

const MAX_STEPS = 100;

// @inline
function choose(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}

/**
 * The first zero of w/d + r0 − r1 h/(1 − q h), h = d − d0, on the side of the origin that `side` gives. It returns
 * |d|. The model keeps the origin's pole exact, and matches two derivatives of the rest.
 */
// @inline
function modelZero(w: v128, r0: v128, r1: v128, q: v128, d0: v128, side: v128): v128 {
  const u = madd(q, d0, all(1));
  const a = madd(r0, q, r1);
  const b = mul(side, msub(w, q, madd(r0, u, mul(r1, d0))));
  const c = mul(w, u);
  const sum = add(f64x2.abs(b), f64x2.sqrt(f64x2.abs(madd(mul(a, c), all(4), mul(b, b)))));
  const isFalling = f64x2.le(b, zero());
  return f64x2.div(choose(isFalling, add(c, c), sum), choose(isFalling, sum, add(a, a)));
}

/** Writes Σ w c, Σ w c² and Σ w c³ over the near poles but the origin, for the kernel's values c. */
function sumNear(record: usize, origin: v128, offset: v128, sums: usize): void {
  let s1 = zero();
  let s2 = zero();
  let s3 = zero();
  for (; record !== 0; record = load<u32>(record)) {
    const end = load<u32>(record, RECORD_END) as usize;
    let at = record + RECORD_PAIRS;
    if (load<u32>(record, RECORD_IS_WIDE) !== 0) {
      for (; at < end; at += 16) {
        const distance = sub(origin, v128.load64_splat(at));
        const c = cotangent(distance, offset, true);
        const term = mul(v128.andnot(v128.load64_splat(at, 8), f64x2.eq(distance, zero())), c);
        s1 = add(s1, term);
        s2 = madd(term, c, s2);
        s3 = madd(mul(term, c), c, s3);
      }
    }
    for (; at < end; at += 16) {
      const distance = sub(origin, v128.load64_splat(at));
      const c = cotangent(distance, offset, false);
      const term = mul(v128.andnot(v128.load64_splat(at, 8), f64x2.eq(distance, zero())), c);
      s1 = add(s1, term);
      s2 = madd(term, c, s2);
      s3 = madd(mul(term, c), c, s3);
    }
  }
  v128.store(sums, s1);
  v128.store(sums, s2, 16);
  v128.store(sums, s3, 32);
}

/** Writes a Chebyshev series at t, its derivative, and half its second derivative. */
function sumFar(series: usize, terms: usize, t: v128, sums: usize): void {
  const twice = add(t, t);
  let b1 = zero();
  let b2 = zero();
  let d1 = zero();
  let d2 = zero();
  let e1 = zero();
  let e2 = zero();
  for (let at = series + (terms - 1) * 8; at > series; at -= 8) {
    const e0 = madd(twice, e1, sub(add(d1, d1), e2));
    const d0 = madd(twice, d1, sub(add(b1, b1), d2));
    const b0 = madd(twice, b1, sub(v128.load64_splat(at), b2));
    e2 = e1;
    e1 = e0;
    d2 = d1;
    d1 = d0;
    b2 = b1;
    b1 = b0;
  }
  v128.store(sums, madd(t, b1, sub(v128.load64_splat(series), b2)));
  v128.store(sums, madd(t, d1, sub(b1, d2)), 16);
  v128.store(sums, madd(t, e1, sub(d1, e2)), 32);
}

let target: f64 = 0;
let tolerance: f64 = 0;
let sums: usize = 0;

/** Sets the equation's right side, and the relative error of a slope. `scratch` holds 12 doubles. */
export function setEquation(value: f64, slopeError: f64, scratch: usize): void {
  target = value;
  tolerance = slopeError;
  sums = scratch;
}

/**
 * Solves for the roots between three edges that follow each other, whose weights are at `weights`. The far poles
 * are a Chebyshev series on the interval from `start`. It writes origins, offsets and slopes Σ w (π² + c²).
 */
export function solvePair(
  edges: usize,
  weights: usize,
  records: usize,
  nearWeight: f64,
  series: usize,
  terms: usize,
  start: f64,
  width: f64,
  origins: usize,
  offsets: usize,
  slopes: usize,
): void {
  // An odd count is padded with a copy of its last pole, and that lane repeats the other.
  const isPadded = load<f64>(edges, 8) === load<f64>(edges, 16);
  const below = isPadded ? v128.load64_splat(edges) : v128.load(edges);
  const above = v128.load(edges, 8);
  const weightBelow = isPadded ? v128.load64_splat(weights) : v128.load(weights);
  const weightAbove = isPadded ? v128.load64_splat(weights, 8) : v128.load(weights, 8);
  const gap = sub(above, below);
  const farthest = f64x2.pmin(mul(gap, all(0.6)), all(0.5));
  const stretch = all(2 / width);

  // The first guess takes the two poles of the gap alone.
  let isAbove = f64x2.gt(sub(weightBelow, weightAbove), mul(gap, all(target / 2)));
  const firstSide = choose(isAbove, all(-1), all(1));
  const inverse = f64x2.div(firstSide, gap);
  const pull = mul(choose(isAbove, weightBelow, weightAbove), inverse);
  const own = choose(isAbove, weightAbove, weightBelow);
  let x = modelZero(own, sub(all(-target), pull), mul(pull, inverse), inverse, zero(), firstSide);
  x = choose(v128.and(f64x2.gt(x, zero()), f64x2.lt(x, farthest)), x, mul(gap, all(0.5)));
  let low = zero();
  let high = gap;
  let slope = zero();
  let done = zero();

  for (let step = 1; !i64x2.all_true(done); step++) {
    const crosses = v128.andnot(f64x2.gt(x, farthest), done);
    const lowBefore = low;
    isAbove = v128.xor(isAbove, crosses);
    x = choose(crosses, sub(gap, x), x);
    low = choose(crosses, sub(gap, high), low);
    high = choose(crosses, sub(gap, lowBefore), high);

    const side = choose(isAbove, all(-1), all(1));
    const origin = choose(isAbove, above, below);
    const w = choose(isAbove, weightAbove, weightBelow);
    const d = mul(side, x);
    sumFar(series, terms, madd(add(sub(origin, all(start)), d), stretch, all(-1)), sums + 48);
    sumNear(records, sub(origin, f64x2.floor(origin)), d, sums);

    // The rest is all but w/d. r1 is minus its derivative, and r2 half its second derivative.
    const ratio = smoothPart(d);
    const smooth = mul(ratio, d);
    const y = mul(d, d);
    const bend = mul(d, madd(madd(madd(all(-110), y, all(-42)), y, all(-20.35)), y, all(-6.494)));
    const r0 = add(madd(w, smooth, v128.load(sums)), sub(v128.load(sums, 48), all(target)));
    const nearSlope = madd(w, madd(smooth, smooth, add(ratio, ratio)), v128.load(sums, 16));
    const r1 = msub(v128.load(sums, 64), stretch, add(nearSlope, all(PI_SQUARED * nearWeight)));
    const nearBend = madd(w, bend, madd(v128.load(sums), all(PI_SQUARED), v128.load(sums, 32)));
    const q = f64x2.neg(f64x2.div(madd(v128.load(sums, 80), mul(stretch, stretch), nearBend), r1));

    const isShort = f64x2.gt(madd(r0, d, w), zero());
    low = choose(isShort, x, low);
    high = choose(isShort, high, x);
    const next = modelZero(w, r0, r1, q, d, side);
    const move = sub(next, x);
    const shrink = msub(mul(q, side), move, all(1));
    const restSlope = f64x2.div(r1, mul(shrink, shrink));
    const nextSlope = add(f64x2.div(w, mul(next, next)), restSlope);

    // The model's slope is off by about (move/x)² of the rest's.
    const least = f64x2.pmin(x, next);
    const isClose = v128.and(
      f64x2.lt(f64x2.abs(move), mul(least, all(0.1))),
      f64x2.le(mul(mul(move, move), restSlope), mul(mul(mul(least, least), nextSlope), all(tolerance))),
    );
    const isStuck = f64x2.le(sub(high, low), mul(x, all(step < MAX_STEPS ? 1e-15 : Infinity)));
    const isInside = v128.and(f64x2.gt(next, low), f64x2.lt(next, high));
    const onward = choose(isStuck, x, choose(isInside, next, mul(add(low, high), all(0.5))));
    slope = choose(done, slope, choose(isClose, nextSlope, add(f64x2.div(w, y), r1)));
    x = choose(done, x, choose(isClose, next, onward));
    done = v128.or(done, v128.or(isClose, isStuck));
    if (step === MAX_STEPS) break;
  }
  v128.store(origins, choose(isAbove, above, below));
  v128.store(offsets, choose(isAbove, f64x2.neg(x), x));
  v128.store(slopes, slope);
}
