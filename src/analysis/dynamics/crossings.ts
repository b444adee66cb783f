/** The narrowest avoided crossings. Near one, the square of the gap is a parabola in the parameter. */
import { asPart, type Task } from '../../base/task.js';
import { TWO_PI, wrapAngle } from '../../numerics/complex.js';
import { EQUAL_LEVELS } from '../../solvers/states/motion.js';
import { followTask, type Followed, type LevelMotion } from './follow.js';
import type { Path } from './path.js';

/** Where two neighbouring levels come closest. */
export interface AvoidedCrossing {
  /** Their places in the lists. The last level's neighbour is the first. */
  readonly levels: readonly [number, number];
  /** Of the parameter. */
  readonly value: number;
  /** Midway between the two, in [0, 2π). */
  readonly phase: number;
  /** In radians. It is 0 where the levels cross within rounding. */
  readonly gap: number;
  /** The gap in mean spacings. */
  readonly spacing: number;
}

const MOST_SOLVES = 40;
/** The search ends where the gap is expected to fall by less than this share. */
const SETTLED = 1e-10;

/** The gap above a level and its slope, and the least gap and its place by Newton's step on the gap's square. */
function gapAbove(
  { value, phases, velocities, curvatures }: LevelMotion,
  n: number,
): Record<'gap' | 'slope' | 'least' | 'place', number> {
  const m = (n + 1) % phases.length;
  const gap = phases[m] - phases[n] + (m === 0 ? TWO_PI : 0);
  const slope = velocities[m] - velocities[n];
  const pull = gap * (curvatures[m] - curvatures[n]);
  const bend = slope ** 2 + pull;
  // Where other levels pull the gap the wrong way, the size of their pull tells how little is known.
  const least = gap * Math.sqrt(Math.abs(pull) / (slope ** 2 + Math.abs(pull)) || 0);
  return { gap, slope, least, place: bend > 0 ? value - (gap * slope) / bend : NaN };
}

interface Bracket {
  readonly n: number;
  /** The gap shrinks at the first and grows at the second. */
  readonly ends: readonly [LevelMotion, LevelMotion];
  readonly expected: number;
}

function* bracketsIn(motions: readonly LevelMotion[]): Generator<Bracket> {
  const ascending = motions.toSorted((a, b) => a.value - b.value);
  for (let i = 1; i < ascending.length; i++) {
    const ends = [ascending[i - 1], ascending[i]] as const;
    for (let n = 0; n < ends[0].phases.length; n++) {
      const [low, high] = ends.map((end) => gapAbove(end, n));
      if (!(low.slope < 0 && high.slope >= 0)) continue;
      const nearer = low.gap < high.gap ? low : high;
      const isInside = nearer.place >= ends[0].value && nearer.place <= ends[1].value;
      yield { n, ends, expected: isInside ? nearer.least : nearer.gap };
    }
  }
}

/** Newton's method, which bisects where a step would leave the bracket. Undefined at a kink or a jump. */
function* refined(path: Path, { n, ends }: Bracket): Task<AvoidedCrossing | undefined> {
  let [low, high] = ends.map(({ value }) => value);
  let [motion] = ends.toSorted((a, b) => gapAbove(a, n).gap - gapAbove(b, n).gap);
  for (let solves = 0; solves < MOST_SOLVES; solves++) {
    const { gap, slope, least, place } = gapAbove(motion, n);
    const [{ value, phases }, crosses] = [motion, gap < EQUAL_LEVELS];
    if (crosses || (gap - least < SETTLED * gap && !Number.isNaN(place))) {
      const [N, found] = [phases.length, crosses ? 0 : gap];
      const phase = wrapAngle(phases[n] + gap / 2);
      return { levels: [n, (n + 1) % N], value, phase, gap: found, spacing: (found * N) / TWO_PI };
    }
    if (slope < 0) low = value;
    else high = value;
    const next = place > low && place < high ? place : (low + high) / 2;
    const found: Followed = yield* asPart(followTask(path, next, { motion }), 0, 0);
    ({ motion } = found);
  }
  return undefined;
}

/** At most `count`, the narrowest first. Twice as many are solved for, but no more than there are values. */
export function* crossingsTask(
  path: Path,
  motions: readonly LevelMotion[],
  count: number,
): Task<AvoidedCrossing[]> {
  const byWidth = (a: Bracket, b: Bracket): number => a.expected - b.expected;
  const wanted = Math.max(count, Math.min(2 * count, motions.length));
  let brackets: Bracket[] = [];
  for (const bracket of count > 0 ? bracketsIn(motions) : []) {
    if (brackets.push(bracket) < wanted + 1000) continue;
    brackets = brackets.sort(byWidth).slice(0, wanted);
    yield 0;
  }
  const found: AvoidedCrossing[] = [];
  for (const [i, bracket] of brackets.sort(byWidth).slice(0, wanted).entries()) {
    const crossing = yield* asPart(refined(path, bracket), i / wanted, (i + 1) / wanted);
    if (crossing !== undefined) found.push(crossing);
  }
  return found.sort((a, b) => a.gap - b.gap).slice(0, count);
}
