/** Finds spacings too wide to be chance: the gaps between bands, and holes where levels are missing. */
import { quantileOf, spreadIndices } from '../../numerics/samples.js';

export interface Gap {
  /** It lies between the levels with this index and the next. */
  readonly index: number;
  /** In units of the mean spacing beside it. */
  readonly width: number;
}

/** The chance of a false gap in a spectrum whose spacings have an exponential tail. Others have less. */
export const FALSE_ALARM = 0.002;
/** Neighbours on each side: few to see the gaps between narrow bands, then many to see small holes. */
const NEAR = 8;
const FAR = 64;
/** The tail is estimated from this many spacings at most. With fewer than the least, it is Poisson's. */
const TAIL_SAMPLE = { least: 100, most: 4000 };

function gapsAmong(distances: Float64Array, radius: number, nats: number): Gap[] {
  const count = distances.length;
  if (count < 4) return [];
  const sideOf = (n: number): number => Math.max(NEAR, Math.min(radius, n, count - 1 - n));
  const meanOver = (from: number, to: number): number => {
    let sum = 0;
    for (let n = from; n < to; n++) sum += distances[n];
    return sum / Math.max(1, to - from);
  };
  // The sparser side counts, so a step in the density is no gap.
  const widthOf = (n: number, side: number): number =>
    distances[n] /
    Math.max(meanOver(Math.max(0, n - side), n), meanOver(n + 1, Math.min(count, n + 1 + side)));
  const sample = Float64Array.from(spreadIndices(count, TAIL_SAMPLE.most), (n) => widthOf(n, sideOf(n)));
  const [q70, q90] = [0.7, 0.9].map((share) =>
    count < TAIL_SAMPLE.least ? -Math.log(1 - share) : quantileOf(sample, share),
  );
  // The floor is below any random-matrix tail. The margin is two standard errors of the estimate.
  const slope =
    Math.max(0.25, (q90 - q70) / Math.log(3)) *
    (1 + 4 / Math.sqrt(Math.max(TAIL_SAMPLE.least, sample.length)));
  // A mean of m neighbours is itself uncertain, which turns e^−t into (1 + t/m)^−m.
  const limit = (m: number): number => q90 + slope * (m * Math.expm1(nats / m) - Math.LN10);
  const lowest = limit(2 * radius);
  const gaps: Gap[] = [];
  for (let n = 0; n < count; n++) {
    // Nearly every spacing is ruled out by its next neighbours alone.
    if (n > 0 && distances[n] * sideOf(n) < lowest * distances[n - 1]) continue;
    if (n + NEAR < count && distances[n] * (radius / NEAR) < lowest * meanOver(n + 1, n + 1 + NEAR)) continue;
    const width = widthOf(n, sideOf(n));
    if (width <= lowest) continue;
    const neighbours = Math.min(count - 1, Math.max(NEAR, 2 * Math.min(radius, n, count - 1 - n)));
    if (width > limit(neighbours)) gaps.push({ index: n, width });
  }
  return gaps;
}

/** The stretches of distances between the gaps, each with the index of its first. */
export function bandsOf(
  distances: Float64Array,
  gaps: readonly Gap[],
): { from: number; band: Float64Array }[] {
  return [-1, ...gaps.map(({ index }) => index)].map((gap, i) => ({
    from: gap + 1,
    band: distances.subarray(gap + 1, gaps[i]?.index),
  }));
}

/** The gaps among the distances of neighbouring levels, in their order. Repeated levels count once. */
export function gapsOf(distances: Float64Array): Gap[] {
  const positive = distances.includes(0) ? distances.filter((distance) => distance > 0) : distances;
  const nats = Math.log(positive.length / FALSE_ALARM);
  const wide = gapsAmong(positive, NEAR, nats);
  const narrow = bandsOf(positive, wide).flatMap(({ from, band }) =>
    gapsAmong(band, FAR, nats).map(({ index, width }) => ({ index: from + index, width })),
  );
  let [at, passed] = [-1, -1];
  return [...wide, ...narrow]
    .sort((a, b) => a.index - b.index)
    .map(({ index, width }) => {
      while (passed < index) if (distances[++at] > 0) passed++;
      return { index: at, width };
    });
}
