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
import type { Stretch } from './plan.js';

export interface Kernels {
  configure(kind: number, panels: number, order: number, table: number, scratch: number, tiny: number): void;
  setTree(stride: number, leaf: number): void;
  setElements(edges: number, count: number, rows: number): void;
  collect(from: number, to: number, moments: number, stride: number): void;
  ascend(nodes: number, moments: number, index: number, from: number, size: number): void;
  setTarget(toLocal: number, rows: number, origins: number, offsets: number): void;
  interact(
    target: number,
    sources: number,
    count: number,
    only: boolean,
    last: boolean,
    records: number,
  ): number;
  writeConstant(moments: number, local: number, stride: number): void;
  scaleRows(rows: number, count: number, stride: number, factors: number): void;
  setEquation(target: number, tolerance: number, toSeries: number, terms: number, scratch: number): void;
  findRoots(
    ...args: [
      edges: number,
      weights: number,
      count: number,
      leaf: number,
      heads: number,
      locals: number,
      origins: number,
      offsets: number,
      slopes: number,
    ]
  ): void;
}

const KINDS = { weights: 0, doubles: 1, singles: 2 } as const;

/** The columns that are summed together. */
export interface Columns {
  readonly kind: keyof typeof KINDS;
  readonly panels: number;
  /** The nodes of an expansion: an even number. */
  readonly order: number;
  /** Whether the kernel is π cot(πx) alone. Otherwise iπ is added, which adds nothing to a column orthogonal to z. */
  readonly isReal: boolean;
  /** Writes the rows of `count` poles from `from` on to an address, and zeros after an odd count. */
  readonly load: (from: number, count: number, rows: number) => void;
}

/** The addresses of a tree's parts. Rows and expansions repeat for each panel, a fixed stride apart. */
interface Slot {
  readonly edges: number;
  readonly nodes: number;
  readonly rows: number;
  readonly expansions: number;
}

/** The bytes of a node's description. */
const NODE = 40;
/** `configure` takes 25 lines for its lists and sums, and 55 for the largest matrix. A line is 32 doubles. */
const SCRATCH = (25 + 55) * 32;
/** The rows of a leaf. With a low order, smaller leaves save more near pairs than their expansions cost. */
const MIN_LEAF = 8;
/** Otherwise a leaf is as long as the longest expansion, so that its near and its far pairs cost alike. */
const leafFor = ({ kind, order }: Columns): number =>
  order <= 4 && kind !== 'weights' ? MIN_LEAF : MAX_ORDER;
/** Each wider chunk that is near a chunk is 1.8 times as far as the last, which bounds the near pairs. */
const NEAR_PAIRS_PER_CHUNK = 256;
/** The chunks that a member of a team takes at a time. It opens their two neighbours as well. */
const MAX_STRETCH = 64;
/** The chunks that can be open at once. Of more than these, the target and its two neighbours stay open. */
const OPEN = 10;
const STAYING = 3;

/** One member's share of the sums, with its buffers. A team's members all make the same calls. */
export class Tree {
  readonly kernels: Kernels;
  /** The doubles from one panel of a chunk to the next. */
  readonly panelLength: number;
  /** Where the sums arrive: the rows, and the expansions of the far field. */
  readonly target: Slot;
  leaf = 0;
  /** For each chunk, the other chunks that it must open, and those that must open it. */
  private near: number[][] = [];
  private readers: number[][] = [];
  private readonly slots: readonly Slot[];
  /** The chunk that each slot holds. */
  private readonly opened = new Int32Array(OPEN);
  private readonly top: { edges: number; nodes: number; moments: number; locals: number; pairs: number };
  private readonly table: number;
  private readonly scratch: number;
  private readonly list: number;
  private poles: Float64Array = new Float64Array(0);
  private columns!: Columns;
  private chunks = 0;
  /** The doubles of one expansion of one panel, and those from panel to panel in the tree over the chunks. */
  private partLength = 0;
  private topLength = 0;

  constructor(
    readonly workspace: Workspace,
    readonly chunk: number,
    levels: number,
    private readonly sharedMoments: Float64Array,
  ) {
    this.kernels = workspace.kernels<Kernels>(binary);
    // The extra rows keep the panels from falling on the same lines of the cache.
    this.panelLength = ROW * (3 * chunk + 18);
    const slot = (): Slot => {
      const sizes = [chunk + 2, ((2 * chunk) / MIN_LEAF) * (NODE / 8), MAX_PANELS * this.panelLength];
      const [edges, nodes, rows] = sizes.map((size) => workspace.allocate(size));
      return { edges, nodes, rows, expansions: rows + 8 * ROW * (chunk + 2) };
    };
    this.target = slot();
    this.slots = Array.from({ length: OPEN }, slot);
    const chunks = Math.ceil(levels / chunk);
    const count = 2 * nextPowerOfTwo(chunks);
    const expansions = (count + 1) * MAX_PANELS * MAX_ORDER * ROW;
    const sizes = [chunks + 1, count * (NODE / 8), expansions, expansions, chunks * NEAR_PAIRS_PER_CHUNK];
    const [edges, nodes, moments, locals, pairs] = sizes.map((size) => workspace.allocate(size));
    this.top = { edges, nodes, moments, locals, pairs };
    this.table = workspace.allocate(2 * MAX_ORDER);
    this.scratch = workspace.allocate(SCRATCH);
    // Each level of the target's tree lists at most all leaves of the sources.
    this.list = workspace.allocate(16 * Math.max(count, (OPEN * chunk) / MIN_LEAF));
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
  *stretches(team: Team): Generator<Stretch> {
    const { chunks } = this;
    const length = team.size === 1 ? chunks : Math.min(MAX_STRETCH, Math.ceil(chunks / (3 * team.size)));
    for (const i of team.share(Math.ceil(chunks / length)))
      yield { from: i * length, to: Math.min(chunks, (i + 1) * length) };
  }

  /** Whether a chunk's old rows are needed no more, once a member has come this far along its stretch. */
  isDoneWith(chunk: number, { from, to }: Stretch): boolean {
    const isAllOpen = to - from === this.chunks && this.chunks <= OPEN;
    return (
      isAllOpen || this.readers[chunk].every((other) => other >= from && other < to && other <= chunk + 1)
    );
  }

  /** Finds the field of the far chunks on each chunk, for ascending poles. The team meets once. */
  *prepare(team: Team, poles: Float64Array, columns: Columns): Steps {
    const { kernels, top, sharedMoments } = this;
    const { kind, panels, order } = columns;
    [this.poles, this.columns, this.leaf] = [poles, columns, leafFor(columns)];
    const chunks = (this.chunks = Math.ceil(poles.length / this.chunk));
    const length = (this.partLength = kind === 'weights' ? order : order * ROW);
    this.topLength = (2 * nextPowerOfTwo(chunks) + 1) * length;
    const { heap } = this.workspace;
    const { table, seriesUpTo } = interpolationOf(order);
    heap.set(table, this.table / 8);
    kernels.configure(KINDS[kind], panels, order, this.table, this.scratch, seriesUpTo);
    kernels.setTree(8 * this.panelLength, this.leaf);
    this.opened.fill(-1);

    for (const { from, to } of this.stretches(team)) {
      for (let chunk = from; chunk < to; chunk++) {
        const at = this.topPart(top.moments, chunk);
        // So few chunks all stay open, and their own trees give their moments.
        if (chunks <= OPEN) {
          this.copyParts(
            this.open(chunk, chunk).expansions / 8 + length,
            this.panelLength,
            at,
            this.topLength,
          );
        } else {
          this.load(chunk, this.slots[0]);
          kernels.collect(0, this.paddedCountOf(chunk), 8 * at, 8 * this.topLength);
        }
        yield;
      }
      for (let panel = 0; team.size > 1 && panel < panels; panel++) {
        const at = this.topPart(top.moments, from) + panel * this.topLength;
        sharedMoments.set(heap.subarray(at, at + (to - from) * length), (panel * chunks + from) * length);
      }
    }
    yield* team.meeting();
    for (let panel = 0; team.size > 1 && panel < panels; panel++) {
      const parts = sharedMoments.subarray(panel * chunks * length, (panel + 1) * chunks * length);
      yield heap.set(parts, this.topPart(top.moments, 0) + panel * this.topLength);
    }
    yield* this.sumOverChunks();
  }

  private *sumOverChunks(): Steps {
    const { kernels, top, chunks, partLength: length, topLength } = this;
    const { heap } = this.workspace;
    for (let chunk = 0; chunk <= chunks; chunk++) heap[top.edges / 8 + chunk] = this.edgeBefore(chunk);
    kernels.setTree(8 * topLength, 1);
    kernels.setElements(top.edges, chunks, 0);
    yield kernels.ascend(top.nodes, top.moments, 1, 0, nextPowerOfTwo(chunks));
    for (
      let panel = 0, root = top.locals / 8 + length;
      panel < this.columns.panels;
      panel++, root += topLength
    )
      heap.fill(0, root, root + length);
    if (!this.columns.isReal)
      kernels.writeConstant(top.moments + 8 * length, top.locals + 8 * length, 8 * topLength);
    kernels.setTarget(top.locals - top.moments, 0, 0, 0);
    const words = new Uint32Array(heap.buffer);
    words[this.list / 4] = top.nodes + NODE;
    const end = kernels.interact(top.nodes + NODE, this.list, 1, true, true, top.pairs) >>> 0;
    kernels.setTree(8 * this.panelLength, this.leaf);
    this.near = Array.from({ length: chunks }, () => []);
    this.readers = Array.from({ length: chunks }, () => []);
    for (let at = top.pairs / 4; at < end / 4; at += 2) {
      if (words[at] === words[at + 1]) continue;
      this.near[words[at]].push(words[at + 1]);
      this.readers[words[at + 1]].push(words[at]);
    }
  }

  /**
   * Takes the field of all poles to the target, for one chunk. For panels its roots must be at `origins` and
   * `offsets`. For weights it writes `records` of the near poles, and gives up where those of so many more chunks
   * might not fit. Otherwise it returns the chunk's own slot.
   */
  *sumOn(
    chunk: number,
    origins: number,
    offsets: number,
    records?: { readonly start: number; readonly fits: (end: number, chunks: number) => boolean },
  ): Steps<Slot | undefined> {
    const { kernels, target, panelLength, partLength: length } = this;
    const { heap } = this.workspace;
    const isStaying = (other: number): boolean => this.chunks <= OPEN || Math.abs(other - chunk) <= 1;
    const staying = [chunk, ...this.near[chunk].filter(isStaying)];
    const others = this.near[chunk].filter((other) => !isStaying(other));
    const batches = Math.max(1, Math.ceil(others.length / (OPEN - STAYING)));
    if (batches > 1) heap.fill(0, target.rows / 8, target.rows / 8 + this.columns.panels * panelLength);
    this.copyParts(
      this.topPart(this.top.locals, chunk),
      this.topLength,
      target.expansions / 8 + length,
      panelLength,
    );

    const own = this.open(chunk, this.chunks <= OPEN ? chunk : chunk % STAYING);
    kernels.setTarget(target.expansions - own.expansions, target.rows, origins, offsets);
    for (let batch = 1, end = records?.start ?? 0; batch <= batches; batch++) {
      const sources = others.splice(0, OPEN - STAYING).map((other, i) => this.open(other, STAYING + i));
      for (const other of batch === batches ? staying : [])
        sources.push(this.open(other, this.chunks <= OPEN ? other : other % STAYING));
      if (records?.fits(end, sources.length) === false) return undefined;
      const list = new Uint32Array(heap.buffer, this.list, sources.length);
      sources.forEach(({ nodes }, i) => (list[i] = nodes + NODE));
      end =
        kernels.interact(
          own.nodes + NODE,
          this.list,
          sources.length,
          batches === 1,
          batch === batches,
          end,
        ) >>> 0;
      yield;
    }
    return own;
  }

  /** The index of a chunk's expansion of the first panel, among the top tree's moments or locals. */
  private topPart(expansions: number, chunk: number): number {
    return expansions / 8 + (nextPowerOfTwo(this.chunks) + chunk) * this.partLength;
  }

  private copyParts(from: number, fromStride: number, to: number, toStride: number): void {
    const { heap } = this.workspace;
    for (let panel = 0; panel < this.columns.panels; panel++, from += fromStride, to += toStride)
      heap.copyWithin(to, from, from + this.partLength);
  }

  /** Puts a chunk's rows and its tree in a slot, unless they are there. */
  private open(chunk: number, index: number): Slot {
    const slot = this.slots[index];
    if (this.opened[index] !== chunk) {
      this.load(chunk, slot);
      this.kernels.ascend(slot.nodes, slot.expansions, 1, 0, this.chunk);
      this.opened[index] = chunk;
    }
    return slot;
  }

  /** The pole before a chunk's first. Before the first of all comes the last, a turn back. */
  private edgeBefore(chunk: number): number {
    const { poles } = this;
    return chunk === 0 ? poles[poles.length - 1] - 1 : poles[Math.min(poles.length, chunk * this.chunk) - 1];
  }

  private load(chunk: number, { edges, rows }: Slot): void {
    const { heap } = this.workspace;
    const [from, count] = [chunk * this.chunk, this.countOf(chunk)];
    heap[edges / 8] = this.edgeBefore(chunk);
    heap.set(this.poles.subarray(from, from + count), edges / 8 + 1);
    heap[edges / 8 + count + 1] = heap[edges / 8 + count];
    this.columns.load(from, count, rows);
    this.kernels.setElements(edges, this.paddedCountOf(chunk), rows);
  }
}
