/**
 * Block filter diagonalization: the levels from the correlations of a few random vectors v, in O(N² log b).
 *
 * The filtered vectors Ψ_k = Σ_(t<n) z_k^−t U^t v, with z_k = e^{2πik/n}, span the eigenvectors whose levels lie near
 * z_k. Those levels solve Σ_l ⟨Ψ_k|U|Ψ_l⟩ x_l = e^{iφ} Σ_l ⟨Ψ_k|Ψ_l⟩ x_l, and both matrices follow from the
 * correlations ⟨v|U^t|v⟩.
 *
 * Wall and Neuhauser, J. Chem. Phys. 102, 8011 (1995); Mandelshtam and Taylor, J. Chem. Phys. 107, 6756 (1997).
 */
import { asPart, type Task } from '../../base/task.js';
import { shareOut, type Team } from '../../wasm/team.js';
import { withWorkspace, type Workspace } from '../../wasm/workspace.js';
import { memoryRefusal, type Accept, type Problem, type Solver } from '../solver.js';
import { gridOf, type Grid } from './grid.js';
import { BORDER_PLAY, selectLevels, worstDoubt } from './selection.js';
import { Signal } from './signal.js';
import { solveWindow, type Candidates } from './window.js';

interface Tuning {
  /** The filtered vectors for each level. Below 1 they could not span the space. */
  readonly oversampling: number;
  /** Half the stretch of the grid whose levels a window keeps, and what it adds on both sides. */
  readonly core: number;
  readonly margin: number;
  /** A window whose candidates have more doubt than this is in doubt. */
  readonly doubt: number;
}

/**
 * The signal costs N² and the windows N, so a large N trades a shorter signal for wider windows. Below an
 * oversampling of 1.35 those cost what the signal saves. A large N's certificate adds up more errors, so it bears
 * less doubt.
 */
function tuningFor(N: number): Tuning {
  if (N < 3000) return { oversampling: 1.8, core: 6, margin: 6, doubt: 2e-5 };
  if (N < 20_000) return { oversampling: 1.6, core: 7, margin: 6, doubt: 2e-5 };
  return { oversampling: 1.35, core: 10, margin: 15, doubt: 3e-6 };
}

/** Start vectors at each attempt. A block of p tells at most p equal levels apart, and two leave too many in doubt. */
const BLOCK_SIZES = [4, 8];
/** Lengths of the signal at each attempt, in units of the first. Levels that cluster need the longer ones. */
const EXTENSIONS = [1, 1.25, 1.6, 2.2, 3];
/**
 * A window in doubt is solved again with more margins. After a failure, first come the few that are still in doubt,
 * where noise may have fallen beside a level by chance, and then all with a tenth of that doubt.
 */
const REFINEMENTS = [
  { share: 1, margins: 2 },
  { share: 1, margins: 3 },
  { share: 0.1, margins: 3 },
];
/**
 * The errors of two close levels can cancel in the certificate's sums. A level's error is about 10 doubt² mean
 * spacings, so no spectrum goes out with more doubt than this, whatever its certificate.
 */
const MAX_DOUBT = 1e-3;
/** Where a larger share of the windows is in doubt, the signal is too short, and wider margins will not help. */
const MAX_DOUBTFUL_SHARE = 0.5;
/** With this many points on the grid the widest window of a small N spans a quarter of the circle. */
const MIN_GRID = 264;

/** The signal and its transforms take about this much, part of it in one WebAssembly memory. */
const BYTES_PER_LEVEL = 1500;
const MAX_FILTER_N = 4_000_000;

/** What the attempts on one problem share. */
interface Setting {
  readonly problem: Problem;
  readonly accept: Accept;
  readonly team: Team;
  readonly shared: Workspace;
  readonly own: Workspace;
}

/** Whether the levels were accepted, and how near they came. */
interface Attempt {
  readonly levels: Float64Array;
  readonly accepted: boolean;
  /** The share of the windows in doubt. */
  readonly doubtful: number;
}

const copiesOf = ({ mirrored }: Problem): number => (mirrored ? 1 : 2);

function* invert(
  { problem, accept, team, shared, own }: Setting,
  grid: Grid,
  { core, margin, doubt }: Tuning,
): Task<Attempt> {
  const { n, p } = grid;
  const count = Math.ceil(n / (2 * core));
  const centres = Array.from({ length: count }, (_, w) => Math.round((w * n) / count));
  const solve = (chosen: readonly number[], margins: number): Task<Candidates[]> => {
    const [reach, radius] = [core + BORDER_PLAY, core + margins * margin];
    return shareOut(team, shared, { count: chosen.length, capacity: 2 * p * (2 * radius + 1) }, (i) =>
      solveWindow(own, grid, { centre: centres[chosen[i]], reach, radius }),
    );
  };
  const all = centres.map((_, w) => w);
  const windows = yield* asPart(solve(all, 1), 0, 0.95);
  const inDoubt = (share: number): number[] => all.filter((w) => worstDoubt(windows[w]) > share * doubt);
  const doubtful = inDoubt(1).length / count;

  let levels: Float64Array = new Float64Array(0);
  const marginsOf = all.map(() => 1);
  for (const { share, margins } of REFINEMENTS) {
    const isWorthIt = inDoubt(share).length <= MAX_DOUBTFUL_SHARE * count;
    const chosen = isWorthIt ? inDoubt(share).filter((w) => marginsOf[w] < margins) : [];
    const redone = yield* asPart(solve(chosen, margins), 0.95, 1);
    chosen.forEach((w, i) => ([windows[w], marginsOf[w]] = [redone[i], margins]));
    const selection = selectLevels(windows, centres, {
      n,
      N: problem.kick.length,
      copies: copiesOf(problem),
    });
    levels = selection.levels;
    if ((yield* accept(levels)) && selection.doubt < MAX_DOUBT) return { levels, accepted: true, doubtful };
    if (!isWorthIt) break;
  }
  return { levels, accepted: false, doubtful };
}

function* withVectors(setting: Setting, vectors: number): Task<Float64Array | undefined> {
  const { problem, team, shared } = setting;
  const N = problem.kick.length;
  const tuning = tuningFor(N);
  const shortest = Math.max(MIN_GRID, (tuning.oversampling * copiesOf(problem) * N) / vectors);
  const signal = new Signal(shared, team, problem, vectors);
  // The windows take as long as the signal near N = 4000.
  const signalShare = N / (N + 4000);
  for (const extension of EXTENSIONS) {
    const n = Math.ceil(extension * shortest);
    const entries = yield* asPart(signal.extendTo(n), 0, signalShare);
    const grid = yield* asPart(gridOf(entries, vectors, n), signalShare, signalShare);
    const { levels, accepted, doubtful } = yield* asPart(invert(setting, grid, tuning), signalShare, 1);
    if (accepted) return levels;
    // Levels that are missing though all is clear are degenerate, which no longer signal cures.
    if (extension > 1 && doubtful === 0 && levels.length < N) break;
  }
  return undefined;
}

export const filter: Solver = {
  refusal: ({ kick: { length: N } }) =>
    N > MAX_FILTER_N ? `takes N up to ${MAX_FILTER_N}, not ${N}` : memoryRefusal(BYTES_PER_LEVEL * N, N),
  solve: (problem, accept, team) =>
    withWorkspace((own) =>
      team.withShared(function* (shared) {
        for (const vectors of BLOCK_SIZES) {
          const levels = yield* withVectors({ problem, accept, team, shared, own }, vectors);
          shared.release();
          if (levels !== undefined) return levels;
        }
        return undefined;
      }),
    ),
};
