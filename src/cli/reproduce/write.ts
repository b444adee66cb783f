/** Writes the tables, the figures and the report of a run. */
import { join } from 'node:path';
import { writeWhole } from '../../files/write/output-file.js';
import { csvOfRows, type Row } from '../../paper/tables.js';
import type { Figure } from '../../plots/chart.js';
import { renderSvg } from '../../plots/save.js';

export interface Output {
  /** By the name of the file, without its ending, and so the figures. */
  readonly tables: Readonly<Record<string, readonly Row[]>>;
  readonly figures: Readonly<Record<string, Figure>>;
  /** The name of its file, and its text, given the SVG of each figure. */
  readonly report: readonly [string, (pictures: readonly string[]) => string];
}

/** Returns the names of the files. The PNGs come last, as they alone need a font. */
export async function writeAll(out: string, { tables, figures, report }: Output): Promise<string[]> {
  const files: string[] = [];
  const write = (name: string, content: string | Uint8Array): Promise<void> => {
    files.push(name);
    return writeWhole(join(out, name), content);
  };
  for (const [name, rows] of Object.entries(tables)) await write(`${name}.csv`, csvOfRows(rows));
  const names = Object.keys(figures);
  const pictures = await Promise.all(names.map((name) => renderSvg(figures[name])));
  for (const [i, svg] of pictures.entries()) await write(`${names[i]}.svg`, `${svg}\n`);
  await write(report[0], report[1](pictures));
  const { pngOf } = await import('../../plots/png.js');
  for (const [i, svg] of pictures.entries()) await write(`${names[i]}.png`, pngOf(svg));
  return files.sort();
}
