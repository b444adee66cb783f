import { optional, spelled, text } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { diagnostic } from '../../base/diagnostics.js';
import { mention } from '../../base/mentions.js';
import type { Task } from '../../base/task.js';
import { averagedHusimiTask, averageFields, type AveragedHusimi } from '../../flooding/averaged-husimi.js';
import { chosenIslandTask, MOST_REGULAR, smallestAt } from '../../flooding/chosen-island.js';
import { theoryTask, type Theory } from '../../flooding/prediction.js';
import type { PhasePoint } from '../../maps/orbit.js';
import { husimiFigure } from '../../plots/phase-space.js';
import { math } from '../../plots/text.js';
import { symmetryWarnings } from '../../quantum/bloch-phases.js';
import { pixelCentres } from '../../quantum/husimi.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { checkArraysPath, vectorArray, writeArrays } from '../arrays-file.js';
import { defineCommand, jsonOption, option, toggle, type Command } from '../command.js';
import { checkPlots, drawPlot, figureOptions, plotOption } from '../options/plot.js';
import { ensembleOfSize, ensembleOptions } from '../options/system.js';
import { islandOption } from '../options/theory.js';
import { print, printJson } from '../output.js';
import { runTask } from '../terminal/run-task.js';

/** With no regular states to leave out, the mean of all states is flat. That of a few shows their structure. */
const FEW_STATES = 8;

/** Which states are in the picture. */
function subjectOf({ states, examined, sampled, phases }: AveragedHusimi, hasIsland: boolean): string {
  if (phases === undefined && !hasIsland) return `${sampled ? 'a sample of' : 'all'} ${states} states`;
  if (phases === undefined)
    return `${states} chaotic ${states === 1 ? 'state' : 'states'} of ${sampled ? `a sample of ${examined}` : `all ${examined}`}`;
  return states === 1 ? `the state at φ = ${phases[0].toFixed(6)}` : `${states} states`;
}

/** The theory leaves alone a map that has no sea, but such a map has regular states too. */
function* islandTheoryTask(system: ParameterSet, point?: PhasePoint): Task<Theory> {
  const theory = orThrow(yield* theoryTask(system, { island: point }));
  if (theory.island !== undefined || (theory.survey?.regularShare ?? 0) <= MOST_REGULAR) return theory;
  const { island } = yield* chosenIslandTask(system.map, undefined, {
    smallest: smallestAt(system.M / system.N),
  });
  return island === undefined ? theory : orThrow(yield* theoryTask(system, { island: island.centre }));
}

export const command: Command = defineCommand({
  summary:
    'Draw or list the mean Husimi function of the chaotic eigenstates, or that of the states near a phase',
  options: {
    ...ensembleOptions,
    preset: { ...ensembleOptions.preset, description: `M and N of ${ensembleOptions.preset.description}` },
    near: option(
      '--near <phase>',
      'take the states nearest this eigenphase, in radians, regular or not',
      spelled(averageFields.near),
    ),
    count: option(
      '--count <n>',
      'states of each map (default all up to N = 1000, else 32; 8 without an island; with --near, 1)',
      spelled(averageFields.count),
    ),
    seed: option('--seed <n>', 'seeds the sample (default 1)', spelled(averageFields.seed)),
    strict: toggle(
      '--strict',
      'leave out the states on flooded tori too, if more than half of a state lies on one',
    ),
    island: {
      ...islandOption,
      description: 'a point on the island whose regular states to leave out (default the largest)',
    },
    allWeights: toggle(
      '--all-weights',
      'take the weights on the tori from all states, where the picture is that of a sample',
    ),
    unfolded: toggle('--unfolded', 'show all M cells instead of folding them into one'),
    resolution: option(
      '--resolution <n>',
      'pixels along each side of a cell (default 128)',
      spelled(averageFields.resolution),
    ),
    out: option(
      '--out <file.npz>',
      'write q, p and values for NumPy instead of listing them',
      optional(text),
    ),
    plot: plotOption('draw it instead of listing the values'),
    ...figureOptions,
    json: jsonOption,
  },
  examples: [
    'husimi -M 1 -N 13 --thetas 20 --plot empty.svg',
    'husimi -M 6765 -N 85361 --plot flooded.png',
    'husimi -M 5 -N 63 --near 1.5 --unfolded --plot state.png',
  ],
  async run(options, _, warnings) {
    const { near, count, seed, strict, unfolded, resolution, plot, out } = options;
    const ensemble = ensembleOfSize(options);
    await checkPlots(options, { plot });
    await checkArraysPath(out);
    const first = ensemble.member(0);
    const { M, N } = first;
    // The library leaves out the regular states of another map only where it is given a point on the island.
    const { island, flooding } = await runTask(() => islandTheoryTask(first, options.island));
    const takesFew = island === undefined && near === undefined && N > FEW_STATES;
    const husimi = await runTask(() =>
      averagedHusimiTask(ensemble, {
        near,
        count: count ?? (takesFew ? FEW_STATES : undefined),
        seed,
        strict,
        allWeights: options.allWeights,
        island: options.island ?? (island?.map && island.centre),
        resolution,
        folded: !unfolded,
      }),
    );

    const edge = island?.edge;
    for (let index = 0; index < ensemble.size; index++)
      symmetryWarnings(ensemble.member(index)).forEach(warnings.add);
    warnings.take(husimi);
    if (island === undefined)
      warnings.add(
        diagnostic('no-island', 'No island was found that holds a torus, so no state is told to be regular.'),
      );
    else if (flooding === undefined && near === undefined && !strict)
      warnings.add(
        diagnostic(
          'no-rates',
          'The existence criterion needs coprime M and N and an h of 1/200 or more, ' +
            `so every localized state counts as regular, as with ${mention('strict', true)}.`,
        ),
      );

    const subject = subjectOf(husimi, edge !== undefined);
    const { q, p } = pixelCentres(husimi);
    const rows = p.map((_, row) => [...husimi.values.subarray(row * q.length, (row + 1) * q.length)]);
    if (out !== undefined) {
      const values = { ...vectorArray(husimi.values), shape: [p.length, q.length] };
      await writeArrays(out, { q: vectorArray(q), p: vectorArray(p), values });
    }
    if (options.json)
      await printJson({
        M,
        N,
        seed,
        ...husimi,
        q,
        p,
        values: out === undefined ? rows : undefined,
        out,
        ...warnings.all,
      });
    else {
      const { cells, regular, localized, examined, weighed, weights, strictWeights, residual } = husimi;
      const listed = (values: readonly number[]): string =>
        values.map((value) => value.toPrecision(3)).join(' ') || 'none';
      const lines = [
        `# Husimi function at M = ${M}, N = ${N}: ${subject}; largest residual ${residual.toExponential(1)}`,
        `# of ${weighed ?? examined} states, ${localized} are localized on a torus, and ${regular} of those are regular`,
        `# mean weight on each torus, h = ${(M / N).toPrecision(3)} for an even spread: ${listed(weights)}`,
        `# the same for the states that are not localized: ${listed(strictWeights)}`,
      ];
      if ((plot ?? out) === undefined) {
        lines.push(
          `# a row for each p from -0.5 to 0.5, a column for each q from ${-cells / 2} to ${cells / 2}`,
        );
        lines.push(...rows.map((row) => row.map((value) => value.toPrecision(8)).join(' ')));
      }
      await print(`${lines.join('\n')}\n`);
    }
    const title = math(`*M* = ${M}, *N* = ${N}: ${subject}`);
    await drawPlot(plot, () => husimiFigure(husimi, { title, edge }), options);
  },
});
