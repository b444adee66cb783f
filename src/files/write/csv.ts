import { exactText, type Cell, type Table } from './table.js';

/**
 * Text stays text: a spreadsheet would run what begins like a formula, a terminal a control character, and a reader
 * would drop what looks like a comment, or take it for a list.
 */
function cellText(cell: Cell): string {
  if (typeof cell === 'number') return exactText(cell);
  const text = cell.replaceAll(/\p{Cc}/gu, '\uFFFD').replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;|#%![{(]|\/\/|\*|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A line of names, then a line for each row. */
export function* csvOf({ columns, rows }: Table): Generator<string> {
  yield `${columns.map(({ name }) => cellText(name)).join(',')}\n`;
  for (const row of rows()) yield `${row.map(cellText).join(',')}\n`;
}

export const csvText = (table: Table): string => [...csvOf(table)].join('');
