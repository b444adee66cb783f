/** The vectors y_t = U^t y_0 in a workspace, a step at a time. */
import { phaseFactors, type ComplexVector } from '../../numerics/complex.js';
import { RingConvolution, SITE, type Block } from '../../numerics/fft/ring-convolution.js';
import { CompensatedSum } from '../../numerics/summation.js';
import { unitaryKernel } from '../../quantum/circulant.js';
import type { Team } from '../../wasm/team.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { Problem } from '../solver.js';

export class Evolution {
  readonly N: number;
  /** The bytes from the ring of one pair of vectors to that of the next. */
  readonly apart: number;
  /** The addresses of y_t, and of y_(t+1) as far as it is written. */
  now: number;
  next: number;
  readonly convolution: RingConvolution;
  /** The advances that make a step: one for each pair on each block. */
  readonly parts: number;
  private readonly scratch: number;

  /** `kick` is D in turns. */
  constructor(
    readonly workspace: Workspace,
    readonly team: Team,
    problem: Problem,
    kick: Float64Array,
    readonly vectors: number,
  ) {
    this.N = kick.length;
    this.convolution = new RingConvolution(
      workspace,
      phaseFactors(kick, -1),
      unitaryKernel(problem.kinetic, problem.column()),
    );
    this.parts = (this.convolution.blocks.length * vectors) / 2;
    this.apart = SITE * this.N;
    this.now = this.newRings();
    this.next = this.newRings();
    this.scratch = this.ownSpace(4 * this.convolution.blocks[0].size);
  }

  newRings(): number {
    return this.workspace.allocate(2 * this.vectors * this.N);
  }

  /** The address of `count` doubles that no other member of the team uses. */
  ownSpace(count: number): number {
    return this.workspace.allocate(count * this.team.size) + 8 * count * this.team.rank;
  }

  write(vector: number, { re, im }: ComplexVector): void {
    const { heap } = this.workspace;
    const first = (this.now + (vector >> 1) * this.apart) / 8 + (vector & 1);
    for (let k = 0; k < this.N; k++) {
      heap[first + 4 * k] = re[k];
      heap[first + 4 * k + 2] = im[k];
    }
  }

  advance(block: Block, pair: number): void {
    this.convolution.apply(block, this.now + pair * this.apart, this.next + pair * this.apart, this.scratch);
  }

  /** Call once every block of every pair has advanced. */
  finishStep(): void {
    [this.now, this.next] = [this.next, this.now];
  }

  squaredNorm(): number {
    const sum = new CompensatedSum();
    const parts = this.workspace.doubles(this.now, 2 * this.vectors * this.N);
    for (let i = 0; i < parts.length; i++) sum.add(parts[i] * parts[i]);
    return sum.value;
  }
}
