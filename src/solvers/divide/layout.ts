/** Where the levels and the carried columns are kept. None of it is in a WebAssembly memory, which ends at 4 GiB. */
import type { Channel } from '../../quantum/band-channels.js';

/** The doubles in a row of a panel. */
export const ROW = 8;

/** Columns in the eigenbasis, a row for each level: four complex ones in double precision, or eight in single. */
export interface Panel {
  readonly single: boolean;
  /** The rows as doubles, which is how they are moved. */
  readonly rows: Float64Array;
  /** The same memory in the panel's own precision, as pairs (re, im). */
  readonly values: Float64Array | Float32Array;
}

/** Which of a list of vectors a panel holds. */
export interface PanelShape {
  readonly single: boolean;
  readonly first: number;
  readonly count: number;
}

/** The column of a channel matters in proportion to its strength. Below this, single precision is enough. */
const SINGLE_BELOW = 5e-5;

export const strengthOf = ({ angle }: Channel): number => Math.sin(angle / 2);
export const widthOf = (single: boolean): number => (single ? ROW : ROW / 2);

/** Panels for vectors of descending strengths. */
export function shapesFor(strengths: readonly number[]): PanelShape[] {
  const shapes: PanelShape[] = [];
  for (let first = 0; first < strengths.length;) {
    const single = strengths[first] < SINGLE_BELOW;
    const count = Math.min(widthOf(single), strengths.length - first);
    shapes.push({ single, first, count });
    first += count;
  }
  return shapes;
}

function panelOn(rows: Float64Array, single: boolean): Panel {
  return {
    single,
    rows,
    values: single ? new Float32Array(rows.buffer, rows.byteOffset, 2 * rows.length) : rows,
  };
}

export const rowsOf = ({ rows, single }: Panel, from: number, to: number): Panel =>
  panelOn(rows.subarray(ROW * from, ROW * to), single);

/** The levels of a segment. A phase is high + low, in turns. */
export interface Levels {
  /** In [0, 1), and a multiple of 2^−51, so that the difference of two is exact. */
  readonly high: Float64Array;
  /** What that rounding left over. Without it the tiny shifts of weak channels would be lost. */
  readonly low: Float64Array;
  /** The rows, in ascending order of `high`. */
  readonly order: Int32Array;
}

/** Sets a row's phase to origin + shift + its own `low`. The origin must be a multiple of 2^−51. */
export function place({ high, low }: Levels, row: number, origin: number, shift: number): void {
  const exact = shift + low[row];
  const step = exact + 3 - 3;
  low[row] = exact - step;
  high[row] = origin + step - Math.floor(origin + step);
}

/** A stretch of the ring with both ends closed, or two such side by side. */
export interface Segment extends Levels {
  /** The coordinates of i b/√2 at its first sites, and of a/√2 at its last. */
  readonly first: readonly Panel[];
  readonly last: readonly Panel[];
  /** The coordinates of the caller's vectors. */
  readonly carried: readonly Panel[];
  /** Of the whole ring, where its currents are wanted: two panels for each of an end's. */
  readonly crossing?: readonly Panel[];
  /** Room for ROW doubles and one index for each level. */
  readonly work: Float64Array;
  readonly indices: Int32Array;
}

export function partOf(whole: Segment, from: number, to: number): Segment {
  const cut = (panels: readonly Panel[]): Panel[] => panels.map((panel) => rowsOf(panel, from, to));
  return {
    high: whole.high.subarray(from, to),
    low: whole.low.subarray(from, to),
    order: whole.order.subarray(from, to),
    first: cut(whole.first),
    last: cut(whole.last),
    carried: cut(whole.carried),
    work: whole.work.subarray(ROW * from, ROW * to),
    indices: whole.indices.subarray(from, to),
  };
}

/** The rows that one step of the multipole method takes, and the most panels: together they fit in a cache. */
export const CHUNK = 256;
export const MAX_PANELS = 9;
/** An expansion gains a digit for each node, and a double has 16. */
export const MAX_ORDER = 16;

/** The sizes that the memory depends on. */
export interface Extent {
  /** The levels of the closed ring. */
  readonly levels: number;
  /** The rows that have end columns: all, or half of them where the other half is a mirror image. */
  readonly rows: number;
  /** The rows of the longest join. */
  readonly half: number;
  readonly ends: readonly PanelShape[];
  readonly carried: readonly PanelShape[];
  readonly chunk: number;
  /** Whether the currents of the eigenstates are wanted. */
  readonly currents?: boolean;
}

export interface Storage {
  readonly ring: Segment;
  /** Each panel of the ring's `first`, with that of its `last` as further rows. */
  readonly bothEnds: readonly Panel[];
  /** The columns w of the cuts that are being undone, for one half of the ring at a time. */
  readonly inner: readonly Panel[];
  /** Where the members of a team leave the moments of their chunks. */
  readonly sharedMoments: Float64Array;
}

const momentsLength = ({ levels, chunk }: Extent): number =>
  Math.ceil(levels / chunk) * MAX_PANELS * MAX_ORDER * ROW;

export function storageFor(extent: Extent, doubles: (length: number) => Float64Array): Storage {
  const { levels, rows, half, ends, carried } = extent;
  const panels = (shapes: readonly PanelShape[], count: number): Panel[] =>
    shapes.map(({ single }) => panelOn(doubles(ROW * count), single));
  const pairs = doubles(levels);
  const [order, indices] = [0, 4 * levels].map(
    (at) => new Int32Array(pairs.buffer, pairs.byteOffset + at, levels),
  );
  const bothEnds = panels(ends, 2 * rows);
  const [first, last] = [0, rows].map((from) => bothEnds.map((panel) => rowsOf(panel, from, from + rows)));
  const [high, low, work] = [levels, levels, ROW * levels].map(doubles);
  const crossing = panels(extent.currents ? ends.flatMap((shape) => [shape, shape]) : [], levels);
  const ring = { high, low, order, indices, work, first, last, crossing, carried: panels(carried, rows) };
  return { ring, bothEnds, inner: panels(ends, half), sharedMoments: doubles(momentsLength(extent)) };
}

export function storageBytes(extent: Extent): number {
  const { levels, rows, half, ends, carried } = extent;
  const panelRows =
    ends.length * (2 * rows + half + (extent.currents ? 2 * levels : 0)) + carried.length * rows;
  return 8 * (ROW * (panelRows + levels) + 3 * levels + momentsLength(extent));
}
