/** The options of `analyze`. */
import * as t from 'io-ts';
import { analysisFields as fields } from '../../analysis/analysis.js';
import { spelled } from '../../base/codecs.js';
import { readFields } from '../../files/read/options.js';
import { constantIn } from '../../maps/formulas/levels.js';
import { UNFOLDING_RULES } from '../../statistics/unfolding/options.js';
import { option, type Option } from '../command.js';

/** An option that also takes a constant such as 2pi or 1+pi/4. */
const constant = <A>(key: string, plain: Option<A>): Option<A> => ({
  ...plain,
  load(given, doubts) {
    if (typeof given !== 'string') return given;
    const parsed = constantIn(given, key);
    doubts.push(...parsed.doubts);
    return parsed.value;
  },
});

/** The texts of a repeated flag come as a list, after the value of a `--config` file, which they override. */
const overriding = <A>(codec: t.Type<A>): t.Type<A, unknown> =>
  new t.Type<A, unknown>(
    codec.name,
    codec.is,
    (input, context) =>
      codec.validate(Array.isArray(input) && Array.isArray(input[1]) ? input[1] : input, context),
    t.identity,
  );

export const readOptions = {
  column: option(
    '--column <c>',
    'the column or array of levels: a name, a number from 1, all, or a pattern such as "run*/E"',
    readFields.column,
  ),
  imaginary: option('--imaginary <c>', "the column of the levels' imaginary parts", readFields.imaginary),
  delimiter: option('--delimiter <name>', 'comma, semicolon, tab, bar or space', readFields.delimiter),
  decimal: option('--decimal <mark>', 'point or comma', readFields.decimal),
  raw: option(
    '--raw <type>',
    'bare binary numbers: float64, float32, complex128 or complex64; float64be and so on if big-endian',
    readFields.raw,
  ),
  split: option(
    '--split <how>',
    'several spectra: in rows, in columns, between blank lines (blank), of n levels each, or restarts where the levels fall',
    spelled(readFields.split),
  ),
  group: {
    ...option('--group <c,…>', 'several spectra, told apart by these columns', overriding(readFields.group)),
    repeats: true,
  },
  where: {
    ...option(
      '--where <condition>',
      'keep only such rows, as in J=3/2 or "E<100"',
      overriding(readFields.where),
    ),
    repeats: true,
  },
  skipBad: option('--skip-bad', 'leave out and count the rows whose level is no number', readFields.skipBad),
  period: constant(
    'period',
    option('--period <p>', 'the levels are phases with this period, such as 2pi or 360', readFields.period),
  ),
  spacings: option('--spacings', 'the numbers are the spacings between levels', readFields.spacings),
  matrix: option(
    '--matrix',
    'the numbers are a Hermitian or unitary matrix, or a stack of them: solve it',
    readFields.matrix,
  ),
};

export const analysisOptions = {
  distinct: option('--distinct', 'count a repeated level once', fields.distinct),
  tolerance: option(
    '--tolerance <t>',
    'levels this close are one repeated level (default: the rounding noise)',
    spelled(fields.tolerance),
  ),
  central: option(
    '--central <share>',
    'keep this share of each spectrum about its middle, for ⟨r⟩ too',
    spelled(fields.central),
  ),
  each: option('--each', 'also give a row of results for each spectrum', fields.each),
  unfold: option('--unfold <rule>', `${UNFOLDING_RULES.join(', ')} (default auto)`, fields.unfold),
  degree: option('--degree <n>', 'for polynomial (default 5)', spelled(fields.degree)),
  window: option('--window <n>', 'for local: spacings on each side (default 25)', spelled(fields.window)),
  area: constant(
    'area',
    option('--area <A>', "for weyl and weyl-k: the billiard's area (default: fitted)", fields.area),
  ),
  perimeter: constant(
    'perimeter',
    option(
      '--perimeter <L>',
      'for weyl and weyl-k: Dirichlet less Neumann walls (default: fitted)',
      fields.perimeter,
    ),
  ),
  staircase: option(
    '--staircase <formula>',
    'the mean number of levels below E, such as "E^2/4"',
    fields.staircase,
  ),
  trim: option(
    '--trim <share>',
    'share of the levels to leave out at each end, such as 0.05',
    spelled(fields.trim),
  ),
  bins: option('--bins <n>', 'bins of P(s) (default 40)', spelled(fields.bins)),
  min: option('--min <s>', 'their lower edge (default 0, or 0.001 on a log scale)', spelled(fields.min)),
  max: option('--max <s>', 'their upper edge (default 4)', spelled(fields.max)),
  scale: option('--scale <name>', 'linear or log (default linear)', fields.scale),
  maxLength: option(
    '--max-length <L>',
    'the longest window of Σ² and Δ₃ (default 20)',
    spelled(fields.maxLength),
  ),
  maxTime: option(
    '--max-time <tau>',
    'the largest τ of the form factor (default 3)',
    spelled(fields.maxTime),
  ),
  timeScale: option(
    '--time-scale <name>',
    'linear or log times of the form factor (default linear)',
    fields.timeScale,
  ),
  order: option('--order <k>', 'the k of the k-th neighbour spacings (default 2)', spelled(fields.order)),
  points: option('--points <n>', 'points or bins of each statistic but P(s)', spelled(fields.points)),
};
