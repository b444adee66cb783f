/** Levels that are equal, or far closer than the others. */
import { diagnostic } from '../../base/diagnostics.js';
import { mention } from '../../base/mentions.js';
import { rounded } from '../../base/numbers.js';
import { differencesOf } from '../../numerics/samples.js';
import type { Levels } from '../levels.js';
import { voidAmong } from '../unfolding/repeats.js';
import { found, isBeyondChance, type Finding, type Findings, type Wording } from './finding.js';

/** A doublet is this much narrower than the spacings on both its sides, as 14% of Poisson's spacings are. */
const NARROW = 1 / 3;
/** Every level counts as doubled if this share of them is, in a spectrum of this many or more. */
const DOUBLED = { share: 0.8, levels: 20 };
/** Chance leaves a void of this ratio above so many distances in one Poisson spectrum of a million. */
export const CLOSE = { ratio: 100, count: 3, chance: 1e-6 };
/** A repeated level below this share of the mean spacing is 0. */
const ZERO = 1e-4;
/** A solver cannot tell a level below this share of the largest from 0. */
const DROWNED = 1e-14;

const HARM = 'Spacings of 0 lower ⟨r⟩ and pull the fits towards clustering.';

const countIn = (values: Float64Array, test: (value: number, n: number) => boolean): number => {
  let count = 0;
  for (let n = 0; n < values.length; n++) if (test(values[n], n)) count++;
  return count;
};

/** The distances that are not 0 but far below the others: their number, the largest, and a tolerance above it. */
function closeAmong(distances: Float64Array, doubled: boolean): Finding | undefined {
  const sorted = doubled ? distances.toSorted() : undefined;
  const middle = distances.length >> 1;
  const { from = 0, to = 0 } =
    voidAmong(distances, CLOSE.ratio) ?? (sorted ? { from: sorted[middle], to: sorted[middle + 1] } : {});
  const count = countIn(distances, (distance) => distance > 0 && distance <= from);
  if (count < CLOSE.count) return undefined;
  return found([count], [from, rounded(Math.sqrt(from) * Math.sqrt(to), to > 4 * from ? 1 : 3)]);
}

/** The levels at 0, if there are several, and the largest of them as it was given. */
function zerosIn(
  { values, period }: Levels,
  given: Levels,
  d: Float64Array,
): { at: number; count: number; size: number } | undefined {
  const floor = (ZERO * (values[d.length] - values[0])) / d.length;
  const first = d.findIndex((distance, n) => distance === 0 && Math.abs(values[n]) <= floor);
  if (first < 0) return undefined;
  const count = countIn(values, (level) => level === values[first]);
  const signed = given.values.map((x) => (x > (period ?? Infinity) / 2 ? x - (period ?? 0) : x));
  const nearest = signed
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .subarray(0, count)
    .sort();
  const [size, noise] = [Math.max(-nearest[0], nearest[count - 1]), nearest[count - 1] - nearest[0]];
  // Small levels that agree in their first digit are exact, and no noise about 0.
  const isNoise = size <= Math.max(10 * noise, DROWNED * Math.max(-values[0], values[d.length]));
  return isNoise ? { at: values[first], count, size } : undefined;
}

/** Whether a spectrum with these spacings, in their order, has its levels in pairs. */
export function areDoubled(d: Float64Array): boolean {
  if (d.length + 1 < DOUBLED.levels) return false;
  let doublets = 0;
  for (let n = 0; n < d.length; n++)
    if (d[n] < NARROW * Math.min(n > 0 ? d[n - 1] : Infinity, n + 1 < d.length ? d[n + 1] : Infinity))
      doublets++;
  return 2 * doublets >= DOUBLED.share * (d.length + 1);
}

/** In `levels` the repeats are exactly equal. `given` is the same spectrum with its rounding noise. */
export function degeneraciesIn(levels: Levels, given: Levels): Findings {
  const { values } = levels;
  const d = differencesOf(values);
  const doubled = areDoubled(d);
  // Where every level is doubled, a pair at 0 is nothing special.
  const zeros = doubled ? undefined : zerosIn(levels, given, d);
  const isRepeat = (distance: number, n: number): boolean => distance === 0 && values[n] !== zeros?.at;
  const repeats = countIn(d, isRepeat);
  const rounding = DROWNED * Math.max(-values[0], values[d.length]);
  const drowned = countIn(d, (distance, n) => distance > 0 && Math.abs(values[n]) + distance < rounding);
  return {
    zeros: zeros && found([zeros.count], [zeros.size]),
    drowned: drowned > 0 ? found([drowned]) : undefined,
    // The sign lets the lowest level be the example.
    repeats: repeats > 0 ? found([repeats], [0 - values[d.findIndex(isRepeat)]]) : undefined,
    doubled: doubled ? found() : undefined,
    close: closeAmong(d, doubled),
  };
}

export const degeneracyWarnings: Wording = ({ zeros, drowned, repeats, doubled, close }, population) => {
  const { spectra, levels, areMaps } = population;
  const [distinct, isDoubled] = [mention('distinct', true), (doubled?.spectra ?? 0) > spectra / 2];
  const kramers = isDoubled
    ? ' Every level is doubled, as by Kramers degeneracy or a two-dimensional representation.'
    : '';
  const cure = (forFiles: string): string =>
    areMaps ? 'Other Bloch phases may break the symmetry behind that.' : forFiles;
  return [
    zeros &&
      diagnostic(
        'zero-modes',
        `Zero modes: ${zeros.sums[0]} of ${levels} levels are zeros${zeros.example[0] > 0 ? `, but for rounding noise of up to ${rounded(zeros.example[0])}` : ''}. ` +
          `${HARM} ${cure(`Leave them out, or give ${distinct} to count them once.`)}`,
        { count: zeros.sums[0], levels },
      ),
    drowned !== undefined &&
      drowned.sums[0] >= CLOSE.count &&
      diagnostic(
        'zero-modes',
        `Zero modes, perhaps: ${drowned.sums[0]} spacings lie between levels below ${DROWNED} of the largest. If an eigensolver gave ` +
          `them, they are rounding noise: leave those levels out, or give ${distinct} with a ${mention('tolerance')} above them.`,
        { count: drowned.sums[0], levels },
      ),
    repeats &&
      diagnostic(
        'repeated-levels',
        `Repeated levels: ${repeats.sums[0]} of ${levels} ${repeats.sums[0] === 1 ? 'equals' : 'equal'} the one before, first at ` +
          `${-repeats.example[0]}.${kramers} ${HARM} ${cure(`Separate the symmetry classes, or give ${distinct} to count each level once.`)}`,
        { count: repeats.sums[0], levels },
      ),
    isBeyondChance(close, population, CLOSE.chance) &&
      diagnostic(
        'close-levels',
        `${isDoubled ? 'Doublets' : 'Close levels'}: ${close.sums[0]} of ${levels} lie within ${rounded(close.example[0])} of the one before, ` +
          `far closer than the others.${repeats ? '' : kramers} ` +
          cure(
            `If that is noise or a weakly broken symmetry, give ${distinct} and ${mention('tolerance', close.example[1])} to count each group once.`,
          ),
        { count: close.sums[0], levels, width: close.example[0] },
      ),
  ];
};
