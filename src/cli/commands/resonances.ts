import { longLivedIn } from '../../analysis/sweep/long-lived.js';
import { optional, text } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { propagatorOf } from '../../quantum/propagator.js';
import { resonanceFigure } from '../../plots/resonances.js';
import { describeParameters } from '../../quantum/parameters.js';
import { resonancesTask } from '../../solvers/open/resonances.js';
import { checkArraysPath, complexArray, vectorArray, writeArrays } from '../arrays-file.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { maxRateOption, openOption } from '../options/open.js';
import { checkPlots, drawPlot, figureOptions, mapTitle, plotOption } from '../options/plot.js';
import { systemOf, systemOptions } from '../options/system.js';
import { print, printable, printJson, printLines } from '../output.js';
import { systemJson } from '../system-json.js';
import { runTask } from '../terminal/run-task.js';

export const command: Command = defineCommand({
  summary: 'Open a quantum map, and list or draw its certified resonances, the longest lived first',
  options: {
    open: openOption,
    ...systemOptions,
    preset: { ...systemOptions.preset, description: `M and N of ${systemOptions.preset.description}` },
    maxRate: maxRateOption,
    out: option(
      '--out <file.npz>',
      'write z, rates and errors for NumPy, instead of listing them',
      optional(text),
    ),
    plot: plotOption('draw them in the unit disc instead of listing them'),
    ...figureOptions,
    json: jsonOption,
  },
  examples: [
    'resonances --map standard -N 400 --theta 0.25 --open q=0.1:0.3 --plot disc.png',
    'resonances -M 1 -N 60 --open p=-0.4:-0.1 --open q=0.45:0.55 --json',
  ],
  async run(options, _, warnings) {
    const { open, out, plot } = options;
    const propagator = orThrow(propagatorOf(systemOf(options).member(0)));
    await checkPlots(options, { plot });
    await checkArraysPath(out);
    const found = await runTask(() => resonancesTask(propagator, { open }));
    const { parameters, re, im, rates, errors, undetermined, certificate } = found;
    const { maxRate, value: longLived, ...doubts } = longLivedIn([found], options.maxRate);
    [found, doubts].forEach(warnings.take);

    if (out !== undefined)
      await writeArrays(out, {
        z: complexArray([re.length], () => [found]),
        rates: vectorArray(rates),
        errors: vectorArray(errors),
      });
    if (options.json) {
      const lists = { re: [...re], im: [...im], rates: [...rates], errors: [...errors], undetermined };
      await printJson({
        ...systemJson(parameters),
        open,
        ...lists,
        maxRate,
        longLived,
        certificate,
        out,
        ...warnings.all,
      });
    } else {
      const where = open.map(({ along, from, to }) => `${from} ≤ ${along} < ${to}`).join(' and ');
      await printLines([
        printable(`# ${re.length} resonances of ${describeParameters(parameters)}, opened at ${where}`),
        `# ${longLived} have γ < ${maxRate}. They match tr A and tr A² to ${Math.max(certificate.trace, certificate.traceOfSquare).toExponential(0)}.`,
      ]);
      const doubtful = new Set(undetermined);
      const rows = Array.from(
        re,
        (x, n) => `${x} ${im[n]} ${rates[n]} ${errors[n].toExponential(1)} ${Number(!doubtful.has(n))}\n`,
      );
      if ((out ?? plot) === undefined) await print(`# re im rate error determined\n${rows.join('')}`);
    }
    await drawPlot(
      plot,
      () => resonanceFigure([found], { maxRate, title: mapTitle(parameters.map, parameters) }),
      options,
    );
  },
});
