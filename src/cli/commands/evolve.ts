import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { integerIn, optional, readNumber, spelled } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { UNWARNED } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import { historyTask, type PacketHistory } from '../../flooding/packet-history.js';
import { isPacketStart, packetFields, type PacketStart } from '../../flooding/packet.js';
import { tunnelingTask, type Tunneling } from '../../flooding/tunneling.js';
import { describePoint } from '../../maps/islands/island.js';
import { descriptionOf } from '../../maps/kicked-map.js';
import type { Figure } from '../../plots/chart.js';
import { framesFigure, MOST_DRAWN_FRAMES, packetFigure } from '../../plots/packet.js';
import { math } from '../../plots/text.js';
import { pixelCentres } from '../../quantum/husimi.js';
import { describeParameters } from '../../quantum/parameters.js';
import { propagatorOf } from '../../quantum/propagator.js';
import { defineCommand, jsonOption, option, toggle, type Command } from '../command.js';
import { checkPlots, drawPlot, figureOptions, plotOption } from '../options/plot.js';
import { systemOf, systemOptions } from '../options/system.js';
import { islandOption, readPoint } from '../options/theory.js';
import { printJson, printLines } from '../output.js';
import { fittedTable, widthOf } from '../terminal/fit.js';
import { runTask } from '../terminal/run-task.js';

const spelledStart = new t.Type<PacketStart>(
  'torus:m, such as torus:0, or a point q,p, such as 0,-0.25',
  isPacketStart,
  (input, context) => {
    const isTorus = typeof input === 'string' && input.startsWith('torus:');
    const start = isTorus ? { torus: readNumber(input.slice('torus:'.length)) } : readPoint(input);
    return isPacketStart(start) ? t.success(start) : t.failure(input, context);
  },
  t.identity,
);

const DEFAULT_STEPS = 1000;
const DEFAULT_FRAMES = 8;

const options = {
  ...systemOptions,
  preset: { ...systemOptions.preset, description: `M and N of ${systemOptions.preset.description}` },
  start: option(
    '--start <where>',
    'torus:m for the state of a torus, or q,p for a round packet',
    spelledStart,
  ),
  steps: option('--steps <n>', `kicks (default ${DEFAULT_STEPS})`, optional(spelled(packetFields.steps))),
  samples: option(
    '--samples <n>',
    'times after the start at which to measure (default 200)',
    spelled(packetFields.samples),
  ),
  scale: option('--scale <name>', 'linear or log times (default linear)', packetFields.scale),
  island: islandOption,
  plot: plotOption('draw the weights and the spread'),
  husimi: plotOption('draw Husimi frames', '--husimi'),
  ...figureOptions,
  frames: option(
    '--frames <n>',
    `Husimi frames, for the JSON and for --husimi (default 0, and ${DEFAULT_FRAMES} with --husimi)`,
    optional(spelled(integerIn(1, 1000))),
  ),
  unfolded: toggle('--unfolded', 'show all M cells in a frame instead of folding them into one'),
  resolution: option(
    '--resolution <n>',
    'pixels along each side of a cell (default 128)',
    spelled(packetFields.resolution),
  ),
  json: jsonOption,
};

function historyJson(history: PacketHistory, rates: readonly number[] | undefined): object {
  const { parameters, times, torusWeights, position, spread, momentumSpread, decay = null } = history;
  const { M, N, theta, thetaP, map } = parameters;
  const frames = history.frames.map(({ time, husimi }) => {
    const { q, p } = pixelCentres(husimi);
    return {
      time,
      q,
      p,
      values: p.map((_, row) => [...husimi.values.subarray(row * q.length, (row + 1) * q.length)]),
    };
  });
  const system = { M, N, theta, thetaP, map: descriptionOf(map), island: history.island?.centre ?? null };
  return {
    ...system,
    times,
    torusWeights,
    position,
    spread,
    momentumSpread,
    rates: rates ?? null,
    decay,
    frames,
  };
}

function summary(
  { parameters, decay }: PacketHistory,
  from: string,
  rates: readonly number[] = [],
): string[] {
  const listed = rates.map((rate) => rate.toExponential(2)).join(' ');
  return [
    `# A packet from ${from}, in ${describeParameters(parameters)}`,
    ...(rates.length === 0 ? [] : [`# computed rates at h = M/N: ${listed}`]),
    ...(decay === undefined
      ? []
      : [
          `# measured rate of torus ${decay.torus}, over ${decay.until} kicks: ${decay.rate.toExponential(2)}`,
        ]),
  ];
}

function table({ times, torusWeights, position, spread, momentumSpread }: PacketHistory): string[] {
  const columns = [position, spread, momentumSpread, ...torusWeights];
  const header = ['# time', 'position', 'spread', 'spread_p', ...torusWeights.map((_, m) => `w_${m}`)];
  const rowsWith = (digits: number): string[][] => [
    header,
    ...times.map((time, i) => [String(time), ...columns.map((column) => column[i].toPrecision(digits))]),
  ];
  return fittedTable(rowsWith, widthOf(process.stdout), 8);
}

/** The rates to compare with, where h allows them. */
async function tunnelingOf({ island, parameters: { M, N } }: PacketHistory): Promise<Tunneling | undefined> {
  const found = island && (await runTask(() => tunnelingTask(island, M / N)));
  return found !== undefined && E.isRight(found) ? found.right : undefined;
}

export const command: Command = defineCommand({
  summary: 'Follow a wave packet: its weight on each torus, its spread, and its Husimi function',
  options,
  examples: [
    'evolve -M 144 -N 1817 --start torus:1 --steps 2000 --plot decay.png',
    'evolve -M 610 -N 7697 --start 0,-0.25 --steps 20000 --scale log --plot filling.png',
    'evolve --map standard --kick 3 -N 200 --start 0.1,0.1 --steps 7 --husimi frames.png',
  ],
  async run(values, _, warnings) {
    const { start, steps = DEFAULT_STEPS, samples, scale, island, plot, husimi, resolution, json } = values;
    const frames = values.frames ?? (husimi === undefined ? 0 : DEFAULT_FRAMES);
    if (husimi !== undefined && frames > MOST_DRAWN_FRAMES)
      throw inputError('frames', `must be at most ${MOST_DRAWN_FRAMES} for a figure, not ${frames}`);
    if (husimi === undefined && frames > 0 && !json)
      throw inputError('frames', 'have no place in the table: add --husimi FILE or --json');
    const propagator = orThrow(propagatorOf(systemOf(values).member(0)));
    await checkPlots(values, { plot, husimi });
    const settings = { start, steps, samples, scale, island, frames, resolution, folded: !values.unfolded };
    const history = await runTask(() => historyTask(propagator, settings));

    const { M, N } = history.parameters;
    const tunneling = 'torus' in start ? await tunnelingOf(history) : undefined;
    [history, tunneling ?? UNWARNED].forEach(warnings.take);
    const from = 'torus' in start ? `torus ${start.torus}` : describePoint(start);
    if (json) await printJson({ ...historyJson(history, tunneling?.rates), start, ...warnings.all });
    else {
      const isListed = plot === undefined && husimi === undefined;
      await printLines([...summary(history, from, tunneling?.rates), ...(isListed ? table(history) : [])]);
    }
    const title = math(`*M* = ${M}, *N* = ${N}: a packet from ${from.replaceAll('-', '−')}`);
    const expected =
      tunneling && 'torus' in start ? { torus: start.torus, rate: tunneling.rates[start.torus] } : undefined;
    const curves = (): Figure => packetFigure(history, { title, scale, expected });
    await drawPlot(plot, curves, values);
    await drawPlot(husimi, () => framesFigure(history, title), values, plot === undefined ? [] : [curves()]);
  },
});
