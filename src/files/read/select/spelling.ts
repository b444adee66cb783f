/** Labels are text, and two are the same only if they are written alike. */
import { quote } from '../../../base/decode.js';
import { diagnostic } from '../../../base/diagnostics.js';
import { groupsOf } from '../../../base/groups.js';
import { listed, type Remarks } from '../options.js';
import type { Table } from '../table.js';
import { numberIn, POINT } from '../text/numerals.js';

/** The different labels of a column, and which of them each row has. */
export interface Labels {
  readonly texts: readonly string[];
  readonly indices: Uint32Array;
}

const known = new WeakMap<Table, Labels[]>();

export function labelsIn(table: Table, column: number): Labels {
  const columns = known.get(table) ?? [];
  known.set(table, columns);
  if (columns[column] !== undefined) return columns[column];
  const found = new Map<string, number>();
  const indices = new Uint32Array(table.rows).map((_, row) => {
    const text = (table.labelOf ?? table.textOf)(row, column);
    return found.get(text) ?? found.set(text, found.size).size - 1;
  });
  return (columns[column] = { texts: [...found.keys()], indices });
}

/** The number that a label spells, as 3/2 and 1.50 both spell 1.5, or NaN. */
export function valueOfLabel(text: string): number {
  const [, above, below] = /^\s*([+-]?\d+)\/([1-9]\d*)\s*$/.exec(text) ?? [];
  return above === undefined ? numberIn(text, POINT) : Number(above) / Number(below);
}

/** What is left of a label without its spelling. A long integer keeps all its digits. */
export function senseOf(text: string): string {
  const value = valueOfLabel(text);
  if (Number.isNaN(value)) return text.normalize('NFC').trim().replace(/[−–]/, '-');
  return String(
    /^\s*[+-]?\d+\s*$/.test(text) ? BigInt(text) : Number.isInteger(value) ? BigInt(value) : value,
  );
}

/** With escapes, for a difference that does not show. */
const escaped = (text: string): string =>
  quote(text).replaceAll(/[\p{M}\p{Cf}]|[^\P{Z} ]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`);

/** Warns of labels that are taken as different, and may be meant as one, and of a column without any. */
export function remarkOnSpelling(table: Table, column: number, name: string, { warnings }: Remarks): void {
  const looks = (text: string): string =>
    senseOf(text)
      .normalize('NFKC')
      .toLowerCase()
      .replaceAll(/[\s\p{Cf}]/gu, '');
  const { texts: all } = labelsIn(table, column);
  if (all.join() === '') warnings.push(diagnostic('wrong-option', `No labels: column ${name} is empty.`));
  const alike = groupsOf(all, looks).filter(({ length }) => length > 1);
  if (alike.length > 0)
    warnings.push(
      diagnostic(
        'similar-labels',
        `Similar labels: column ${name} has ${listed(alike.map((texts) => texts.slice(0, 4).map(escaped).join(' and ')))}, ` +
          'which are kept apart. Write them alike if they mean one class.',
      ),
    );
}
