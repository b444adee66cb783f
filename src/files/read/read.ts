import { record } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { TWO_PI } from '../../numerics/complex.js';
import { meanOf, runningSums } from '../../numerics/samples.js';
import { levelsOf, MAX_LEVELS, type Levels } from '../../statistics/levels.js';
import { readFields, tooLarge, type ReadOptions, type Remarks } from './options.js';
import { risingRuns, sequencesOf, type Sequences } from './sequences.js';
import { directionOf } from './table.js';
import { levelTable } from './tables.js';

/** What a file held. */
export interface Reading {
  /** One, unless the file holds several spectra. */
  readonly spectra: readonly Levels[];
  /** How the file was understood. */
  readonly notes: readonly string[];
  /** What may have been misunderstood. */
  readonly warnings: readonly string[];
}

const readOptions = record(readFields);
/** Shuffled numbers rise for two places on average. Runs this long are sorted lists. */
const SORTED_RUN = 8;

/** Takes a count off the head of a list, and a count or a sum off its foot. */
function withoutTotals({ sequences, placeOf, kind }: Sequences, { warnings }: Remarks): Sequences {
  const [values] = sequences;
  const last = values.length - 1;
  if (sequences.length > 1 || last < 4) return { sequences, placeOf, kind };
  const [body, rest] = [values.subarray(0, last), values.subarray(1)];
  const cutsOrder = (others: Float64Array): boolean => directionOf(others) !== 0 && directionOf(values) === 0;
  const amongFractions = (others: Float64Array): boolean =>
    last >= SORTED_RUN && !others.subarray(0, 5).some(Number.isInteger);
  const counts = (n: number, others: Float64Array): boolean =>
    values[n] === last && (cutsOrder(others) || amongFractions(others));
  const tell = (n: number, what: string): number =>
    warnings.push(
      `Total: left out ${values[n]} at ${placeOf(n)}, which is the ${what} of the other numbers.`,
    );
  if (counts(0, rest)) {
    tell(0, 'count');
    return { sequences: [rest], kind, placeOf: (n) => placeOf(n + 1) };
  }
  const sum = meanOf(body) * last;
  const dwarfs = body.every((value) => 2.5 * Math.abs(value) < Math.abs(sum));
  const sums = dwarfs && Math.abs(values[last] - sum) <= 1e-6 * Math.abs(sum);
  if (!sums && !(values[last] === last && cutsOrder(body))) return { sequences, placeOf, kind };
  tell(last, sums ? 'sum' : 'count');
  return { sequences: [body], kind, placeOf };
}

/** Sorting is harmless for one spectrum, but it would hide a slip of the pen, or lay several spectra over each other. */
function remarkOnOrder(
  { sequences: [values], placeOf }: Sequences,
  wraps: boolean,
  { notes, warnings }: Remarks,
): void {
  if (directionOf(values) !== 0) return;
  let falls = 0;
  for (let n = 1; n < values.length; n++) if (values[n] < values[n - 1]) falls++;
  if (falls === 0) return;
  const runs = (falls + 1) * SORTED_RUN <= values.length ? risingRuns(values) : [];
  const spans = runs.map((run) => [run[0], run[run.length - 1]]).sort((a, b) => a[0] - b[0]);
  if (spans.some(([low], i) => i > 0 && low < spans[i - 1][1])) {
    const at = runs[0].length;
    warnings.push(
      `Levels out of order: they ascend but for ${falls === 1 ? 'one place' : `${falls} places`}, first at ${placeOf(at)}, where ` +
        `${values[at]} follows ${values[at - 1]}. They were sorted into one spectrum. Look for a slip there, or give ` +
        '--split restarts if these are separate spectra.',
    );
  } else notes.push('The levels were sorted.');
  if (
    !wraps &&
    runs.length === 0 &&
    Math.abs(meanOf(values) - 1) < 0.05 &&
    values.every((value) => value >= 0)
  )
    warnings.push(
      'Spacings, perhaps: the numbers are unsorted and positive, with a mean near 1. Give --spacings if they are not levels.',
    );
}

function fromSpacings(values: Float64Array, closed: boolean, placeOf: (n: number) => string): Levels {
  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0)
    throw inputError(placeOf(negative), `holds ${values[negative]}, but a spacing is 0 or more`);
  const sums = runningSums(values);
  return closed ? levelsOf(sums.subarray(0, -1), { period: sums[values.length] }) : levelsOf(sums);
}

function remarkOnCircle({ values }: Levels, { notes }: Remarks): void {
  const [low, high] = [values[0], values[values.length - 1]];
  const fills = values.length >= 30 && TWO_PI - (high - low) < (6 * TWO_PI) / values.length;
  if (fills && ((low >= 0 && high <= TWO_PI) || (low >= -Math.PI && high <= Math.PI)))
    notes.push(
      'The levels fill an interval of 2π, and are read as lying on a line. Give --period 2pi if they are phases.',
    );
}

/** Phases in order go round once. More turns overlay stretches of a spectrum, which then looks like Poisson's. */
function remarkOnTurns(values: Float64Array, period: number, { warnings }: Remarks): void {
  const turns = Math.abs(values[values.length - 1] - values[0]) / period;
  if (turns > 1.05 && directionOf(values) !== 0)
    warnings.push(
      `Wrong period, perhaps: the phases are in order and span ${turns.toPrecision(3)} periods, which were laid over each other.`,
    );
}

export async function readingOf(bytes: Uint8Array, given: ReadOptions): Promise<Reading> {
  const asked = orThrow(decode(readOptions, given, 'options'));
  if (!ArrayBuffer.isView(bytes))
    throw inputError('bytes', 'must be a Uint8Array with the content of a file');
  if (asked.split !== undefined && asked.group !== undefined)
    throw inputError('split', 'contradicts group: leave one out');
  if (asked.spacings === true && asked.period !== undefined)
    throw inputError('period', 'is for phases, not for spacings: leave one out');
  const remarks: Remarks = { notes: [], warnings: [] };
  const [table, options] = await levelTable(bytes, asked, remarks);
  if (options.column !== undefined && (options.split === 'rows' || options.split === 'columns'))
    throw inputError('split', `${options.split} reads the whole table: leave it or the column out`);
  if (table.rows * table.width === 0) throw inputError('the file', 'holds no levels: give at least 3');
  const found = withoutTotals(sequencesOf(table, options, remarks), remarks);
  const { sequences, kind, placeOf } = found;
  if (sequences.reduce((sum, { length }) => sum + length, 0) > MAX_LEVELS) throw tooLarge();
  const areSpacings = options.spacings ?? (kind === 'spacings' && options.period === undefined);
  const period = options.period ?? table.period ?? (kind === 'phases' ? TWO_PI : undefined);
  const short = sequences.findIndex(({ length }) => length < (period === undefined ? 2 : 1));
  if (short >= 0) {
    const which = sequences.length > 1 ? ` in spectrum ${short + 1} of ${sequences.length}` : '';
    throw inputError(
      'the file',
      `holds ${sequences[short].length === 1 ? 'one level' : 'no levels'}${which}, and a spacing needs 2`,
    );
  }
  if (sequences.length > 1)
    remarks.notes.push(
      `The file holds ${sequences.length} spectra, which are measured one by one and pooled.`,
    );
  if (areSpacings) {
    remarks.notes.push('The numbers are spacings: the levels are their running sums.');
    const closed =
      kind === 'spacings' &&
      table.width > 1 &&
      sequences[0].length >= table.width - 1 &&
      options.spacings === undefined;
    return { spectra: sequences.map((values) => fromSpacings(values, closed, placeOf)), ...remarks };
  }
  if (sequences.length === 1) remarkOnOrder(found, period !== undefined, remarks);
  if (period !== undefined) remarkOnTurns(sequences[0], period, remarks);
  const spectra = sequences.map((values) => levelsOf(values, { period }));
  if (period === undefined) remarkOnCircle(spectra[0], remarks);
  else
    remarks.notes.push(
      `The levels are phases, wrapped onto a circle of length ${period === TWO_PI ? '2π' : period}.`,
    );
  return { spectra, ...remarks };
}
