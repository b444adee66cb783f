/** The two nearest neighbours of every point in a plane, by a k-d tree, in a time of order n log n. */
import type { ComplexVector } from './complex.js';

/** The points in the tree's order, in which a stretch covers a compact region. */
export interface Neighbours extends ComplexVector {
  /** Indices into `re` and `im`. */
  readonly nearest: Int32Array;
  readonly next: Int32Array;
}

/** So few points are searched one by one. */
const LEAF = 8;

/** Hoare's selection: puts at `rank` the point that belongs there by `keys`, with no larger one before it. */
function select(keys: Float64Array, others: Float64Array, from: number, to: number, rank: number): void {
  for (let low = from, high = to - 1; low < high;) {
    const pivot = keys[rank];
    let [i, j] = [low, high];
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i > j) break;
      const key = keys[i];
      const other = others[i];
      keys[i] = keys[j];
      others[i++] = others[j];
      keys[j] = key;
      others[j--] = other;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

function widthOf(values: Float64Array, from: number, to: number): number {
  let [low, high] = [Infinity, -Infinity];
  for (let n = from; n < to; n++) {
    low = Math.min(low, values[n]);
    high = Math.max(high, values[n]);
  }
  return high - low;
}

/** Needs three points or more, whose squared distances do not overflow. */
export function nearestNeighbours(points: ComplexVector): Neighbours {
  const [re, im] = [points.re.slice(), points.im.slice()];
  const { length } = re;
  /** At the middle point of each node: 1 if the node is split along the real axis. */
  const alongRe = new Uint8Array(length);
  const build = (from: number, to: number): void => {
    if (to - from <= LEAF) return;
    const middle = (from + to) >> 1;
    alongRe[middle] = Number(widthOf(re, from, to) >= widthOf(im, from, to));
    select(alongRe[middle] ? re : im, alongRe[middle] ? im : re, from, to, middle);
    build(from, middle);
    build(middle + 1, to);
  };
  build(0, length);

  const [nearest, next] = [new Int32Array(length), new Int32Array(length)];
  /** The squared distances of the nearest and the next so far. */
  const best = new Float64Array(2);
  const offer = (n: number, other: number): void => {
    const square = (re[other] - re[n]) ** 2 + (im[other] - im[n]) ** 2;
    if (other === n || square >= best[1]) return;
    const closest = square < best[0];
    best[1] = closest ? best[0] : square;
    next[n] = closest ? nearest[n] : other;
    if (!closest) return;
    best[0] = square;
    nearest[n] = other;
  };
  const search = (n: number, from: number, to: number): void => {
    if (to - from <= LEAF) {
      for (let other = from; other < to; other++) offer(n, other);
      return;
    }
    const middle = (from + to) >> 1;
    const beyond = alongRe[middle] ? re[n] - re[middle] : im[n] - im[middle];
    if (beyond < 0) search(n, from, middle);
    else search(n, middle + 1, to);
    if (beyond * beyond >= best[1]) return;
    offer(n, middle);
    if (beyond < 0) search(n, middle + 1, to);
    else search(n, from, middle);
  };
  for (let n = 0; n < length; n++) {
    best[0] = best[1] = Infinity;
    search(n, 0, length);
  }
  return { re, im, nearest, next };
}
