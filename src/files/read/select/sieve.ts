/** From the cells that stand where levels do to those that are levels. Whatever is left out is counted. */
import { quote } from '../../../base/decode.js';
import { diagnostic } from '../../../base/diagnostics.js';
import { inputError, type InputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import type { ReadOptions, Remarks } from '../options.js';
import { BLANK, placeOfCell, textOfCell, valuesAt, type Table } from '../table.js';
import { isFailedNumber, whyNoNumber } from '../text/numerals.js';
import { labelOf } from './column.js';
import { conditionsOf, type Condition } from './where.js';

/** The numbers of one spectrum, in the file's order. */
export interface Sequence {
  readonly values: Float64Array;
  readonly imaginary?: Float64Array;
  /** What tells it from the table's other spectra. */
  readonly name?: string;
  readonly placeOf: (index: number) => string;
}

export function faultAt(table: Table, cell: number, cure = ''): InputError {
  const [row, column] = [Math.floor(cell / table.width), cell % table.width];
  const blank = table.cells[cell] === BLANK;
  const where = table.width > 1 ? ` in column ${labelOf(table, column)}` : '';
  return (
    (blank ? undefined : table.faultOf?.(row, column)) ??
    inputError(
      table.placeOf(row, column),
      blank
        ? `has no level${where}: fill it in, or remove the row${cure}`
        : `holds ${quote(table.textOf(row, column))}${where}, ${whyNoNumber(table.textOf(row, column))}, or remove it${cure}`,
    )
  );
}

/** Cells of one sort: how many, and the first. */
class Tally {
  count = 0;
  first = 0;

  add(cell: number, count = 1): void {
    if (this.count === 0) this.first = cell;
    this.count += count;
  }
}

export class Sieve {
  private readonly conditions: readonly Condition[];
  private readonly tallies = {
    kept: new Tally(),
    excluded: new Tally(),
    bad: new Tally(),
    marked: new Tally(),
    padding: new Tally(),
  };

  /** `imaginary` is how many cells after its real part a level's imaginary part stands. */
  constructor(
    readonly table: Table,
    private readonly options: ReadOptions,
    private readonly imaginary?: number,
  ) {
    this.conditions = conditionsOf(table, options.where);
  }

  /** Without the blanks at its end and, in one of several spectra, the NaN that fills it up. */
  trimmed(line: Uint32Array, padded: boolean): Uint32Array {
    const { table } = this;
    let end = line.length;
    while (end > 0 && table.cells[line[end - 1]] === BLANK) end--;
    const filled = end;
    while (
      padded &&
      end > 0 &&
      Number.isNaN(table.cells[line[end - 1]]) &&
      isFailedNumber(textOfCell(table, line[end - 1]))
    )
      end--;
    if (end < filled) this.tallies.padding.add(line[end], filled - end);
    return line.subarray(0, end);
  }

  /** The cell that is no number though it has to be, or −1 if a condition excludes the level, or undefined. */
  private obstacleTo(level: number): number | undefined {
    const { cells } = this.table;
    let fault = Number.isFinite(cells[level]) ? undefined : level;
    if (this.imaginary !== undefined && !Number.isFinite(cells[level + this.imaginary]))
      fault ??= level + this.imaginary;
    for (const { cellFor, holdsAt } of this.conditions) {
      const holds = holdsAt(cellFor(level));
      if (holds === false) return -1;
      if (holds === undefined) fault ??= cellFor(level);
    }
    return fault;
  }

  /** Throws an `InputError` at a cell that is no number, unless such cells are to be skipped. */
  kept(line: Uint32Array): Uint32Array {
    const { table, tallies } = this;
    const isPlain =
      this.conditions.length === 0 && this.imaginary === undefined && table.marked === undefined;
    let count = 0;
    if (isPlain) while (count < line.length && Number.isFinite(table.cells[line[count]])) count++;
    const kept = count === line.length ? line : line.slice();
    for (const cell of line.subarray(count)) {
      const obstacle = this.obstacleTo(cell);
      if (obstacle === undefined) {
        kept[count++] = cell;
        if (table.marked?.has(cell)) tallies.marked.add(cell);
      } else if (obstacle < 0) tallies.excluded.add(cell);
      else if (this.options.skipBad === true) tallies.bad.add(obstacle);
      else throw faultAt(table, obstacle, `, or give ${mention('skipBad', true)} to leave out all such`);
    }
    tallies.kept.add(0, count);
    return kept.subarray(0, count);
  }

  sequenceAt(cells: Uint32Array, name?: string): Sequence {
    const { table, imaginary } = this;
    return {
      values: table.width === 1 && cells.length === table.rows ? table.cells : valuesAt(table.cells, cells),
      imaginary:
        imaginary === undefined
          ? table.imaginary && valuesAt(table.imaginary, cells)
          : valuesAt(
              table.cells,
              cells.map((cell) => cell + imaginary),
            ),
      name,
      placeOf: (n) => placeOfCell(table, cells[n]),
    };
  }

  tell({ notes, warnings }: Remarks): void {
    const { table } = this;
    const { kept, excluded, bad, marked, padding } = this.tallies;
    const example = ({ first }: Tally): string =>
      `${quote(textOfCell(table, first))} at ${placeOfCell(table, first)}`;
    const total = kept.count + excluded.count + bad.count;
    if (kept.count === 0 && excluded.count > 0) {
      const found = this.conditions.map(({ cellFor }) => quote(textOfCell(table, cellFor(excluded.first))));
      throw inputError(
        'where',
        `holds for none of the ${total} levels, of which the first has ${found.join(', ')}: give another condition`,
      );
    }
    if (this.conditions.length > 0) notes.push(`The condition keeps ${kept.count} of ${total} levels.`);
    if (padding.count > 0)
      notes.push(
        `Left out as padding at the ends of the spectra: ${padding.count} cells, such as ${example(padding)}.`,
      );
    if (bad.count > 0)
      warnings.push(
        diagnostic(
          'left-out',
          `Bad rows: left out ${bad.count} of ${total} that hold no number, such as ${example(bad)}. Each level that is missing merges two spacings.`,
        ),
      );
    if (marked.count > 0)
      warnings.push(
        diagnostic(
          'marked-levels',
          `Marked levels: ${marked.count} of ${kept.count} stand in brackets or carry a sign of doubt, such as ${example(marked)}. They are read as the numbers within.`,
        ),
      );
  }
}
