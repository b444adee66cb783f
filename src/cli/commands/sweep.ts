import { lastValueFrom, takeUntil, tap } from 'rxjs';
import { SWEEP_COLUMNS } from '../../analysis/sweep/columns.js';
import { weylExponent } from '../../analysis/sweep/long-lived.js';
import { planOf, type SweepPlan } from '../../analysis/sweep/plan.js';
import type { SweepFailure, SweepRow } from '../../analysis/sweep/row.js';
import { optional, spelled } from '../../base/codecs.js';
import { diagnostic } from '../../base/diagnostics.js';
import { inputError, SolveError } from '../../base/errors.js';
import { measureFields } from '../../flooding/mean-measures.js';
import type { SweepOptions } from '../../operators/sweep.js';
import { isInShard } from '../../store/shard.js';
import { defineCommand, jsonOption, option, toggle, type Command, type ValuesOf } from '../command.js';
import { absorberOption, maxRateOption, openOption } from '../options/open.js';
import { statisticsFor, statisticsOptions } from '../options/statistics.js';
import { ensembleOptions, libraryOptionsOf } from '../options/system.js';
import { lawOptions } from '../options/theory.js';
import { note, printJson, printLines } from '../output.js';
import { binOptions } from '../spacings/present.js';
import { asComments, measurementLines } from '../spacings/report.js';
import { checkQueueOptions, sourceOptions } from '../spacings/source.js';
import { checkFiles, fileOptions, writeFiles } from '../sweep/files.js';
import { sweptValues } from '../sweep/over.js';
import { gatheredWarnings, rowJson, tableLines, warningsOf } from '../sweep/report.js';
import { sweepRun, type SweepRun } from '../sweep/run.js';
import { widthOf } from '../terminal/fit.js';
import { Interrupt } from '../terminal/interrupt.js';
import { isInteractive, whileDrawing, type Screen } from '../terminal/live.js';
import type { Warnings } from '../warnings.js';

const options = {
  over: option(
    '--over <name=values>',
    'M, N, d, hbar, theta, thetaP or a parameter of the map, as NAME=from:to:count or NAME=a,b,c',
    sweptValues,
  ),
  ...ensembleOptions,
  ...sourceOptions,
  out: { ...sourceOptions.out, description: 'keep a store for each value in this folder, and resume them' },
  shard: { ...sourceOptions.shard, description: 'compute only every nth value, beginning with the ith' },
  ...binOptions,
  ...lawOptions,
  theory: toggle('--theory', "find each row's island and its laws on one cell too, as is done on several"),
  ...statisticsOptions,
  states: toggle(
    '--states',
    'also measure the eigenstates: participation ratio, entropy, localization length, tori',
  ),
  count: option(
    '--count <n>',
    'with --states: states of each map (default all up to N = 1000, else 32)',
    spelled(measureFields.count),
  ),
  basis: option(
    '--basis <name>',
    'with --states: position or momentum (default position)',
    optional(measureFields.basis),
  ),
  open: {
    ...openOption,
    description: `also count long-lived resonances: ${openOption.description}`,
    codec: optional(openOption.codec),
  },
  maxRate: maxRateOption,
  rates: toggle('--rates', 'also give the tunneling rate of each torus'),
  absorber: absorberOption,
  ...fileOptions,
  json: jsonOption,
};

type Values = ValuesOf<typeof options>;

/** The preset gives way to the swept parameter as it does to a flag. */
function planFor(values: Values): SweepPlan {
  const { over, shard } = values;
  const plan = planOf({ ...libraryOptionsOf(values, Object.keys(over)), over });
  if (shard.count > plan.points.length)
    throw inputError('shard', `divides ${plan.points.length} values into ${shard.count} shares: take fewer`);
  return { ...plan, points: plan.points.filter((_, i) => isInShard(i, shard)) };
}

function measureOptionsOf(values: Values): SweepOptions {
  const { method, seed, bins, min, max, scale, h, island, count, basis, show } = values;
  const statistics = statisticsFor(values);
  const wantsStates =
    values.states || SWEEP_COLUMNS.some(({ plot, needsStates }) => needsStates && plot === show);
  const idle = (['count', 'basis'] as const).find((key) => values[key] !== undefined && !wantsStates);
  if (idle !== undefined)
    throw inputError(idle, 'belongs to the eigenstates: give --states too, or leave it out');
  if (show === 'longLived' && values.open === undefined)
    throw inputError('open', 'is missing: give the opening whose resonances to count');
  return {
    method,
    seed,
    bins,
    min,
    max,
    scale,
    h,
    island,
    statistics: Object.keys(statistics ?? {}).length > 0 ? statistics : undefined,
    against: values.against,
    theory: values.theory || undefined,
    states: wantsStates && { count, basis },
    open: values.open,
    maxRate: values.maxRate,
    rates: values.rates || show === 'rates' || undefined,
    absorber: values.absorber,
  };
}

interface Outcomes {
  readonly rows: SweepRow[];
  readonly failures: SweepFailure[];
}

/** The heading, the progress and the cursor. */
const ROWS_BESIDE_TABLE = 3;

/** The latest rows, cut to the screen. */
function liveTable(rows: readonly SweepRow[], screen: Screen): string[] {
  if (rows.length === 0) return [];
  const latest = rows.slice(-Math.max(1, screen.rows - ROWS_BESIDE_TABLE));
  return tableLines(latest).map((line) =>
    line.length < screen.columns ? line : line.slice(0, screen.columns).replace(/\s*\S*$/, ''),
  );
}

/** The values that are done, in their order. Ctrl-C ends the list early. */
async function outcomesOf(
  { outcomes, meter }: SweepRun,
  isDrawn: boolean,
  interrupt: Interrupt,
): Promise<Outcomes> {
  const found: Outcomes = { rows: [], failures: [] };
  const kept = outcomes.pipe(
    tap((next) => (next.kind === 'row' ? found.rows.push(next) : found.failures.push(next))),
    tap(({ kind }) => kind === 'row' && interrupt.listen()),
    takeUntil(interrupt.pressed),
  );
  await whileDrawing(
    isDrawn ? process.stdout : process.stderr,
    (screen) => [...(isDrawn ? liveTable(found.rows, screen) : []), meter.line()].join('\n'),
    () => lastValueFrom(kept),
  );
  return found;
}

async function printRows(
  { rows, failures }: Outcomes,
  run: SweepRun,
  values: Values,
  warnings: Warnings,
): Promise<void> {
  const [{ name }] = rows;
  const isTheoryAsked = values.theory || (values.h ?? values.island) !== undefined;
  const own = rows.map((row) => warningsOf(row, isTheoryAsked));
  gatheredWarnings(name, new Map(rows.map(({ value }, i) => [value, own[i]]))).forEach(warnings.add);
  const weyl = weylExponent(rows);
  if (values.json) {
    return printJson({
      over: name,
      rows: rows.map((row, i) => ({
        ...rowJson(row),

        ...warnings.of({ diagnostics: own[i] }),
      })),
      weylExponent: weyl,
      failures: failures.map(({ value, error }) => ({ value, error: error.message })),
      ...(values.out !== undefined && { store: { size: run.meter.total, read: run.meter.stored } }),
      ...warnings.all,
    });
  }
  const fit = weyl
    ? [
        `# The long-lived resonances grow as N^d, with d = ${weyl.value.toFixed(3)}${weyl.error > 0 ? ` ± ${weyl.error.toFixed(3)}` : ''}`,
      ]
    : [];
  const beside = rows.flatMap(({ value, statistics }) =>
    statistics
      ? asComments(['', `At ${name} = ${value}`, ...Object.values(statistics).flatMap(measurementLines)])
      : [],
  );
  await printLines([...tableLines(rows, widthOf(process.stdout)), ...fit, ...beside]);
}

async function report(values: Values, interrupt: Interrupt, warnings: Warnings): Promise<void> {
  const plan = planFor(values);
  const measuring = measureOptionsOf(values);
  checkQueueOptions(values);
  await checkFiles(values, plan);
  const run = sweepRun(plan, values, measuring, warnings);
  const found = await outcomesOf(run, !values.json && isInteractive(process.stdout), interrupt);
  const { rows, failures } = found;
  if (rows.length === 0) throw failures[0].error;

  const { length } = plan.points;
  if (interrupt.wasPressed)
    warnings.add(
      diagnostic('stopped', `Stopped by Ctrl-C after ${rows.length + failures.length} of ${length} values.`),
    );
  await printRows(found, run, values, warnings);
  for (const { name, value, error } of failures) note(`error: at ${name} = ${value}: ${error.message}`);
  await writeFiles(values, rows);
  if (failures.length > 0)
    throw new SolveError(
      `The sweep failed at ${failures.length} of ${length} values. The others are kept.`,
      failures,
    );
}

export const command: Command = defineCommand({
  summary: 'Measure the level statistics at each value of one parameter, with error bars',
  options,
  examples: [
    'sweep --map standard --over K=0.25:10:20 -N 1000 --thetas 4 --plot ratio.svg',
    'sweep --over M=1,5,21,89,377 --d 12 --s1 5:20:10 --thetas 4 --show spacings --plot flooding.png',
    'sweep --map rotor --over K=5,7,10,14,20 -N 6000 --show localizationLength --axis log --plot length.svg',
    'sweep --map standard --theta 0.25 --over N=100,200,400,800 --open q=0.1:0.3 --plot weyl.png',
    'sweep -M 1 --over N=5:40:36 --rates --absorber q=0.5 --plot rates.png',
    "sweep --kinetic 'p^2/2' --potential 'A cos(2 pi q)' --over A=0.01:0.2:10 -N 500 --out night --csv table.csv",
  ],
  async run(values, _, warnings) {
    const interrupt = new Interrupt();
    await report(values, interrupt, warnings).finally(() => interrupt.end());
  },
});
