/** From the arrays of one file to its spectra. */
import { diagnostic } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import { mention } from '../../base/mentions.js';
import { TWO_PI, type ComplexVector } from '../../numerics/complex.js';
import { runningSums } from '../../numerics/samples.js';
import { levelsOf, MAX_LEVELS, type Levels } from '../../statistics/levels.js';
import { remarkOnCircle, remarkOnOrder, remarkOnSpacings, remarkOnTurns, withoutTotals } from './doubts.js';
import type { Entry } from './entry.js';
import { FEWEST_LEVELS, listed, tooLarge, type ReadOptions, type Remarks } from './options.js';
import { chosenTables } from './select/arrays.js';
import { onCurve } from './select/complex.js';
import type { Kind } from './select/declared.js';
import { remarkOnMatrix } from './select/matrices.js';
import { sequencesOf, type Sequences } from './select/sequences.js';
import type { Sequence } from './select/sieve.js';

export interface NamedSpectrum {
  /** What tells it from the others. */
  readonly name?: string;
  readonly levels: Levels | ComplexVector;
}

function sequencesIn(entries: readonly Entry[], options: ReadOptions, remarks: Remarks): Sequences {
  const choices = chosenTables(entries, options, remarks);
  const found = choices.map(([table, left]): Sequences => {
    if (table.cells.length === 0) return { sequences: [] };
    remarkOnMatrix(table, left, remarks);
    const { sequences, kind } = sequencesOf(table, left, remarks);
    const named = (one: Sequence): Sequence => ({
      ...one,
      name: [table.title, one.name].filter(Boolean).join(' '),
    });
    return { sequences: choices.length > 1 ? sequences.map(named) : sequences, kind };
  });
  const kind = found.every((one) => one.kind === found[0].kind) ? found[0]?.kind : undefined;
  return { sequences: found.flatMap(({ sequences }) => sequences), kind };
}

/** Leaves out the spectra that are too short for a spacing ratio, if any other is long enough. */
function usable(sequences: readonly Sequence[], least: number, { warnings }: Remarks): readonly Sequence[] {
  const longest = sequences.reduce((most, { values }) => Math.max(most, values.length), 0);
  if (longest < least)
    throw inputError(
      'the file',
      longest === 0
        ? 'holds no levels: give at least 3'
        : `holds ${longest === 1 ? 'one level' : `${longest} levels`}${sequences.length > 1 ? ` at most in each of its ${sequences.length} spectra` : ''}, and a spacing needs 2`,
    );
  const short = sequences.filter(({ values }) => values.length < Math.min(longest, FEWEST_LEVELS));
  if (short.length === 0) return sequences;
  warnings.push(
    diagnostic(
      'left-out',
      `Small classes: left out ${short.length} of ${sequences.length} spectra, which have fewer than ${FEWEST_LEVELS} levels: ` +
        `${listed(short.map(({ name, values }) => `${name} (${values.length})`))}.`,
    ),
  );
  const dropped = new Set(short);
  return sequences.filter((one) => !dropped.has(one));
}

function fromSpacings({ values, placeOf }: Sequence, closed: boolean): Levels {
  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0)
    throw inputError(placeOf(negative), `holds ${values[negative]}, but a spacing is 0 or more`);
  const sums = runningSums(values);
  return closed ? levelsOf(sums.subarray(0, -1), { period: sums[values.length] }) : levelsOf(sums);
}

function realSpectra(
  given: readonly Sequence[],
  kind: Kind | undefined,
  options: ReadOptions,
  remarks: Remarks,
): NamedSpectrum[] {
  const areSpacings =
    options.spacings ?? (kind !== undefined && kind !== 'phases' && options.period === undefined);
  const period = options.period ?? (kind === 'phases' ? TWO_PI : undefined);
  const sequences = usable(given, period === undefined ? 2 : 1, remarks);
  if (areSpacings) {
    const closed = kind === 'closed spacings' && options.spacings === undefined;
    remarks.notes.push('The numbers are spacings: the levels are their running sums.');
    if (closed)
      remarks.notes.push(
        `They go round a circle, as floodspec exports them. Give ${mention('spacings', true)} if they lie on a line.`,
      );
    return sequences.map((one) => ({ name: one.name, levels: fromSpacings(one, closed) }));
  }
  // The classes of a file that holds several samples are each out of order, so one stands for all.
  const order: Remarks = { notes: sequences.length === 1 ? remarks.notes : [], warnings: remarks.warnings };
  remarkOnOrder(sequences[0], order);
  if (period !== undefined) remarkOnTurns(sequences[0].values, period, remarks);
  const spectra = sequences.map(({ name, values }) => ({ name, levels: levelsOf(values, { period }) }));
  if (period === undefined && options.spacings === undefined)
    remarkOnSpacings(sequences[0], spectra[0].levels, remarks);
  if (period === undefined) remarkOnCircle(spectra[0].levels, remarks);
  else
    remarks.notes.push(
      `The levels are phases, wrapped onto a circle of length ${period === TWO_PI ? '2π' : period}.`,
    );
  return spectra;
}

export function spectraIn(
  entries: readonly Entry[],
  options: ReadOptions,
  remarks: Remarks,
): NamedSpectrum[] {
  const found = sequencesIn(entries, options, remarks);
  const sequences =
    found.sequences.length === 1 ? [withoutTotals(found.sequences[0], remarks)] : found.sequences;
  if (sequences.reduce((sum, { values }) => sum + values.length, 0) > MAX_LEVELS) throw tooLarge();
  const curve = onCurve(sequences, remarks);
  if (curve !== undefined && curve.period === undefined)
    return realSpectra(curve.sequences, found.kind, options, remarks);
  const stray =
    options.spacings === true
      ? 'spacings'
      : (options.period ?? curve?.period) === curve?.period
        ? undefined
        : 'period';
  if (stray !== undefined)
    throw inputError(stray, 'is for real numbers, but the file holds complex ones: leave it out');
  if (curve !== undefined) return realSpectra(curve.sequences, 'phases', options, remarks);
  remarks.notes.push('The levels are complex numbers that lie neither on a line nor on the unit circle.');
  return usable(sequences, 2, remarks).map(({ name, values, imaginary }) => ({
    name,
    levels: { re: values, im: imaginary ?? new Float64Array(values.length) },
  }));
}
