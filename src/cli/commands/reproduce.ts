import { join } from 'node:path';
import { text } from '../../base/codecs.js';
import { prepareFolder, writeWhole } from '../../files/write/output-file.js';
import { figuresOf } from '../../paper/figures.js';
import { FULL, QUICK } from '../../paper/plan.js';
import { QUICK_NOTICE, reportOf, statementsOf, summaryOf } from '../../paper/report.js';
import type { Results } from '../../paper/results.js';
import { verdictOf, type Statement } from '../../paper/statements/statement.js';
import { csvOfRows, tablesOf } from '../../paper/tables.js';
import { renderSvg } from '../../plots/save.js';
import { defineCommand, jsonOption, option, toggle, type Command } from '../command.js';
import { executorOf, threadsOption } from '../options/solver.js';
import { note, print, printJson, Warnings } from '../output.js';
import { resultsOf } from '../reproduce/compute.js';

/** "P_fti" and "10^−12" for a terminal or JSON. */
const plain = (markup: string): string => markup.replaceAll(/[*{}]/g, '');

const inPlainText = (statement: Statement): Statement => ({
  ...statement,
  claim: plain(statement.claim),
  criterion: plain(statement.criterion),
  computed: plain(statement.computed),
});

/** Writes the tables, the figures and the report, and returns their names. */
async function writeAll(out: string, results: Results, statements: readonly Statement[]): Promise<string[]> {
  const files: string[] = [];
  const write = (name: string, content: string | Uint8Array): Promise<void> => {
    files.push(name);
    return writeWhole(join(out, name), content);
  };
  for (const [name, rows] of Object.entries(tablesOf(results))) await write(`${name}.csv`, csvOfRows(rows));
  const pictures = await Promise.all(
    figuresOf(results).map(async ({ figure, caption }) => ({ svg: await renderSvg(figure), caption })),
  );
  for (const [i, { svg }] of pictures.entries()) await write(`figure${i + 1}.svg`, `${svg}\n`);
  await write('report.html', reportOf(results, statements, pictures));
  const { pngOf } = await import('../../plots/png.js');
  for (const [i, { svg }] of pictures.entries()) await write(`figure${i + 1}.png`, pngOf(svg));
  return files.sort();
}

export const command: Command = defineCommand({
  summary: "Make the paper's five figures, their numbers as CSV, and a report that checks its statements",
  options: {
    out: option('--out <dir>', 'folder to write to; the same command again resumes', text),
    quick: toggle('--quick', 'take small ensembles, and leave out the largest sizes'),
    threads: threadsOption,
    json: jsonOption,
  },
  examples: ['reproduce --quick --out quick', 'reproduce --out paper'],
  async run({ out, quick, threads, json }) {
    const folder = join(out, 'runs');
    await prepareFolder(out, 'out');
    await prepareFolder(folder, 'out');
    if (quick) note(QUICK_NOTICE);
    const warnings = new Warnings();
    const results = await resultsOf(quick ? QUICK : FULL, {
      folder,
      executor: executorOf(threads),
      warn: warnings.add,
    });
    const statements = statementsOf(results);
    const files = await writeAll(out, results, statements);
    const checked = statements.map(inPlainText);
    if (json) return printJson({ quick, files, statements: checked, warnings: warnings.all });
    const lines = checked.map((one) => `${verdictOf(one).padEnd(15)}${one.claim}  [${one.computed}]`);
    await print(`${[...lines, '', summaryOf(statements)].join('\n')}\n`);
    note(`The figures, their numbers and the report are in ${out}. Open ${join(out, 'report.html')}`);
  },
});
