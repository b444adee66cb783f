import { join } from 'node:path';
import { text } from '../../base/codecs.js';
import { prepareFolder } from '../../files/write/output-file.js';
import { BEYOND, QUICK_BEYOND } from '../../paper/beyond/plan.js';
import { beyondReport, QUICK_BEYOND_NOTICE } from '../../paper/beyond/report.js';
import { figuresOf, markedAsQuick } from '../../paper/figures.js';
import { FULL, QUICK } from '../../paper/plan.js';
import { QUICK_NOTICE, reportOf, statementsOf, summaryOf } from '../../paper/report.js';
import { inPlainText } from '../../paper/statements/statement.js';
import { tablesOf } from '../../paper/tables.js';
import { defineCommand, jsonOption, option, toggle, type Command } from '../command.js';
import { figureOptions } from '../options/plot.js';
import { executorOf, threadsOption } from '../options/solver.js';
import { note, print, printJson } from '../output.js';
import { chaptersOf } from '../reproduce/beyond.js';
import { resultsOf, type Setting } from '../reproduce/compute.js';
import { writeAll, type Output } from '../reproduce/write.js';

/** What a run writes, and what it prints: its own fields of the JSON, or lines. */
interface Outcome extends Output {
  readonly fields: object;
  readonly lines: readonly string[];
}

async function ofThePaper(quick: boolean, setting: Setting): Promise<Outcome> {
  if (quick) note(QUICK_NOTICE);
  const results = await resultsOf(quick ? QUICK : FULL, setting);
  const [statements, figures] = [statementsOf(results), figuresOf(results)];
  const checked = statements.map(inPlainText);
  return {
    tables: tablesOf(results),
    figures: Object.fromEntries(figures.map(({ figure }, i) => [`figure${i + 1}`, figure])),
    report: ['report.html', (pictures) => reportOf(results, statements, figures, pictures)],
    fields: { statements: checked },
    lines: [
      ...checked.map(({ verdict, claim, computed }) => `${verdict.padEnd(11)}${claim}  [${computed}]`),
      '',
      summaryOf(statements),
    ],
  };
}

async function beyondThePaper(quick: boolean, setting: Setting): Promise<Outcome> {
  if (quick) note(QUICK_BEYOND_NOTICE);
  const chapters = await chaptersOf(quick ? QUICK_BEYOND : BEYOND, setting);
  return {
    tables: Object.fromEntries(chapters.flatMap(({ tables }) => Object.entries(tables))),
    figures: Object.fromEntries(
      chapters.map(({ name, figure }) => [name, quick ? markedAsQuick(figure) : figure]),
    ),
    report: ['beyond.html', (pictures) => beyondReport(chapters, pictures, quick)],
    fields: Object.fromEntries(chapters.map(({ name, tables }) => [name, tables[name]])),
    lines: chapters.map(({ name, title }) => `${title}: ${name}.svg, ${name}.png, ${name}.csv`),
  };
}

export const command: Command = defineCommand({
  summary: "Make the paper's five figures, their numbers as CSV, and a report that checks its statements",
  options: {
    out: option('--out <dir>', 'folder to write to; the same command again resumes', text),
    beyond: toggle(
      '--beyond',
      'make four figures beyond the paper instead: localization, a generic map, packets, and drifts',
    ),
    quick: toggle('--quick', 'take small ensembles, and leave out the largest sizes'),
    pdf: toggle('--pdf', 'write each figure as PDF too'),
    width: {
      ...figureOptions.width,
      description: 'of the figures: on paper, such as 17.8cm or 7in, or in pixels',
    },
    threads: threadsOption,
    json: jsonOption,
  },
  examples: ['reproduce --quick --out quick', 'reproduce --out paper', 'reproduce --beyond --out beyond'],
  async run({ out, beyond, quick, pdf, width, threads, json }, _, warnings) {
    const folder = join(out, 'runs');
    await prepareFolder(out, 'out');
    await prepareFolder(folder, 'out');
    const setting = { folder, executor: executorOf(threads), warn: warnings.warn };
    const outcome = await (beyond ? beyondThePaper : ofThePaper)(quick, setting);
    const files = await writeAll(out, outcome, { pdf, width });
    if (json) return printJson({ quick, files, ...outcome.fields, ...warnings.all });
    await print(`${outcome.lines.join('\n')}\n`);
    note(`The figures, their numbers and the report are in ${out}. Open ${join(out, outcome.report[0])}`);
  },
});
