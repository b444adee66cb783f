/** Unfolds levels on a line: s_n = N̄(E_(n+1)) − N̄(E_n), for a smooth staircase N̄ that is given or fitted. */
import { inputError } from '../../base/errors.js';
import { fitPolynomial } from '../../numerics/functions/polynomial-fit.js';
import { differencesOf, joined, meanOf } from '../../numerics/samples.js';
import type { Levels, Staircase } from '../levels.js';
import { unfoldAdaptively } from './adaptive.js';
import { bandsOf, gapsOf, type Gap } from './gaps.js';
import type { UnfoldingRule, UnfoldSettings } from './options.js';
import { despiteRepeats, distancesOf } from './repeats.js';

export interface Unfolded {
  readonly rule: UnfoldingRule | 'circle';
  readonly description: string;
  /** The number of parameters fitted, or for a local mean the number of its windows. */
  readonly parameters: number;
  readonly spacings: Float64Array;
  /** The levels that the spacings lie between, in one stretch or, where gaps were left out, in several. */
  readonly bands: readonly Float64Array[];
  /** The gaps among the levels that trimming kept, if the rule looked for them. */
  readonly gaps?: readonly Gap[];
}

type Outcome = Omit<Unfolded, 'rule' | 'bands'> & Partial<Pick<Unfolded, 'bands'>>;

const DEFAULT_DEGREE = 5;
const DEFAULT_WINDOW = 25;
/** Where more of the spacings are gaps, they are the spectrum's own structure, and stay in. */
const MAX_SHARE_OF_GAPS = 0.1;
const GAPS_ALWAYS_ALLOWED = 3;
/** A band with fewer spacings says nothing about its own mean. */
const LEAST_BAND = 4;
/** A staircase may fall by this much through rounding alone. */
const ROUNDING = 1e-9;

function adaptive(levels: Float64Array): Outcome {
  const distances = differencesOf(levels);
  const gaps = gapsOf(distances);
  const few = gaps.length <= Math.max(GAPS_ALWAYS_ALLOWED, MAX_SHARE_OF_GAPS * distances.length);
  const large = bandsOf(distances, few ? gaps : []).filter(
    ({ band }) => band.length >= LEAST_BAND && band.some((distance) => distance > 0),
  );
  const bands = large.length > 0 ? large : bandsOf(distances, []);
  const fits = bands.map(({ band }) => despiteRepeats(band, unfoldAdaptively));
  const parameters = fits.reduce((sum, [, count]) => sum + count, 0);
  const shape = parameters === bands.length ? 'a constant mean spacing' : 'a spline for the mean spacing';
  return {
    description: bands.length > 1 ? `${shape} in each of ${bands.length} bands` : shape,
    parameters,
    spacings: joined(fits.map(([spacings]) => spacings)),
    bands: bands.map(({ from, band }) => levels.subarray(from, from + band.length + 1)),
    gaps,
  };
}

function local(levels: Float64Array, window: number): Outcome {
  const [spacings] = despiteRepeats(differencesOf(levels), (distances) => {
    // Sums in a tree: a sliding sum would carry a huge spacing's rounding error on to the small ones.
    const count = distances.length;
    const tree = new Float64Array(2 * count);
    tree.set(distances, count);
    for (let i = count - 1; i > 0; i--) tree[i] = tree[2 * i] + tree[2 * i + 1];
    const length = Math.min(count, 2 * window + 1);
    for (let n = 0; n < count; n++) {
      let sum = 0;
      let low = count + Math.max(0, Math.min(count - length, n - window));
      for (let high = low + length; low < high; low >>= 1, high >>= 1) {
        if (low & 1) sum += tree[low++];
        if (high & 1) sum += tree[--high];
      }
      distances[n] *= length / sum;
    }
  });
  const scale = meanOf(spacings);
  return {
    description: `the mean of ${window} spacings on each side`,
    parameters: Math.ceil(spacings.length / (2 * window + 1)),
    spacings: spacings.map((spacing) => spacing / scale),
  };
}

/** The steps of a staircase's values at the levels. `fault` makes the error where it fails to rise. */
function risesOf(unfolded: Float64Array, fault: (n: number) => Error): Float64Array {
  const spacings = differencesOf(unfolded);
  for (let n = 0; n < spacings.length; n++) {
    if (!(spacings[n] >= -ROUNDING && spacings[n] < Infinity)) throw fault(n);
    if (spacings[n] < 0) spacings[n] = 0;
  }
  if (!spacings.some((spacing) => spacing > 0)) throw fault(0);
  return spacings;
}

function fitted(levels: Float64Array, points: Float64Array, degree: number, description: string): Outcome {
  const distinct = distancesOf(levels).reduce((count, distance) => count + Math.sign(distance), 1);
  if (distinct <= degree + 1 && degree > 1)
    throw inputError(
      'unfold',
      `cannot fit ${degree + 1} coefficients to ${distinct} different levels: take auto`,
    );
  const spacings = risesOf(
    fitPolynomial(points, (n) => n, degree),
    (n) =>
      inputError(
        'unfold',
        `fitted ${description}, which falls at the level ${levels[n]}: trim the edges, change the degree, or take auto`,
      ),
  );
  return { description, parameters: degree, spacings };
}

function known(levels: Float64Array, staircase: Staircase, field: string, description: string): Outcome {
  const unfolded = levels.map((level) => staircase(level));
  const spacings = risesOf(unfolded, (n) =>
    inputError(
      field,
      `must give a staircase that rises, but it is ${unfolded[n]} at the level ${levels[n]} and ${unfolded[n + 1]} ` +
        `at ${levels[n + 1]}: mend it, or trim the edges`,
    ),
  );
  return { description, parameters: 0, spacings };
}

/** N̄ = (A k² − L k)/4π + const, where the levels are k² or k itself. */
function weyl(levels: Float64Array, { unfold, area, perimeter }: UnfoldSettings): Outcome {
  if (levels[0] < 0)
    throw inputError(
      'unfold',
      `${unfold} needs levels of 0 or more, but the lowest is ${levels[0]}: take auto`,
    );
  const wavenumber: Staircase = unfold === 'weyl' ? Math.sqrt : (k) => k;
  const law = `Weyl's law for ${unfold === 'weyl' ? 'energies k²' : 'wavenumbers k'}`;
  if (area === undefined || perimeter === undefined) return fitted(levels, levels.map(wavenumber), 2, law);
  const staircase: Staircase = (level) =>
    ((area * wavenumber(level) - perimeter) * wavenumber(level)) / (4 * Math.PI);
  return known(levels, staircase, 'perimeter', `${law}, with area ${area} and perimeter ${perimeter}`);
}

function byRule(levels: Float64Array, rule: UnfoldingRule, settings: UnfoldSettings): Outcome {
  const { degree = DEFAULT_DEGREE, window = DEFAULT_WINDOW, staircase } = settings;
  switch (rule) {
    case 'auto':
      return adaptive(levels);
    case 'uniform': {
      const mean = (levels[levels.length - 1] - levels[0]) / (levels.length - 1);
      const spacings = differencesOf(levels).map((distance) => distance / mean);
      return { description: 'a constant mean spacing', parameters: 1, spacings };
    }
    case 'polynomial':
      return fitted(levels, levels, degree, `a polynomial of degree ${degree}`);
    case 'local':
      return local(levels, window);
    case 'weyl':
    case 'weyl-k':
      return weyl(levels, settings);
    case 'staircase':
      if (staircase === undefined) throw inputError('staircase', 'is missing: give a formula in E');
      return known(levels, staircase, 'staircase', 'the given staircase');
  }
}

/** The levels that are left when a share is cut from each end. */
export function trimmed({ values, trim: own = 0 }: Levels, trim: number = own): Float64Array {
  const cut = Math.floor(trim * values.length);
  if (values.length - 2 * cut < 2)
    throw inputError('trim', `leaves fewer than 2 of the ${values.length} levels: take less`);
  return values.subarray(cut, values.length - cut);
}

/** Repeated levels must be exactly equal. Throws an `InputError` if the rule cannot unfold these levels. */
export function unfoldLine(source: Levels, settings: UnfoldSettings): Unfolded {
  const levels = trimmed(source, settings.trim);
  if (levels[0] === levels[levels.length - 1])
    throw inputError('levels', `are all equal to ${levels[0]}, and so have no mean spacing`);
  const { staircase = source.staircase, unfold: rule = staircase === undefined ? 'auto' : 'staircase' } =
    settings;
  return { rule, bands: [levels], ...byRule(levels, rule, { ...settings, staircase }) };
}
