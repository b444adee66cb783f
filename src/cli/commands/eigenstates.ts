import { oneOf, optional, spelled, text } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { countOf } from '../../base/numbers.js';
import { measureFields } from '../../flooding/mean-measures.js';
import { statesFigure } from '../../plots/states.js';
import { symmetryWarnings } from '../../quantum/bloch-phases.js';
import { describeParameters } from '../../quantum/parameters.js';
import { propagatorOf } from '../../quantum/propagator.js';
import { onMomenta } from '../../quantum/state.js';
import { positionsOf } from '../../quantum/turn-rates.js';
import { eigenstatesTask, planStates, stateFields } from '../../solvers/states/eigenstates.js';
import { checkArraysPath, complexArray, vectorArray, writeArrays } from '../arrays-file.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { checkPlots, drawPlot, figureOptions, mapTitle, plotOption } from '../options/plot.js';
import { systemOf, systemOptions } from '../options/system.js';
import { print, printable, printJson } from '../output.js';
import { systemJson } from '../system-json.js';
import { runTask } from '../terminal/run-task.js';

/** Their JSON comes near the length that a string may have. */
const MOST_ENTRIES_IN_JSON = 5e6;

export const command: Command = defineCommand({
  summary: 'Write or draw the eigenstates of one quantum map, all or those near a phase',
  options: {
    ...systemOptions,
    preset: { ...systemOptions.preset, description: `M and N of ${systemOptions.preset.description}` },
    near: option(
      '--near <phase>',
      'take the states nearest this eigenphase, in radians (default all)',
      spelled(stateFields.near),
    ),
    count: option('--count <n>', 'with --near: how many (default 1)', spelled(stateFields.count)),
    basis: option('--basis <name>', 'position or momentum (default position)', measureFields.basis),
    method: option('--method <name>', 'auto, dense or inverse (default auto)', stateFields.method),
    seed: option('--seed <n>', 'seeds the random start vectors (default 1)', spelled(stateFields.seed)),
    out: option(
      '--out <file.npz>',
      'write phases, states (a column for each), residuals and grid for NumPy',
      optional(text),
    ),
    plot: plotOption('draw |ψ|² of up to six states'),
    axis: option(
      '--axis <scale>',
      'linear or log, for |ψ|² (default linear)',
      optional(oneOf(['linear', 'log'])),
    ),
    ...figureOptions,
    json: jsonOption,
  },
  examples: [
    'eigenstates -M 21 -N 265 --theta 0.3 --out states.npz',
    'eigenstates -M 610 -N 7697 --near 1.5 --count 4 --basis momentum --out some.npz',
    'eigenstates --map rotor --kick 7 -N 1000 --near 2 --axis log --plot localized.png',
  ],
  async run(options, _, warnings) {
    const { near, count, basis, method, seed, out, plot, json } = options;
    const propagator = orThrow(propagatorOf(systemOf(options).member(0)));
    const { parameters } = propagator;
    const { N, theta } = parameters;
    orThrow(planStates(propagator, { near, count, method, seed }));
    const entries = N * (near === undefined ? N : (count ?? 1));
    if (out === undefined && (json ? entries > MOST_ENTRIES_IN_JSON : plot === undefined))
      throw inputError(
        'out',
        `is missing: give an .npz file for the states${json ? ', which are too large for JSON' : ', or --plot, or --json'}`,
      );
    await checkPlots(options, { plot });
    await checkArraysPath(out, 16 * entries);
    const found = orThrow(await runTask(() => eigenstatesTask(propagator, { near, count, method, seed })));
    // A parity or a broken time reversal is a matter of statistics, and leaves each state right.
    symmetryWarnings(parameters)
      .filter(({ code }) => code !== 'parity' && code !== 'time-reversal')
      .forEach(warnings.add);

    const isMomentum = basis === 'momentum';
    const states = found.states.map((state) => (isMomentum ? { ...state, ...onMomenta(state) } : state));
    const grid = isMomentum ? new Float64Array(N).map((_, j) => (j + theta) / N) : positionsOf(parameters);
    const [phases, residuals] = [states.map(({ phase }) => phase), states.map(({ residual }) => residual)];
    if (out !== undefined) {
      const columns = complexArray([N, states.length], () => states, true);
      await writeArrays(out, {
        phases: vectorArray(phases),
        states: columns,
        residuals: vectorArray(residuals),
        grid: vectorArray(grid),
      });
    }
    if (json) {
      const arrays =
        out === undefined
          ? { grid: [...grid], re: states.map(({ re }) => [...re]), im: states.map(({ im }) => [...im]) }
          : { out };
      await printJson({
        ...systemJson(parameters),
        basis,
        method: found.method,
        phases,
        residuals,
        ...arrays,
        ...warnings.all,
      });
    } else {
      const heading = printable(`# ${countOf(states.length, 'state')} of ${describeParameters(parameters)}`);
      await print(`${heading}; largest residual ${Math.max(...residuals).toExponential(1)}\n`);
    }
    const style = {
      variable: isMomentum ? 'p' : 'q',
      scale: options.axis,
      title: mapTitle(parameters.map, parameters),
    } as const;
    await drawPlot(plot, () => statesFigure(states, grid, style), options);
  },
});
