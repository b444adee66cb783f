/** Convolution on a ring of any length by overlap-save: block by block, each an FFT of a power of 2. */
import { binary } from '../../wasm/generated/convolution.js';
import type { Workspace } from '../../wasm/workspace.js';
import { complexZeros, phaseFactors, type ComplexVector } from '../complex.js';
import { modulo } from '../integers.js';
import { fourier, nextPowerOfTwo } from './fourier.js';

/** The bytes of one site of a pair of complex vectors: two real parts, then two imaginary parts. */
export const SITE = 32;

interface Kernels {
  copySites(source: number, target: number, count: number): void;
  convolve(
    source: number,
    x: number,
    size: number,
    twiddles: number,
    symbol: number,
    skipped: number,
    count: number,
    factors: number,
    y: number,
  ): void;
}

/** The sites from `start` to start + count − 1 come from one FFT of this size. */
export interface Block {
  readonly start: number;
  readonly count: number;
  readonly size: number;
}

const SMALLEST_BLOCK = 16;

/**
 * The time of one block, in passes over one site. A pass covers two levels, or an odd last one. With vectors of
 * 128 bits the instructions bound the time, and the caches do not.
 */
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
function interleave(heap: Float64Array, at: number, step: number, { re, im }: ComplexVector): void {
  for (let i = 0; i < re.length; i++) {
    heap[at + step * i] = re[i];
    heap[at + step * i + 1] = im[i];
  }
}

function storeTwiddles(workspace: Workspace, size: number): number {
  const turns = rootOrder(size / 16);
  const address = workspace.allocate(6 * turns.length);
  for (let power = 1; power <= 3; power++) {
    interleave(workspace.heap, address / 8 + 2 * (power - 1), 6, phaseFactors(turns, power / 4));
  }
  return address;
}

/** A sum of diagonals of a Toeplitz matrix, each by its offset and its sign. */
type Diagonals = readonly (readonly [offset: number, sign: number])[];

/** Karatsuba's three factors for a matrix of 2 × 2 blocks of this order: T₀, T₋ − T₀ and T₊ − T₀. */
const karatsuba = (diagonals: Diagonals, order: number): Diagonals[] => [
  diagonals,
  ...[-order, order].map((shift) =>
    diagonals.flatMap(([offset, sign]): Diagonals => [
      [offset + shift, sign],
      [offset, -sign],
    ]),
  ),
];

/** Modulo x⁴ − c, the convolution has Σ_m kernel_(4m+d) c^m on its diagonal d. */
function storeSymbol(workspace: Workspace, kernel: ComplexVector, size: number): number {
  const factors = karatsuba([[0, 1]], 2).flatMap((block) => karatsuba(block, 1));
  const groups = size / 4;
  const address = workspace.allocate(2 * factors.length * groups);
  const { heap } = workspace;
  const turns = rootOrder(groups);
  factors.forEach((diagonals, f) => {
    const { re, im } = complexZeros(groups);
    for (const [offset, sign] of diagonals) {
      for (let i = modulo(offset, 4), m = (i - offset) / 4; i < kernel.re.length; i += 4, m++) {
        re[m % groups] += sign * kernel.re[i];
        im[m % groups] += sign * kernel.im[i];
      }
    }
    fourier({ re: im, im: re });
    for (let g = 0, at = address / 8 + 2 * f; g < groups; g++, at += 2 * factors.length) {
      heap[at] = re[turns[g] * groups] / groups;
      heap[at + 1] = im[turns[g] * groups] / groups;
    }
  });
  return address;
}

/** y_k = factor_k Σ_i kernel_i x_(k − first − i), with indices modulo N. */
export class RingConvolution {
  readonly blocks: readonly Block[];
  /** The address of the factors, as pairs of doubles. */
  readonly factors: number;
  private readonly N: number;
  private readonly kernels: Kernels;
  private readonly twiddles: number;
  private readonly symbols = new Map<number, number>();

  constructor(
    workspace: Workspace,
    factors: ComplexVector,
    private readonly kernel: ComplexVector & { readonly first: number },
  ) {
    const N = (this.N = factors.re.length);
    this.blocks = blocksFor(N, kernel.re.length);
    this.kernels = workspace.kernels<Kernels>(binary);
    this.twiddles = storeTwiddles(workspace, this.blocks[0].size);
    for (const { size } of this.blocks) {
      if (!this.symbols.has(size)) this.symbols.set(size, storeSymbol(workspace, kernel, size));
    }
    this.factors = workspace.allocate(2 * N);
    interleave(workspace.heap, this.factors / 8, 2, factors);
  }

  /** Writes one block of the ring y. `scratch` holds the largest block. */
  apply({ start, count, size }: Block, x: number, y: number, scratch: number): void {
    const { N, kernels } = this;
    const overlap = this.kernel.re.length - 1;
    const first = modulo(start - this.kernel.first - overlap, N);
    let source = x + SITE * first;
    if (first + size > N) {
      source = scratch;
      for (let done = 0, from = first; done < size; done += N - from, from = 0)
        kernels.copySites(x + SITE * from, scratch + SITE * done, Math.min(size - done, N - from));
    }
    const symbol = this.symbols.get(size) as number;
    kernels.convolve(
      source,
      scratch,
      size,
      this.twiddles,
      symbol,
      overlap,
      count,
      this.factors + 16 * start,
      y + SITE * start,
    );
  }
}
