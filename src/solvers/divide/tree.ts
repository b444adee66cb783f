/**
 * The multipole method in two tiers. The levels are cut into chunks. A tree over the chunks gives each the field of
 * the far ones, and lists the near ones. Those are then opened, and their own trees meet the chunk's.
 */
import { nextPowerOfTwo } from '../../numerics/fft/fourier.js';
import { binary } from '../../wasm/generated/multipole.js';
import type { Steps, Team } from '../../wasm/team.js';
import type { Workspace } from '../../wasm/workspace.js';
import { interpolationOf } from './interpolation.js';
import { MAX_ORDER, MAX_PANELS, ROW } from './layout.js';

export interface Kernels {
  configure(
    kind: number,
    panels: number,
    stride: number,
    order: number,
    table: number,
    scratch: number,
  ): void;
  setTree(span: number, leaf: number): void;
  setSource(edges: number, count: number, rows: number, moments: number): void;
  setTarget(
    edges: number,
    count: number,
    rows: number,
    locals: number,
    origins: number,
    offsets: number,
  ): void;
  collect(from: number, to: number, moments: number): void;
  ascend(): void;
  interact(list: number): number;
  descend(): void;
  writeConstant(moments: number, local: number): void;
  scaleRows(rows: number, count: number, factors: number): void;
  setEquation(target: number, tolerance: number, scratch: number): void;
  findRoots(weights: number, slopes: number, toSeries: number, terms: number, series: number): void;
}

const KINDS = { weights: 0, doubles: 1, singles: 2 } as const;

/** The columns that are summed together. */
export interface Columns {
  readonly kind: keyof typeof KINDS;
  readonly panels: number;
  /** The nodes of an expansion: an even number. */
  readonly order: number;
  /** Writes the rows of `count` poles from `from` on to an address, and zeros after an odd count. */
  readonly load: (from: number, count: number, rows: number) => void;
}

/** The addresses of a chunk's edges, rows and expansions. */
interface Slot {
  readonly edges: number;
  readonly rows: number;
  readonly expansions: number;
  chunk: number;
}

/** The rows of a leaf. With a low order, smaller leaves save more near pairs than their expansions cost. */
const MIN_LEAF = 8;
const leafFor = ({ kind, order }: Columns): number => (order <= 4 && kind !== 'weights' ? MIN_LEAF : 16);
/** Each wider chunk that is near a chunk is 1.8 times as far as the last, which bounds the near pairs. */
const NEAR_PAIRS_PER_CHUNK = 256;
/** The chunks that a member of a team takes at a time. It opens their two neighbours as well. */
const MAX_STRETCH = 64;

/** One member's share of the sums, with its buffers. A team's members all make the same calls. */
export class Tree {
  readonly kernels: Kernels;
  /** The doubles from one panel of a chunk's rows to the next. */
  readonly panelLength: number;
  readonly target: Slot;
  /** For each chunk, the chunks that it must open, itself included, and those that must open it. */
  near: number[][] = [];
  readers: number[][] = [];
  leaf = 0;
  private readonly sources: readonly Slot[];
  private readonly top: { edges: number; moments: number; locals: number; pairs: number };
  private readonly table: number;
  private readonly scratch: number;
  private poles: Float64Array = new Float64Array(0);
  private columns!: Columns;
  private expansionLength = 0;

  constructor(
    readonly workspace: Workspace,
    readonly chunk: number,
    levels: number,
    private readonly board: Float64Array,
  ) {
    this.kernels = workspace.kernels<Kernels>(binary);
    // The extra rows keep the panels from falling on the same lines of the cache.
    this.panelLength = ROW * (chunk + 18);
    const widest = MAX_PANELS * MAX_ORDER * ROW;
    const slot = (): Slot => ({
      edges: workspace.allocate(chunk + 2),
      rows: workspace.allocate(MAX_PANELS * this.panelLength),
      expansions: workspace.allocate((2 * chunk * widest) / 16),
      chunk: -1,
    });
    this.target = slot();
    this.sources = [slot(), slot(), slot(), slot()];
    const chunks = Math.ceil(levels / chunk);
    const nodes = 2 * nextPowerOfTwo(chunks);
    const sizes = [chunks + 1, nodes * widest, nodes * widest, chunks * NEAR_PAIRS_PER_CHUNK];
    const [edges, moments, locals, pairs] = sizes.map((size) => workspace.allocate(size));
    this.top = { edges, moments, locals, pairs };
    this.table = workspace.allocate(2 * MAX_ORDER);
    this.scratch = workspace.allocate(36 * MAX_ORDER);
  }

  private get chunks(): number {
    return Math.ceil(this.poles.length / this.chunk);
  }

  /** The poles in a chunk. */
  countOf(chunk: number): number {
    return Math.min(this.chunk, this.poles.length - chunk * this.chunk);
  }

  /** The kernels take rows in pairs. */
  paddedCountOf(chunk: number): number {
    return 2 * Math.ceil(this.countOf(chunk) / 2);
  }

  /** Runs of chunks for this member, until none is left. */
  *stretches(team: Team): Generator<{ readonly from: number; readonly to: number }> {
    const { chunks } = this;
    const length = team.size === 1 ? chunks : Math.min(MAX_STRETCH, Math.ceil(chunks / (3 * team.size)));
    for (const i of team.share(Math.ceil(chunks / length)))
      yield { from: i * length, to: Math.min(chunks, (i + 1) * length) };
  }

  /** Finds the field of the far chunks on each chunk, for ascending poles. The team meets once. */
  *prepare(team: Team, poles: Float64Array, columns: Columns): Steps {
    const { kernels, top, board } = this;
    [this.poles, this.columns, this.leaf] = [poles, columns, leafFor(columns)];
    const { kind, panels, order } = columns;
    const length = (this.expansionLength = kind === 'weights' ? order : panels * order * ROW);
    const { chunks } = this;
    const span = nextPowerOfTwo(chunks);
    const { heap } = this.workspace;
    heap.set(interpolationOf(order).table, this.table / 8);
    this.configure();
    for (const slot of this.sources) slot.chunk = -1;

    const ofChunks = top.moments / 8 + span * length;
    for (const { from, to } of this.stretches(team)) {
      for (let chunk = from; chunk < to; chunk++) {
        const at = ofChunks + chunk * length;
        // So few chunks all stay open, and their own trees give their moments.
        if (chunks <= 3) {
          const root = this.open(chunk, chunk).expansions / 8 + length;
          heap.copyWithin(at, root, root + length);
        } else {
          this.load(chunk, this.sources[0]);
          kernels.collect(0, this.paddedCountOf(chunk), 8 * at);
        }
        if (team.size > 1) board.set(heap.subarray(at, at + length), chunk * length);
        yield;
      }
    }
    yield* team.meeting();
    if (team.size > 1) heap.set(board.subarray(0, chunks * length), ofChunks);

    for (let chunk = 0; chunk <= chunks; chunk++) heap[top.edges / 8 + chunk] = this.edgeBefore(chunk);
    heap.fill(0, top.locals / 8, top.locals / 8 + (span + chunks) * length);
    kernels.setTree(span, 1);
    kernels.setSource(top.edges, chunks, 0, top.moments);
    kernels.setTarget(top.edges, chunks, 0, top.locals, 0, 0);
    kernels.ascend();
    if (kind !== 'weights') kernels.writeConstant(top.moments + 8 * length, top.locals + 8 * length);
    const pairs = new Uint32Array(
      heap.buffer,
      top.pairs,
      ((kernels.interact(top.pairs) >>> 0) - top.pairs) / 4,
    );
    kernels.descend();
    this.near = Array.from({ length: chunks }, () => []);
    this.readers = Array.from({ length: chunks }, () => []);
    for (let i = 0; i < pairs.length; i += 2) {
      this.near[pairs[i]].push(pairs[i + 1]);
      this.readers[pairs[i + 1]].push(pairs[i]);
    }
  }

  /** Tells the kernels of the columns. They forget it if the workspace grows. */
  configure(): void {
    const { kind, panels, order } = this.columns;
    this.kernels.configure(KINDS[kind], panels, 8 * this.panelLength, order, this.table, this.scratch);
  }

  /** Makes a chunk the target, with its far field. The kernels find its roots at `origins` and `offsets`. */
  aimAt(chunk: number, origins: number, offsets: number): void {
    const { target, expansionLength: length } = this;
    const { heap } = this.workspace;
    const [count, locals] = [this.paddedCountOf(chunk), target.expansions / 8];
    const far = this.top.locals / 8 + (nextPowerOfTwo(this.chunks) + chunk) * length;
    this.writeEdges(chunk, target);
    heap.fill(0, locals, locals + Math.ceil((this.chunk + count) / this.leaf) * length);
    heap.copyWithin(locals + length, far, far + length);
    for (
      let panel = 0, rows = target.rows / 8;
      panel < this.columns.panels;
      panel++, rows += this.panelLength
    )
      heap.fill(0, rows, rows + ROW * count);
    this.kernels.setTarget(target.edges, count, target.rows, target.expansions, origins, offsets);
  }

  /**
   * Makes a chunk the source, for a target. The target's two neighbours and itself stay open, so a chunk is not read
   * again while the target moves past it.
   */
  open(chunk: number, target: number): Slot {
    const isKept = Math.abs(chunk - target) <= 1 || this.chunks <= 3;
    const slot = this.sources[isKept ? chunk % 3 : 3];
    this.kernels.setTree(this.chunk, this.leaf);
    this.kernels.setSource(slot.edges, this.paddedCountOf(chunk), slot.rows, slot.expansions);
    if (slot.chunk !== chunk) {
      this.load(chunk, slot);
      this.kernels.ascend();
      slot.chunk = chunk;
    }
    return slot;
  }

  /** The pole before a chunk's first. Before the first of all comes the last, a turn back. */
  private edgeBefore(chunk: number): number {
    const { poles } = this;
    return chunk === 0 ? poles[poles.length - 1] - 1 : poles[Math.min(poles.length, chunk * this.chunk) - 1];
  }

  private writeEdges(chunk: number, { edges }: Slot): void {
    const { heap } = this.workspace;
    const [from, count] = [chunk * this.chunk, this.countOf(chunk)];
    heap[edges / 8] = this.edgeBefore(chunk);
    heap.set(this.poles.subarray(from, from + count), edges / 8 + 1);
    heap[edges / 8 + count + 1] = heap[edges / 8 + count];
  }

  private load(chunk: number, slot: Slot): void {
    this.writeEdges(chunk, slot);
    this.columns.load(chunk * this.chunk, this.countOf(chunk), slot.rows);
    this.kernels.setSource(slot.edges, this.paddedCountOf(chunk), slot.rows, slot.expansions);
  }
}
