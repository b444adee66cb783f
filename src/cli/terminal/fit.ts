/** Text that fits the width of a terminal. In a pipe the width is infinite, and nothing is cut. */

export const widthOf = (stream: NodeJS.WriteStream): number => (stream.isTTY && stream.columns) || Infinity;

/** Breaks a line between words. Later lines begin with `indent`. */
export function wrapped(line: string, width: number, indent = ''): string[] {
  const lines: string[] = [];
  while (line.length > width) {
    const end = line.lastIndexOf(' ', width);
    if (end <= indent.length) break;
    lines.push(line.slice(0, end).trimEnd());
    line = indent + line.slice(end + 1).trimStart();
  }
  return [...lines, line];
}

/** Rows of cells, in columns two spaces apart. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

/** The table with the most digits, from 6 down to 3, that fit. */
export function fittedTable(rowsWith: (digits: number) => string[][], width: number): string[] {
  for (let digits = 6; ; digits--) {
    const lines = aligned(rowsWith(digits));
    if (digits === 3 || lines.every((line) => line.length <= width)) return lines;
  }
}
