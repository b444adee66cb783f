/** JSON in pieces, for lists that are too long for one string. */
import { exactList, type Table } from './table.js';

function* listOf<A>(items: Iterable<A>, textOf: (item: A) => string): Generator<string> {
  let separator = '';
  yield '[';
  for (const item of items) {
    yield separator + textOf(item);
    separator = ',';
  }
  yield ']';
}

export const jsonOfRows = (rows: Iterable<Float64Array>): Iterable<string> =>
  listOf(rows, (row) => `[${exactList(row)}]`);

/** An object for each row. */
export const jsonOfTable = ({ columns, rows }: Table): Iterable<string> =>
  listOf(rows(), (row) => JSON.stringify(Object.fromEntries(columns.map(({ name }, i) => [name, row[i]]))));

/** One object on one line: the fields of `head`, which has some, and then those that come in pieces. */
export function* jsonOfObject(
  head: object,
  fields: Readonly<Record<string, Iterable<string>>>,
): Generator<string> {
  yield JSON.stringify(head).slice(0, -1);
  for (const [name, pieces] of Object.entries(fields)) {
    yield `,${JSON.stringify(name)}:`;
    yield* pieces;
  }
  yield '}\n';
}
