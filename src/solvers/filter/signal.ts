/**
 * The correlations c_t of p random vectors under U: for each t a complex symmetric p × p matrix, Σ_n w_n e^{itφ_n}
 * with real weights w_n. Each w_n has rank 1 with the mirror symmetry, and rank 2 without it.
 */
import type { Task } from '../../base/task.js';
import { multiplyBy, phaseFactors, type ComplexVector } from '../../numerics/complex.js';
import { seededRandom } from '../../numerics/random.js';
import { SharedLoop } from '../../wasm/shared-loop.js';
import type { Team } from '../../wasm/team.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { Problem } from '../solver.js';
import type { Piece, Correlator } from './correlator.js';
import { Evolution } from './evolution.js';
import { MirrorCorrelator } from './mirror-correlator.js';
import { plainCorrelator } from './plain-correlator.js';
import { startVector } from './start-vector.js';

/** Sites times steps of a pair of vectors between two yields: about a millisecond. */
const STEP_SITES = 100_000;

function startEvolution(workspace: Workspace, team: Team, problem: Problem, vectors: number): Evolution {
  const { mirrored, seed } = problem;
  const N = problem.kick.length;
  const kick = mirrored ? problem.kick.map((_, k) => problem.kick[Math.min(k, N - k)]) : problem.kick;
  const evolution = new Evolution(workspace, team, problem, kick, vectors);
  if (team.rank === 0) {
    const random = seededRandom(seed, vectors);
    const halfKick = mirrored ? phaseFactors(kick, -0.5) : undefined;
    for (let vector = 0; vector < vectors; vector++) {
      const v = startVector(N, random, mirrored);
      if (halfKick !== undefined) multiplyBy(v, halfKick);
      evolution.write(vector, v);
    }
  }
  team.meet();
  return evolution;
}

export class Signal {
  private readonly evolution: Evolution;
  private readonly correlator: Correlator;
  private readonly pieces: readonly Piece[];
  private readonly loop: SharedLoop;
  private readonly startNorm: number;
  private steps = 0;

  constructor(workspace: Workspace, team: Team, problem: Problem, vectors: number) {
    const evolution = (this.evolution = startEvolution(workspace, team, problem, vectors));
    this.startNorm = evolution.squaredNorm();
    this.correlator = problem.mirrored ? new MirrorCorrelator(evolution) : plainCorrelator(evolution);
    const pairs = vectors / 2;
    const advances = Array.from({ length: evolution.parts }, (_, part): Piece => {
      const [block, pair] = [evolution.convolution.blocks[Math.floor(part / pairs)], part % pairs];
      const run = (): void => {
        evolution.advance(block, pair);
        this.correlator.observe(this.steps, part, block, pair);
      };
      return { centre: block.start + block.count / 2, cost: block.size, run };
    });
    // In the order of their distance from site 0, each piece is near those on its mirror image.
    const distance = ({ centre }: Piece): number => Math.min(centre, evolution.N - centre);
    this.pieces = [...advances, ...this.correlator.pieces].sort((a, b) => distance(a) - distance(b));
    this.loop = new SharedLoop(
      team,
      workspace,
      this.pieces.map(({ cost }) => cost),
    );
  }

  /** Computes on until c_last is known. Returns the entries (i, j), i ≥ j, row by row, each as a series in t. */
  *extendTo(last: number): Task<ComplexVector[]> {
    const { evolution, correlator } = this;
    const [from, to] = [this.steps, correlator.prepare(last)];
    const stepsPerYield = Math.ceil((2 * STEP_SITES) / (evolution.N * evolution.vectors));
    while (this.steps < to) {
      this.loop.round((piece) => this.pieces[piece].run());
      evolution.team.meet();
      correlator.finishStep(this.steps);
      evolution.finishStep();
      if (++this.steps % stepsPerYield === 0) yield (this.steps - from) / (to - from);
    }
    // Rounded twiddles make the norm drift by some 1e-16 a step. Left in, that would give the levels a width.
    const drift = (evolution.squaredNorm() - this.startNorm) / (2 * this.startNorm * this.steps);
    const steadied = (value: number, t: number): number => value - value * drift * t;
    return correlator.series().map(({ re, im }) => ({ re: re.map(steadied), im: im.map(steadied) }));
  }
}
