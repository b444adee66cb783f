/** One state under many kicks. A step is a convolution in short FFTs, several times quicker than two of length N. */
import { complexZeros, phaseFactors, type ComplexVector } from '../numerics/complex.js';
import { RingConvolution } from '../numerics/fft/ring-convolution.js';
import type { Workspace } from '../wasm/workspace.js';
import { circulantColumn, unitaryKernel } from './circulant.js';
import type { Turns } from './propagator.js';

export class MovingState {
  private readonly N: number;
  private readonly convolution: RingConvolution;
  private readonly scratch: number;
  /** The addresses of two rings. A site has room for two vectors, of which the first is used. */
  private now: number;
  private next: number;

  constructor(
    private readonly workspace: Workspace,
    { kick, kinetic }: Turns,
    start: ComplexVector,
  ) {
    this.N = kick.length;
    const kernel = unitaryKernel(kinetic, circulantColumn(kinetic));
    this.convolution = new RingConvolution(workspace, phaseFactors(kick, -1), kernel);
    this.scratch = workspace.allocate(4 * this.convolution.blocks[0].size);
    this.next = workspace.allocate(4 * this.N);
    this.now = workspace.allocate(4 * this.N);
    const ring = workspace.doubles(this.now, 4 * this.N);
    for (let k = 0; k < this.N; k++) [ring[4 * k], ring[4 * k + 2]] = [start.re[k], start.im[k]];
  }

  /** ψ ← U ψ */
  advance(): void {
    for (const block of this.convolution.blocks)
      this.convolution.apply(block, this.now, this.next, this.scratch);
    [this.now, this.next] = [this.next, this.now];
  }

  /** A copy of ψ. */
  read(): ComplexVector {
    const [ring, state] = [this.workspace.doubles(this.now, 4 * this.N), complexZeros(this.N)];
    for (let k = 0; k < this.N; k++) {
      state.re[k] = ring[4 * k];
      state.im[k] = ring[4 * k + 2];
    }
    return state;
  }
}
