/** The rows of a sweep as a table that `numpy.loadtxt` reads, as the columns of a CSV file, and as JSON. */
import { columnsOf } from '../../analysis/sweep/columns.js';
import type { SweepRow } from '../../analysis/sweep/row.js';
import { located, type Diagnostic } from '../../base/diagnostics.js';
import { groupsOf } from '../../base/groups.js';
import type { Table } from '../../files/write/table.js';
import { mapJson } from '../../maps/kicked-map.js';
import { histogramJson } from '../../statistics/histogram.js';
import { statisticsJson } from '../../statistics/measures/measurement.js';
import { theoryJson } from '../options/theory.js';
import { inBlocks } from '../terminal/fit.js';

/** The first column is the parameter, and each error follows its measure. What a row lacks is NaN. */
export function rowTable(rows: readonly SweepRow[]): Table<number> {
  const [{ name }] = rows;
  const counts: [string, (row: SweepRow) => number][] = [
    ['M', ({ M }) => M],
    ['N', ({ N }) => N],
    ['spectra', ({ histogram }) => histogram.spectra],
  ];
  const results = [
    ...counts
      .filter(([key]) => key !== name || key === 'spectra')
      .map(([key, of]) => ({ name: key, type: 'integer' as const, of })),
    ...columnsOf(rows).flatMap(({ name: key, valueIn, errorIn }) => [
      { name: key, type: 'float' as const, of: valueIn },
      ...(errorIn ? [{ name: `${key}Error`, type: 'float' as const, of: errorIn }] : []),
    ]),
  ];
  // As in an export, a parameter of the map is told from a result of the same name.
  const first = results.some((column) => column.name === name) ? `map_${name}` : name;
  const fields = [{ name: first, type: 'float' as const, of: ({ value }: SweepRow) => value }, ...results];
  return {
    columns: fields,
    length: rows.length,
    rows: () => rows.map((row) => fields.map(({ of }) => of(row) ?? NaN)),
  };
}

/** A measure has four digits and an error two. The heading is a comment. */
export function tableLines(rows: readonly SweepRow[], width = Infinity): string[] {
  const table = rowTable(rows);
  const isError = table.columns.map((column, i) => i > 0 && column.name.endsWith('Error'));
  const header = table.columns.map((column, i) =>
    i === 0 ? `# ${column.name}` : isError[i] ? '±' : column.name,
  );
  const cellOf = (cell: number, i: number): string =>
    i === 0 || table.columns[i].type === 'integer'
      ? String(cell)
      : Number.isNaN(cell)
        ? 'nan'
        : digits(cell, isError[i] ? 2 : 4);
  return inBlocks([header, ...[...table.rows()].map((row) => row.map(cellOf))], width);
}

const digits = (value: number, count: number): string =>
  Math.abs(value) >= 10 ** count ? value.toFixed(0) : value.toPrecision(count);

/** The theory's warnings count where it has something to say: an island's laws, or a chain that localizes. */
export const warningsOf = ({ diagnostics, theory }: SweepRow, isTheoryAsked: boolean): Diagnostic[] => [
  ...diagnostics,
  ...(isTheoryAsked || theory.island !== undefined || theory.localization?.matters ? theory.diagnostics : []),
];

export function rowJson(row: SweepRow): object {
  const { value, M, N, histogram, meanRatio, variance, smallShare, fits, ks, theory, states } = row;
  const { spectra, effectiveSpectra, total, parameters } = histogram;
  return {
    ...{ value, M, N, firstMap: parameters && mapJson(parameters.map), spectra, effectiveSpectra, total },
    ...{ meanRatio, variance, smallShare, fits, ks, states },
    longLived: row.longLived && {
      maxRate: row.longLived.maxRate,
      value: row.longLived.value,
      error: row.longLived.error,
    },
    tunneling: row.tunneling,
    histogram: histogramJson(histogram),
    statistics: row.statistics && statisticsJson(row.statistics),
    theory: theoryJson(theory),
    localization: theory.localization ?? null,
  };
}

const LISTED_VALUES = 6;

function listed(name: string, values: readonly number[]): string {
  const more = values.length > LISTED_VALUES ? ` and ${values.length - LISTED_VALUES} more` : '';
  return `${name} = ${values.slice(0, LISTED_VALUES).join(', ')}${more}`;
}

/**
 * One warning for each code, with the values at which it was given, unless that is all of them. Those of the first
 * value stand for the rest.
 */
export function gatheredWarnings(
  name: string,
  byValue: ReadonlyMap<number, readonly Diagnostic[]>,
): Diagnostic[] {
  const all = [...byValue].flatMap(([value, diagnostics]) => diagnostics.map((one) => ({ value, one })));
  return groupsOf(all, ({ one }) => one.code).flatMap((kind) => {
    const texts = groupsOf(kind, ({ one }) => one.message).filter(([{ value }]) => value === kind[0].value);
    const told = new Set(texts.flat());
    const alike = [...new Set(kind.filter((some) => !told.has(some)).map(({ value }) => value))];
    return texts.map((same, i) => {
      const values = same.map(({ value }) => value);
      const where = values.length === byValue.size && values.length > 1 ? '' : `At ${listed(name, values)}: `;
      const hasRest = alike.length > 0 && i === texts.length - 1;
      return located(
        same[0].one,
        where,
        hasRest ? ` Likewise at ${listed(name, alike)}, with other figures.` : '',
      );
    });
  });
}
