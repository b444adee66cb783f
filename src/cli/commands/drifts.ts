import { toArray } from 'rxjs';
import { driftCensus } from '../../analysis/dynamics/drift-census.js';
import { optional, text } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { countOf } from '../../base/numbers.js';
import { buildPropagator } from '../../operators/build-propagator.js';
import { membersOf } from '../../operators/ensemble.js';
import { stateDrifts } from '../../operators/state-drifts.js';
import { driftFigure } from '../../plots/dynamics.js';
import { describeParameters } from '../../quantum/parameters.js';
import { checkArraysPath, rowsArray, vectorArray, writeArrays } from '../arrays-file.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { checkPlots, drawPlot, figureOptions, mapTitle, plotOption } from '../options/plot.js';
import { executorOf, threadsOption } from '../options/solver.js';
import { ensembleOfSize, ensembleOptions, hasRange } from '../options/system.js';
import { print, printable, printJson, printLines } from '../output.js';
import { systemJson } from '../system-json.js';
import { runStream } from '../terminal/run-stream.js';

/** All wait in memory, and their JSON must fit in one string. */
const MOST_STATES = 11e6;
const LINES_PER_WRITE = 2 ** 14;

export const command: Command = defineCommand({
  summary: "List or draw the drift ⟨T'⟩ of every eigenstate, which shows flooding state by state",
  options: {
    ...ensembleOptions,
    preset: { ...ensembleOptions.preset, description: `M and N of ${ensembleOptions.preset.description}` },
    theta: { ...ensembleOptions.theta, description: 'Bloch phase θ, in turns (default 0)' },
    threads: threadsOption,
    out: option(
      '--out <file.npz>',
      'write phases and drifts for NumPy; ranges and --thetas give a row for each member',
      optional(text),
    ),
    plot: plotOption('draw the drifts and their distribution instead of listing them'),
    ...figureOptions,
    json: jsonOption,
  },
  examples: [
    'drifts -M 21 -N 265 --theta 0.3',
    'drifts -M 55 -N 694 --s1 5:20:10 --plot drifts.png',
    'drifts -M 610 -N 7697 --out drifts.npz',
  ],
  async run(options, _, warnings) {
    const { out, plot, json } = options;
    const ensemble = ensembleOfSize({
      ...options,
      theta: options.theta ?? ((options.thetas ?? 1) > 1 ? undefined : 0),
    });
    const first = ensemble.member(0);
    if (ensemble.size * first.N > MOST_STATES)
      throw inputError(
        'N',
        `gives ${ensemble.size * first.N} states in ${ensemble.size} maps, and ${MOST_STATES} fit in memory: take fewer maps`,
      );
    await checkPlots(options, { plot });
    await checkArraysPath(out);
    const members = await runStream(ensemble.size, (progress) =>
      membersOf(ensemble).pipe(
        buildPropagator(),
        stateDrifts({ progress, executor: executorOf(options.threads) }),
        toArray(),
      ),
    );
    members.sort((a, b) => a.parameters.index - b.parameters.index).forEach(warnings.take);

    const hasRows = options.thetas !== undefined || hasRange(options) || ensemble.size > 1;
    const lists = <A>(convert: (rows: Float64Array[]) => A): Record<string, A> => ({
      phases: convert(members.map(({ phases }) => phases)),
      drifts: convert(members.map(({ drifts }) => drifts)),
    });
    if (out !== undefined)
      await writeArrays(
        out,
        lists((rows) => (hasRows ? rowsArray(rows) : vectorArray(rows[0]))),
      );
    const census = driftCensus(members);
    if (json) {
      const arrays =
        out === undefined ? lists((rows) => (hasRows ? rows.map((row) => [...row]) : [...rows[0]])) : { out };
      await printJson({
        ...systemJson(first),
        method: members[0].method,
        ...census,
        ...arrays,
        ...warnings.all,
      });
    } else {
      await printLines([
        printable(`# The drifts of ${countOf(ensemble.size, 'map')}, from ${describeParameters(first)}`),
        `# They have their exact sum to ${census.sumDefect.toExponential(0)}. Their median is ${census.median.toFixed(3)} cells a kick.`,
        `# States in each cell: ${census.faster.map(({ than, states }) => `${states.toFixed(2)} with v > ${than}`).join(', ')}`,
      ]);
      for (const { phases, drifts } of (out ?? plot) === undefined ? members : []) {
        await print('# phase drift\n');
        for (let from = 0; from < phases.length; from += LINES_PER_WRITE)
          await print(
            Array.from(
              phases.subarray(from, from + LINES_PER_WRITE),
              (phase, n) => `${phase} ${drifts[from + n]}\n`,
            ).join(''),
          );
      }
    }
    await drawPlot(plot, () => driftFigure(members, { title: mapTitle(first.map, first) }), options);
  },
});
