/** Turns the spectra of a run into the live view and the final report. */
import {
  concatMap,
  connect,
  EMPTY,
  filter,
  ignoreElements,
  lastValueFrom,
  merge,
  mergeWith,
  takeUntil,
  tap,
  throttleTime,
} from 'rxjs';
import { spelled } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { lazy } from '../../base/lazy.js';
import { nextTurn } from '../../execution/pacing/event-loop.js';
import { MIXED_WARNING } from '../../flooding/validity.js';
import { histogram } from '../../operators/histogram.js';
import { unfold } from '../../operators/unfold.js';
import { binFields, decodeBins } from '../../statistics/bins.js';
import { emptyHistogram } from '../../statistics/histogram.js';
import { jsonOption, option, toggle, type ValuesOf } from '../command.js';
import { checkSettings, statisticsOptions } from '../options/statistics.js';
import { print, printJson, printLines } from '../output.js';
import { chart } from '../terminal/chart.js';
import { wrapped } from '../terminal/fit.js';
import { Interrupt } from '../terminal/interrupt.js';
import { isInteractive, screenOf, whileDrawing, type Screen } from '../terminal/live.js';
import type { Contribution } from './addition.js';
import { comparisonFor, lawOptions } from './laws.js';
import { plotAddition, plotOptions } from './plot.js';
import { headline, histogramJson, histogramLines } from './report.js';
import type { Run } from './run.js';

export const binOptions = {
  bins: option('--bins <n>', 'number of bins (default 40)', spelled(binFields.bins)),
  min: option('--min <s>', 'lower edge (default 0, or 0.001 on a log scale)', spelled(binFields.min)),
  max: option('--max <s>', 'upper edge (default 4)', spelled(binFields.max)),
  scale: option('--scale <name>', 'linear or log bins (default linear)', binFields.scale),
};

export const viewOptions = {
  ...binOptions,
  ...lawOptions,
  ...statisticsOptions,
  ...plotOptions,
  json: jsonOption,
  live: toggle('--live', 'as --json, but first print the running histogram, one JSON object a line'),
};

/** The progress and the cursor. */
const ROWS_BELOW_CHART = 2;
const MILLISECONDS_PER_LIVE_LINE = 200;

const stoppedAfter = (spectra: number, { meter }: Run): string =>
  `Stopped by Ctrl-C after ${spectra} of ${meter.total} spectra, which come from the start of each range.`;

async function report(run: Run, options: ValuesOf<typeof viewOptions>, interrupt: Interrupt): Promise<void> {
  const bins = { bins: options.bins, min: options.min, max: options.max, scale: options.scale };
  let total = emptyHistogram(orThrow(decodeBins(bins))).histogram;
  checkSettings(options);
  const additions = [
    options.stat && (await (await import('./measurements.js')).measurements(options)),
    await plotAddition(options),
  ].filter((some) => some !== undefined);
  const { warnings } = run;
  const comparison = lazy(() => {
    const found = comparisonFor(run.first, options);
    warnings.take(found);
    return found;
  });
  // Only a given h or island can be refused, which must come before any work.
  if ((options.h ?? options.island) !== undefined) comparison();
  // The first batches go out in the next turn, and the other threads solve them meanwhile.
  const theory = nextTurn.pipe(
    concatMap(() => nextTurn),
    tap(comparison),
    ignoreElements(),
  );

  const json = options.json || options.live;
  const progress = (done: boolean): object => (options.live ? { size: run.meter.total, done } : {});
  const printLine = (): Promise<void> =>
    printJson({ ...histogramJson(run.first, total, comparison().laws), ...progress(false) });

  const totals = run.spectra.pipe(
    tap(interrupt.listen),
    takeUntil(interrupt.pressed),
    tap((spectrum) => warnings.take(spectrum)),
    unfold(),
    connect((spacings) =>
      merge(
        spacings.pipe(histogram(bins)),
        ...additions.map(({ watch }) => (watch?.(spacings) ?? EMPTY).pipe(ignoreElements())),
      ),
    ),
    tap((latest) => (total = latest)),
    filter(() => options.live),
    throttleTime(MILLISECONDS_PER_LIVE_LINE),
    concatMap(printLine),
    mergeWith(theory),
  );
  const above = ({ columns }: Screen): string[] =>
    [headline(run.first, total), ...comparison().basis].flatMap((line) => wrapped(line, columns));
  const picture = (screen: Screen): string[] => [
    ...above(screen),
    ...chart(total, comparison().laws, screen, above(screen).length + ROWS_BELOW_CHART),
  ];
  const drawn = !json && isInteractive(process.stdout);
  await whileDrawing(
    drawn ? process.stdout : process.stderr,
    (screen) => [...(drawn ? picture(screen) : []), run.meter.line()].join('\n'),
    () => lastValueFrom(totals, { defaultValue: total }),
  );

  const { laws } = comparison();
  const stopped = interrupt.wasPressed ? [stoppedAfter(total.spectra, run)] : [];
  stopped.forEach((line) => warnings.warn(line, 'stopped'));
  warnings.take(total);
  if (total.mixed && comparison().hasIsland) warnings.add(MIXED_WARNING);

  // An addition that fails, say for a full disk, must not cost the result of a long run.
  const endings = await Promise.allSettled(additions.map(({ finish }) => finish(total, laws)));
  const more: Contribution[] = endings.flatMap((ending) =>
    ending.status === 'fulfilled' ? [ending.value] : [],
  );
  more.forEach(warnings.take);
  if (json) {
    const parts = [histogramJson(run.first, total, laws), comparison().json, ...more.map(({ json }) => json)];
    await printJson(Object.assign({}, ...parts, run.json(), progress(true), warnings.all));
  } else {
    const lines = drawn ? picture(screenOf(process.stdout)) : histogramLines(run.first, total, comparison());
    await print(`${[...(drawn ? [] : stopped.map((line) => `# ${line}`)), ...lines].join('\n')}\n`);
    const after = more.flatMap((contribution) => contribution.lines ?? []);
    if (after.length > 0) await printLines(after);
  }
  const failure = endings.find((ending) => ending.status === 'rejected');
  if (failure !== undefined) throw failure.reason;
}

/** Draws the run live, and reports it at its end. Ctrl-C reports what has been counted. */
export async function present(run: Run, options: ValuesOf<typeof viewOptions>): Promise<void> {
  const interrupt = new Interrupt();
  await report(run, options, interrupt).finally(() => interrupt.end());
}
