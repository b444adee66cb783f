/** What the numbers of a file suggest about themselves, which may be other than the options say. */
import { diagnostic } from '../../base/diagnostics.js';
import { mention } from '../../base/mentions.js';
import { TWO_PI } from '../../numerics/complex.js';
import { differencesOf, meanOf } from '../../numerics/samples.js';
import { phasesOf, type Levels } from '../../statistics/levels.js';
import type { Remarks } from './options.js';
import { fallsIn } from './select/blocks.js';
import { meanRatio, overlap } from './select/labels.js';
import type { Sequence } from './select/sieve.js';
import { directionOf, ORDER_SHOWS } from './table.js';

/** In a shorter list, a number is the count or the sum of the others by chance too often. */
const FEWEST_WITH_TOTAL = 5;
/** A sum is more than this many times as large as each of its terms, as the next level of a list is not. */
const SUM_OVER_TERM = 2.5;
/** A sum may be written with single precision. */
const SUM_ROUNDING = 1e-6;
/** Unfolded spacings have a mean this close to 1. */
const NEAR_UNIT_MEAN = 0.05;
/** The largest of 100 spacings exceeds their 90% quantile by this factor, even in the GSE. Levels in a band do not. */
const TAIL = { quantile: 0.9, reach: 1.2 };
/** The smallest of 30 spacings is less than this share of their mean, even in the GSE. */
const SMALLEST_SPACING = 0.6;
/** ⟨r⟩ of independent numbers, which chance exceeds by this many standard errors once in 700 times. */
const [POISSON_RATIO, DEVIATIONS] = [2 * Math.LN2 - 1, 3];
/** Fewer numbers thin out, or fill an interval of 2π, by chance. */
const FEWEST_FOR_SHAPE = 30;
/** The gap across 2π is less than this many mean spacings, but for one in 60 spectra of independent phases. */
const WIDEST_GAP = 6;
/** Phases that were rounded, or that hold both ends, span a little more than one turn. */
const MOST_TURNS = 1.05;

/** Takes a count off the head of a list, and a count or a sum off its foot. */
export function withoutTotals(sequence: Sequence, { warnings }: Remarks): Sequence {
  const { values, placeOf } = sequence;
  const last = values.length - 1;
  if (values.length < FEWEST_WITH_TOTAL) return sequence;
  const [body, rest] = [values.subarray(0, last), values.subarray(1)];
  const cutsOrder = (others: Float64Array): boolean => directionOf(others) !== 0 && directionOf(values) === 0;
  const amongFractions = last >= ORDER_SHOWS && !rest.subarray(0, FEWEST_WITH_TOTAL).some(Number.isInteger);
  const tell = (n: number, what: string): number =>
    warnings.push(
      diagnostic(
        'left-out',
        `Total: left out ${values[n]} at ${placeOf(n)}, which is the ${what} of the other numbers.`,
      ),
    );
  if (values[0] === last && (cutsOrder(rest) || amongFractions)) {
    tell(0, 'count');
    return {
      ...sequence,
      values: rest,
      imaginary: sequence.imaginary?.subarray(1),
      placeOf: (n) => placeOf(n + 1),
    };
  }
  const sum = meanOf(body) * last;
  const sums =
    Math.abs(values[last] - sum) <= SUM_ROUNDING * Math.abs(sum) &&
    body.every((value) => SUM_OVER_TERM * Math.abs(value) < Math.abs(sum));
  if (!sums && !(values[last] === last && cutsOrder(body))) return sequence;
  tell(last, sums ? 'sum' : 'count');
  return { ...sequence, values: body, imaginary: sequence.imaginary?.subarray(0, last) };
}

/** Shuffled numbers rise for two places on average. Longer runs are sorted lists. */
const isInRuns = (values: Float64Array, falls: readonly number[]): boolean =>
  (falls.length + 1) * ORDER_SHOWS <= values.length;

/** Sorting is harmless for one spectrum, but it would hide a slip of the pen, or lay several spectra over each other. */
export function remarkOnOrder({ values, placeOf }: Sequence, { notes, warnings }: Remarks): void {
  if (directionOf(values) !== 0) return;
  const falls = fallsIn(values);
  if (falls.length === 0) return;
  if (isInRuns(values, falls) && overlap([0, ...falls].map((from, i) => values.subarray(from, falls[i])))) {
    const [at] = falls;
    warnings.push(
      diagnostic(
        'out-of-order',
        `Levels out of order: they ascend but for ${falls.length === 1 ? 'one place' : `${falls.length} places`}, first at ${placeOf(at)}, where ` +
          `${values[at]} follows ${values[at - 1]}. They were sorted into one spectrum. Look for a slip there, or give ` +
          `${mention('split', 'restarts')} if these are separate spectra.`,
      ),
    );
  } else notes.push('The levels were sorted.');
}

/** Spacings are unsorted and positive, reach down towards 0 and thin out upwards. Taken for levels, they do not repel. */
export function remarkOnSpacings(
  { values }: Sequence,
  { values: sorted }: Levels,
  { warnings }: Remarks,
): void {
  if (sorted[0] < 0 || directionOf(values) !== 0 || isInRuns(values, fallsIn(values))) return;
  const mean = meanOf(values);
  const hasTail = sorted[sorted.length - 1] > TAIL.reach * sorted[Math.floor(TAIL.quantile * sorted.length)];
  const areIndependent = (): boolean => {
    const ratio = meanRatio([sorted]);
    return ratio.mean < POISSON_RATIO + DEVIATIONS * ratio.error;
  };
  const isUnfolded = Math.abs(mean - 1) < NEAR_UNIT_MEAN;
  if (
    isUnfolded ||
    (sorted.length >= FEWEST_FOR_SHAPE && hasTail && sorted[0] < SMALLEST_SPACING * mean && areIndependent())
  )
    warnings.push(
      diagnostic(
        'not-levels',
        `Spacings, perhaps: the numbers are unsorted and positive, ${isUnfolded ? 'with a mean near 1' : 'and thin out as spacings do'}. ` +
          `Give ${mention('spacings', true)} if they are not levels.`,
      ),
    );
}

export function remarkOnCircle({ values }: Levels, { notes }: Remarks): void {
  const [low, high] = [values[0], values[values.length - 1]];
  const fills =
    values.length >= FEWEST_FOR_SHAPE && TWO_PI - (high - low) < (WIDEST_GAP * TWO_PI) / values.length;
  if (fills && ((low >= 0 && high <= TWO_PI) || (low >= -Math.PI && high <= Math.PI)))
    notes.push(
      `The levels fill an interval of 2π, and are read as lying on a line. Give ${mention('period', TWO_PI)} if they are phases.`,
    );
}

/** Whether most phases fall on others, as several Floquet zones do if the period is right. */
function coincide(values: Float64Array, period: number): boolean {
  const distances = differencesOf(phasesOf(values, period).values);
  return (
    3 * distances.filter((distance) => distance < (1e-4 * period) / values.length).length > distances.length
  );
}

/** Phases in order go round once. More turns overlay stretches of a spectrum, which then looks like Poisson's. */
export function remarkOnTurns(values: Float64Array, period: number, { warnings }: Remarks): void {
  const turns = Math.abs(values[values.length - 1] - values[0]) / period;
  if (turns > MOST_TURNS && directionOf(values) !== 0 && !coincide(values, period))
    warnings.push(
      diagnostic(
        'wrong-option',
        `Wrong period, perhaps: the phases are in order and span ${turns.toPrecision(3)} periods, which were laid over each other.`,
      ),
    );
}
