/** Text that fits the width of a terminal. In a pipe the width is infinite, and nothing is cut. */
import { aligned } from '../../base/aligned.js';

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

const fits = (lines: readonly string[], width: number): boolean =>
  lines.every((line) => line.length <= width);

/** A table that is too wide goes on below, with its first column again. An error stays beside its value. */
export function inBlocks(rows: readonly (readonly string[])[], width: number): string[] {
  const upTo = (end: number): string[] => aligned(rows.map((row) => row.slice(0, end)));
  const [header] = rows;
  let end = header.length;
  while (end > 3 && (header[end] === '±' || !fits(upTo(end), width))) end--;
  if (end === header.length) return upTo(end);
  const rest = rows.map((row) => [row[0], ...row.slice(end)]);
  return [...upTo(end), '', ...inBlocks(rest, width)];
}

const FEWEST_DIGITS = 3;

/** The table with the most digits, up to `most`, that fit. */
export function fittedTable(rowsWith: (digits: number) => string[][], width: number, most = 6): string[] {
  for (let digits = most; digits > FEWEST_DIGITS; digits--) {
    const lines = aligned(rowsWith(digits));
    if (fits(lines, width)) return lines;
  }
  return inBlocks(rowsWith(FEWEST_DIGITS), width);
}
