/** Convolution on a ring of any length by overlap-save: block by block, each an FFT of a power of 2. */
import { complexZeros, phaseFactors, type ComplexVector } from './complex.js';
import { fourier, nextPowerOfTwo } from './fourier.js';
import { binary } from './generated/convolution.js';
import { modulo } from './integers.js';
import type { Workspace } from './workspace.js';

/** The bytes of one site of a pair of complex vectors: two real parts, then two imaginary parts. */
export const SITE = 32;

interface Kernels {
  copySites(source: number, target: number, count: number): void;
  convolve(source: number, x: number, size: number, twiddles: number, symbol: number): void;
}

/** The sites from `start` to start + count − 1 come from one FFT of this size. */
export interface Block {
  readonly start: number;
  readonly count: number;
  readonly size: number;
}

const SMALLEST_BLOCK = 16;

/** The time of one block, in passes over one site. A pass covers two levels, or an odd last one. */
const blockCost = (size: number): number => size * (Math.ceil(Math.log2(size) / 2) + 0.5) + 100;

/** The sizes that cover `count` sites at the least cost, largest first. */
function cheapestSizes(count: number, overlap: number, largest: number): { cost: number; sizes: number[] } {
  if (count <= 0) return { cost: 0, sizes: [] };
  let best = { cost: Infinity, sizes: [] as number[] };
  for (let size = largest; size >= SMALLEST_BLOCK && size > overlap; size /= 2) {
    const whole = Math.floor(count / (size - overlap));
    // A size that is not filled once can only be the last block.
    const blocks = Math.max(1, whole);
    const rest = count - blocks * (size - overlap);
    const smaller = cheapestSizes(rest, overlap, size / 2);
    const tail = smaller.cost < blockCost(size) ? smaller : { cost: blockCost(size), sizes: [size] };
    const cost = blocks * blockCost(size) + tail.cost;
    if (cost < best.cost) best = { cost, sizes: [...new Array<number>(blocks).fill(size), ...tail.sizes] };
  }
  return best;
}

/** The blocks for a ring of N sites and a kernel of this length. */
function blocksFor(N: number, length: number): Block[] {
  const overlap = length - 1;
  // Blocks far longer than the kernel save nothing, and leave threads too few to share.
  const largest = Math.max(SMALLEST_BLOCK, nextPowerOfTwo(Math.min(N + overlap, Math.max(1024, 8 * length))));
  let start = 0;
  return cheapestSizes(N, overlap, largest).sizes.map((size) => {
    const count = Math.min(size - overlap, N - start);
    start += count;
    return { start: start - count, count, size };
  });
}

/** The roots of x^size − 1 in the order in which the kernel finds them, in turns: 0, 1/2, 1/4, 3/4, … */
function rootOrder(size: number): Float64Array {
  const turns = new Float64Array(size);
  for (let g = 1; g < size; g++) turns[g] = (turns[g >> 1] + (g & 1)) / 2;
  return turns;
}

/** Writes complex numbers as pairs of doubles, the first at the index `at` and each `step` further. */
export function interleave(heap: Float64Array, at: number, step: number, { re, im }: ComplexVector): void {
  for (let i = 0; i < re.length; i++) {
    heap[at + step * i] = re[i];
    heap[at + step * i + 1] = im[i];
  }
}

function storeTwiddles(workspace: Workspace, size: number): number {
  const address = workspace.allocate((6 * size) / 4);
  const turns = rootOrder(size / 4);
  for (let power = 1; power <= 3; power++) {
    interleave(workspace.heap, address / 8 + 2 * (power - 1), 6, phaseFactors(turns, power / 4));
  }
  return address;
}

function storeSymbol(workspace: Workspace, kernel: ComplexVector, size: number): number {
  const address = workspace.allocate(2 * size);
  const values = complexZeros(size);
  values.re.set(kernel.re);
  values.im.set(kernel.im);
  fourier({ re: values.im, im: values.re });
  const { heap } = workspace;
  rootOrder(size).forEach((turns, g) => {
    heap[address / 8 + 2 * g] = values.re[turns * size] / size;
    heap[address / 8 + 2 * g + 1] = values.im[turns * size] / size;
  });
  return address;
}

/** y_k = Σ_i kernel_i x_(k − first − i), with indices modulo N. */
export class RingConvolution {
  readonly blocks: readonly Block[];
  private readonly kernels: Kernels;
  private readonly twiddles: number;
  private readonly symbols = new Map<number, number>();

  constructor(
    workspace: Workspace,
    private readonly N: number,
    private readonly kernel: ComplexVector & { readonly first: number },
  ) {
    this.blocks = blocksFor(N, kernel.re.length);
    this.kernels = workspace.kernels<Kernels>(binary);
    this.twiddles = storeTwiddles(workspace, this.blocks[0].size);
    for (const { size } of this.blocks) {
      if (!this.symbols.has(size)) this.symbols.set(size, storeSymbol(workspace, kernel, size));
    }
  }

  /** Computes one block of y in `scratch`, which holds the largest block. Returns the address of its first site. */
  apply({ start, size }: Block, ring: number, scratch: number): number {
    const overlap = this.kernel.re.length - 1;
    let from = modulo(start - this.kernel.first - overlap, this.N);
    let source = ring + SITE * from;
    if (from + size > this.N) {
      source = scratch;
      for (let done = 0; done < size; done += this.N - from, from = 0) {
        const count = Math.min(size - done, this.N - from);
        this.kernels.copySites(ring + SITE * from, scratch + SITE * done, count);
      }
    }
    this.kernels.convolve(source, scratch, size, this.twiddles, this.symbols.get(size) as number);
    return scratch + SITE * overlap;
  }
}
