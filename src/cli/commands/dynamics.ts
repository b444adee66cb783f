import { pathOf } from '../../analysis/dynamics/path.js';
import type { LevelDynamics } from '../../analysis/dynamics/summary.js';
import { oneOf, optional, spelled, text } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { countOf, rounded } from '../../base/numbers.js';
import { dynamicsAlong, dynamicsFields } from '../../operators/level-dynamics.js';
import { DYNAMICS_PLOTS, dynamicsFigure } from '../../plots/dynamics.js';
import { describeParameters } from '../../quantum/parameters.js';
import { checkArraysPath, rowsArray, vectorArray, writeArrays } from '../arrays-file.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { checkPlots, drawPlot, figureOptions, mapTitle, plotOption } from '../options/plot.js';
import { libraryOptionsOf, systemOptions } from '../options/system.js';
import { print, printable, printJson, printLines } from '../output.js';
import { sweptValues } from '../sweep/over.js';
import { systemJson } from '../system-json.js';
import { runStream } from '../terminal/run-stream.js';

const LISTS = ['phases', 'velocities', 'curvatures'] as const;
/** Their JSON comes near the length that a string may have. */
const MOST_LEVELS_IN_JSON = 5e6;

function summary(dynamics: LevelDynamics): string[] {
  const { name, values, beta, crossings, longestStep, scaledVelocities: v, scaledCurvatures: k } = dynamics;
  const lines = [
    `The levels at ${countOf(values.length, 'value')} of ${name}, from ${describeParameters(dynamics.parameters)}`,
    `The velocities have their exact sum to ${dynamics.sumDefect.toExponential(0)}.`,
  ];
  if (v.total > 0) lines.push(`Velocities: KS distance ${rounded(v.ks)} to the Gaussian`);
  if (k.total > 0)
    lines.push(
      `Curvatures: KS distance ${rounded(k.ks)} to Zakrzewski and Delande's law for β = ${beta}; ` +
        `⟨|k|⟩ = ${k.meanSize.toFixed(2)}, where the law has ${beta === 1 ? 1 : 0.64}`,
    );
  if (crossings.length > 0 && longestStep > 1)
    lines.push(
      `A level moves ${rounded(longestStep)} mean spacings in a step, so narrower crossings may lie between the values.`,
    );
  for (const { levels, value, phase, gap, spacing } of crossings)
    lines.push(
      `Levels ${levels.join(' and ')} ${gap === 0 ? 'cross' : `come within ${gap.toExponential(3)} (${rounded(spacing)} spacings)`} ` +
        `at ${name} = ${rounded(value, 9)}, φ = ${phase.toFixed(6)}`,
    );
  return lines.map((line) => printable(`# ${line}`));
}

async function printLevels({ name, values, phases, velocities, curvatures }: LevelDynamics): Promise<void> {
  await print(`# ${name} level phase velocity curvature\n`);
  for (const [i, value] of values.entries())
    await print(
      Array.from(
        phases[i],
        (phase, n) => `${value} ${n} ${phase} ${velocities[i][n]} ${curvatures[i][n]}\n`,
      ).join(''),
    );
}

export const command: Command = defineCommand({
  summary: 'Follow every level against a parameter, with velocities, curvatures and avoided crossings',
  options: {
    over: option(
      '--over <name=values>',
      'theta, thetaP or a parameter of the map, as NAME=from:to:count or NAME=a,b,c',
      sweptValues,
    ),
    ...systemOptions,
    preset: { ...systemOptions.preset, description: `M and N of ${systemOptions.preset.description}` },
    crossings: option(
      '--crossings <n>',
      'how many of the narrowest avoided crossings to find (default 5)',
      spelled(dynamicsFields.crossings),
    ),
    beta: option(
      '--beta <index>',
      "Dyson's index for the curvatures, 1 or 2 (default: by the map's symmetry)",
      spelled(dynamicsFields.beta),
    ),
    out: option(
      '--out <file.npz>',
      'write values, phases, velocities and curvatures for NumPy, instead of listing them',
      optional(text),
    ),
    plot: plotOption('draw the levels and the two distributions instead of listing them'),
    show: option(
      '--show <panel>',
      `what to draw: ${DYNAMICS_PLOTS.join(', ')} (default all)`,
      optional(oneOf(DYNAMICS_PLOTS)),
    ),
    ...figureOptions,
    json: jsonOption,
  },
  examples: [
    'dynamics --map standard -N 150 --theta 0.25 --over K=20:30:150 --plot motion.png',
    'dynamics -M 1 -N 13 --over theta=0:1:200 --show levels --plot bands.pdf --width 8.6cm',
    "dynamics --kinetic 'p^2/2' --potential 'A cos(2 pi q)' -N 60 --theta 0.25 --over A=0.2:0.3:50 --out motion.npz",
  ],
  async run(options, _, warnings) {
    const { over, crossings, beta, out, plot, show, json } = options;
    const system = libraryOptionsOf(options, Object.keys(over));
    // A preset gives M and N only.
    const path = pathOf({ ...system, s1: options.s1, thetas: undefined, theta: options.theta ?? 0, over });
    const levels = path.values.length * path.systemAt(path.values[0]).N;
    if (json && out === undefined && levels > MOST_LEVELS_IN_JSON)
      throw inputError(
        'out',
        `is missing: give an .npz file for these ${levels} levels, which are too many for JSON`,
      );
    await checkPlots(options, { plot });
    await checkArraysPath(out);
    const dynamics = await runStream(path.values.length, (progress) =>
      dynamicsAlong(path, { crossings, beta, progress }),
    );
    warnings.take(dynamics);

    const { name, parameters, values } = dynamics;
    const lists = <A>(convert: (rows: readonly Float64Array[]) => A): Record<string, A> =>
      Object.fromEntries(LISTS.map((key) => [key, convert(dynamics[key])]));
    if (out !== undefined) await writeArrays(out, { values: vectorArray(values), ...lists(rowsArray) });
    if (json) {
      const arrays = lists((rows) => (out === undefined ? rows.map((row) => [...row]) : undefined));
      const hidden = { kind: undefined, name: undefined, parameters: undefined };
      await printJson({
        ...systemJson(parameters),
        over: name,
        ...dynamics,
        ...hidden,
        ...arrays,
        out,
        ...warnings.all,
      });
    } else {
      await printLines(summary(dynamics));
      if ((out ?? plot) === undefined) await printLevels(dynamics);
    }
    await drawPlot(
      plot,
      () => dynamicsFigure(dynamics, { show, title: mapTitle(parameters.map, parameters) }),
      options,
    );
  },
});
