/** Writes the tables, the figures and the report of a run. */
import { join } from 'node:path';
import { writeWhole } from '../../files/write/output-file.js';
import { csvOfRows, type Row } from '../../paper/tables.js';
import type { Figure } from '../../plots/chart.js';
import { renderSvg, savePlot, type PlotOptions } from '../../plots/save.js';

export interface Output {
  /** By the name of the file, without its ending, and so the figures. */
  readonly tables: Readonly<Record<string, readonly Row[]>>;
  readonly figures: Readonly<Record<string, Figure>>;
  /** The name of its file, and its text, given the SVG of each figure. */
  readonly report: readonly [string, (pictures: readonly string[]) => string];
}

/** Returns the names of the files. The PNGs and PDFs come last, as they alone need a font. */
export async function writeAll(
  out: string,
  { tables, figures, report }: Output,
  { pdf, width }: Pick<PlotOptions, 'width'> & { readonly pdf: boolean },
): Promise<string[]> {
  const files: string[] = [];
  const write = (name: string, content: string | Uint8Array): Promise<void> => {
    files.push(name);
    return writeWhole(join(out, name), content);
  };
  for (const [name, rows] of Object.entries(tables)) await write(`${name}.csv`, csvOfRows(rows));
  const names = Object.keys(figures);
  const pictures = await Promise.all(names.map((name) => renderSvg(figures[name])));
  await write(report[0], report[1](pictures));
  for (const ending of ['svg', 'png', ...(pdf ? ['pdf'] : [])]) {
    for (const name of names) {
      files.push(`${name}.${ending}`);
      await savePlot(join(out, `${name}.${ending}`), figures[name], { width });
    }
  }
  return files.sort();
}
