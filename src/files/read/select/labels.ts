/** Columns of labels, such as a parity or a spin: the classes that they make, and the warning where they are ignored. */
import { diagnostic } from '../../../base/diagnostics.js';
import { mention } from '../../../base/mentions.js';
import { differencesOf, spreadIndices } from '../../../numerics/samples.js';
import { FEWEST_LEVELS, listed, type ReadOptions, type Remarks } from '../options.js';
import { BLANK, textOfCell, valuesAt, type Table } from '../table.js';
import { columnNamed, findColumn, isErrorName, labelOf } from './column.js';
import { labelsIn } from './spelling.js';

/** The cells of one spectrum's levels. */
export interface Part {
  readonly cells: Uint32Array;
  readonly name?: string;
}

/** A comma separates names, unless a column has the whole for its name. */
export function groupColumns(table: Table, group: ReadOptions['group'] = []): number[] {
  const keys = [group]
    .flat()
    .flatMap((key) =>
      typeof key === 'string' && findColumn(table, key, 'group') === undefined
        ? key.split(',').map((part) => part.trim())
        : key,
    );
  return [...new Set(keys.map((key) => columnNamed(table, key, 'group')))];
}

const inRow = ({ width }: Table, level: number, column: number): number => level - (level % width) + column;

/** The levels that share each label, in the order of their first. Undefined as soon as there are more than `most`. */
function classesBy(
  cells: Uint32Array,
  labelAt: (level: number) => number | string,
  most = Infinity,
): Uint32Array[] | undefined {
  const classes = new Map<number | string, number[]>();
  for (const cell of cells) {
    const label = labelAt(cell);
    (classes.get(label) ?? classes.set(label, []).get(label))?.push(cell);
    if (classes.size > most) return undefined;
  }
  return [...classes.values()].map((members) => Uint32Array.from(members));
}

export function grouped(table: Table, parts: readonly Part[], column: number): Part[] {
  const key = table.names[column] || `column ${column + 1}`;
  const { texts, indices } = labelsIn(table, column);
  const indexAt = (level: number): number => indices[Math.floor(level / table.width)];
  const trimmed = texts.map((text) => text.trim());
  const names = new Set(trimmed).size === texts.length ? trimmed : texts;
  return parts.flatMap(({ cells, name }) =>
    (classesBy(cells, indexAt) ?? []).map((members) => ({
      cells: members,
      name: `${name === undefined ? '' : `${name}, `}${key}=${names[indexAt(members[0])]}`,
    })),
  );
}

/** A column is judged on no more levels than this, from the middle of the spectrum. */
const JUDGED_LEVELS = 200_000;
/** Enough to find that middle. */
const PROBES = 2000;
/** So few different numbers are labels. More may be counts or rounded measurements, and need other evidence. */
const LABELS = { surely: 3, probably: 12 };
/** The standard deviation of one spacing ratio: 0.28 for independent levels, and a little less for others. */
const RATIO_DEVIATION = 0.28;
/** Chance moves ⟨r⟩ one way by so many standard errors once in 150 times. */
const DEVIATIONS = 2.5;
const COUNT_NAME = /^(counts?|events|hits)\b/i;

function judgedCells(table: Table, parts: readonly Part[]): Uint32Array[] {
  const judged: Uint32Array[] = [];
  let room = JUDGED_LEVELS;
  for (const { cells } of parts) {
    if (cells.length > room && judged.length > 0) break;
    room -= cells.length;
    if (room >= 0) judged.push(cells);
    else {
      const probes = Float64Array.from(
        spreadIndices(cells.length, PROBES),
        (n) => table.cells[cells[n]],
      ).sort();
      const reach = Math.ceil((PROBES * JUDGED_LEVELS) / cells.length / 2);
      const [low, high] = [probes[PROBES / 2 - reach], probes[PROBES / 2 + reach - 1]];
      judged.push(cells.filter((cell) => table.cells[cell] >= low && table.cells[cell] <= high));
    }
  }
  return judged;
}

/** ⟨r⟩ of sorted spectra, and its standard error. */
export function meanRatio(spectra: readonly Float64Array[]): {
  readonly mean: number;
  readonly error: number;
} {
  let [sum, count] = [0, 0];
  for (const spacings of spectra.map(differencesOf)) {
    for (let n = 1; n < spacings.length; n++) {
      const ratio = Math.min(spacings[n - 1], spacings[n]) / Math.max(spacings[n - 1], spacings[n]);
      if (Number.isNaN(ratio)) continue;
      sum += ratio;
      count++;
    }
  }
  return { mean: sum / count, error: RATIO_DEVIATION / Math.sqrt(count) };
}

/** Whether one of these sorted spectra begins before another ends. */
export function overlap(spectra: readonly Float64Array[]): boolean {
  const spans = spectra.map((values) => [values[0], values[values.length - 1]]).sort((a, b) => a[0] - b[0]);
  return spans.some(([low], i) => i > 0 && low < spans[i - 1][1]);
}

/**
 * Labels repeat, and their classes overlap. Where numbers may be counts, ⟨r⟩ decides: separating symmetry classes
 * raises it, and separating levels at random lowers it.
 */
function mixesClasses(table: Table, parts: readonly Uint32Array[], column: number): boolean {
  if (isErrorName(table.names[column]) || COUNT_NAME.test(table.names[column] ?? '')) return false;
  const sorted = (cells: Uint32Array): Float64Array => valuesAt(table.cells, cells).sort();
  // Most columns hold measurements, whose values tell that more quickly than their texts.
  const labelAt = (level: number): number | string => {
    const value = table.cells[inRow(table, level, column)];
    return value === BLANK || Math.abs(value) <= Number.MAX_SAFE_INTEGER
      ? value
      : textOfCell(table, inRow(table, level, column));
  };
  const mixed = parts
    .map((cells) => ({
      cells,
      classes: (classesBy(cells, labelAt, cells.length / FEWEST_LEVELS) ?? []).filter(
        ({ length }) => length >= FEWEST_LEVELS,
      ),
    }))
    .filter(({ classes }) => overlap(classes.map(sorted)));
  if (mixed.length === 0) return false;
  const classes = mixed.flatMap((part) => part.classes);
  const isWorded = classes.every(([cell]) => Number.isNaN(table.cells[inRow(table, cell, column)]));
  const most = mixed.reduce((count, part) => Math.max(count, part.classes.length), 0);
  if (isWorded || most <= LABELS.surely) return true;
  const inBlocks = mixed.every((part) =>
    part.classes.every((members, i) => i === 0 || members[0] > (part.classes[i - 1].at(-1) ?? 0)),
  );
  const [apart, together] = [
    meanRatio(classes.map(sorted)),
    meanRatio(mixed.map(({ cells }) => sorted(cells))),
  ];
  const gain = (apart.mean - together.mean) / Math.hypot(apart.error, together.error);
  return inBlocks || (most <= LABELS.probably ? !(gain < -DEVIATIONS) : gain > DEVIATIONS);
}

/** Names each column whose labels mix classes within the spectra. `groups` are in use, and `others` hold the levels. */
export function remarkOnLabels(
  table: Table,
  parts: readonly Part[],
  groups: readonly number[],
  others: readonly number[],
  { warnings }: Remarks,
): void {
  if (table.width <= groups.length + others.length) return;
  const judged = judgedCells(table, parts);
  const columns = Array.from({ length: table.width }, (_, column) => column).filter(
    (column) => !groups.includes(column) && !others.includes(column) && mixesClasses(table, judged, column),
  );
  if (columns.length === 0) return;
  const keyOf = (column: number): string | number => {
    const name = table.names[column] ?? '';
    return /^\p{L}\w*$/u.test(name) && table.names.indexOf(name) === table.names.lastIndexOf(name)
      ? name
      : column + 1;
  };
  const which = listed(columns.map((column) => labelOf(table, column)));
  warnings.push(
    diagnostic(
      'several-spectra',
      `Several spectra, perhaps: ${columns.length > 1 ? `the columns ${which} hold` : `column ${which} holds`} labels, ` +
        `and levels with different ones are ${groups.length > 0 ? 'still ' : ''}mixed. If they name symmetry classes ` +
        `or samples, give ${mention('group', [...groups, ...columns].map(keyOf).join(','))}.`,
    ),
  );
}
