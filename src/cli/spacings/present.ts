/** Turns the spectra of a run into the live view and the final report. */
import { concatMap, filter, lastValueFrom, mergeWith, takeUntil, takeWhile, tap, throttleTime } from 'rxjs';
import { compareWith, lawNamedIn, withoutResidual } from '../../analysis/comparison.js';
import { totalsFor, type Totals, type TotalsOptions } from '../../analysis/totals.js';
import { fieldsIn, optional, positiveUpTo, spelled } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { allDiagnostics, diagnostic, diagnosticsOf } from '../../base/diagnostics.js';
import { lazy } from '../../base/lazy.js';
import { rounded } from '../../base/numbers.js';
import { nextTurn } from '../../execution/pacing/event-loop.js';
import { theoryFor, type Theory } from '../../flooding/prediction.js';
import { totals } from '../../operators/totals.js';
import { unfold } from '../../operators/unfold.js';
import { binFields, INSET_BINS } from '../../statistics/bins.js';
import { describeExponent, smallSpacingExponent } from '../../statistics/fits/exponent.js';
import { compareLaws, verdictJson } from '../../statistics/fits/verdict.js';
import { verdictLines } from '../../statistics/fits/wording.js';
import type { Histogram } from '../../statistics/histogram.js';
import { statisticsJson } from '../../statistics/measures/measurement.js';
import { jsonOption, option, toggle, type ValuesOf } from '../command.js';
import { checkPlots, errorBarsOption, figureOptions, plotOption } from '../options/plot.js';
import { statisticsFor, statisticsOptions } from '../options/statistics.js';
import { lawOptions, theoryJson } from '../options/theory.js';
import { print, printJson, printLines } from '../output.js';
import { chart } from '../terminal/chart.js';
import { wrapped } from '../terminal/fit.js';
import { Interrupt } from '../terminal/interrupt.js';
import { isInteractive, screenOf, whileDrawing, type Screen } from '../terminal/live.js';
import { asComments, basisOf, headline, histogramLines, measurementLines, spacingsJson } from './report.js';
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
  plot: plotOption('also draw P(s) and the laws'),
  errorBars: errorBarsOption,
  ...figureOptions,
  json: jsonOption,
  live: toggle('--live', 'as --json, but first print the running histogram, one JSON object a line'),
};

export const untilOptions = {
  untilError: option(
    '--until-error <E>',
    'stop once the error of every bin of P(s) is at most this',
    optional(spelled(positiveUpTo(1e6))),
  ),
};

type ViewValues = ValuesOf<typeof viewOptions> & Partial<ValuesOf<typeof untilOptions>>;

/** The progress and the cursor. */
const ROWS_BELOW_CHART = 2;
const MILLISECONDS_PER_LIVE_LINE = 200;
/** Fewer spectra cannot show how far they resemble each other. */
const FEWEST_TO_STOP = 4;

const largestError = ({ errors }: Histogram): number => Math.max(...errors);

/** It looks whenever the spectra have grown by a hundredth. */
function isGoodEnough({ spectra, histogram }: Totals, error?: number): boolean {
  if (error === undefined || spectra < FEWEST_TO_STOP || spectra % Math.ceil(spectra / 100) !== 0)
    return false;
  const total = histogram();
  const isFair = !diagnosticsOf(total).some(({ code }) => code === 'partial-ensemble');
  return isFair && largestError(total) > 0 && largestError(total) <= error;
}

/** The totals at the end of the run, which is drawn meanwhile. */
async function counted(
  run: Run,
  options: ViewValues,
  counting: TotalsOptions,
  theory: () => Theory,
  interrupt: Interrupt,
): Promise<Totals> {
  const { empty, read } = totalsFor(counting);
  let latest = read(empty);
  const running = run.spectra.pipe(
    tap(interrupt.listen),
    takeUntil(interrupt.pressed),
    tap((spectrum) => run.warnings.take(spectrum)),
    unfold(),
    totals(counting),
    tap((now) => (latest = now)),
    takeWhile((now) => !isGoodEnough(now, options.untilError)),
    filter(() => options.live),
    throttleTime(MILLISECONDS_PER_LIVE_LINE),
    concatMap((now) => {
      const total = now.histogram();
      return printJson({
        ...spacingsJson(run.first, total, theory().laws),
        size: run.meter.total,
        done: false,
        ...run.warnings.of(total),
      });
    }),
    // The first batches go out in the next turn, and the other threads solve them while this one finds the theory.
    mergeWith(
      nextTurn.pipe(
        concatMap(() => nextTurn),
        tap(theory),
      ),
    ),
  );
  await whileDrawing(
    isDrawn(options) ? process.stdout : process.stderr,
    (screen) =>
      [
        ...(isDrawn(options) ? picture(run, latest.histogram(), theory(), screen) : []),
        run.meter.line(),
      ].join('\n'),
    () => lastValueFrom(running),
  );
  return latest;
}

const isDrawn = ({ json, live }: ViewValues): boolean => !json && !live && isInteractive(process.stdout);

function picture({ first }: Run, total: Histogram, theory: Theory, screen: Screen): string[] {
  const above = [headline(first, total), ...basisOf(theory)].flatMap((line) => wrapped(line, screen.columns));
  return [...above, ...chart(total, theory.laws, screen, above.length + ROWS_BELOW_CHART)];
}

/** Why the run ended where it did, if it did not simply come to its end. */
function endingOf(
  { meter, warnings }: Run,
  total: Histogram,
  { untilError }: ViewValues,
  interrupt: Interrupt,
): string[] {
  const [part, largest] = [`${total.spectra} of ${meter.total} spectra`, largestError(total)];
  if (interrupt.wasPressed) {
    warnings.warn(`Stopped by Ctrl-C after ${part}.`, 'stopped');
    return [`Stopped by Ctrl-C after ${part}.`];
  }
  if (untilError === undefined) return [];
  if (largest > untilError) {
    const message = `The largest error is still ${rounded(largest)} after ${part}, and not ${untilError}. Take more members, or wider bins.`;
    warnings.add(diagnostic('error-not-reached', message, { largest }));
  }
  return [`The largest error of a bin is ${rounded(largest, 3)} after ${part}.`];
}

async function report(run: Run, options: ViewValues, interrupt: Interrupt): Promise<void> {
  const [{ warnings, first }, { plot, stat, h = run.h, island }] = [run, options];
  const statistics = statisticsFor(options);
  const counting = {
    ...fieldsIn(binOptions, options),
    statistics,
    inset: plot === undefined ? undefined : INSET_BINS,
  };
  totalsFor(counting);
  const plots = plot === undefined ? undefined : await import('./plots.js');
  await checkPlots(options, { plot });
  if (plot !== undefined) await plots?.checkPlotsBeside(plot, Object.keys(statistics ?? {}));
  const predicted = lazy(() => {
    const found = orThrow(theoryFor(first, { h, island }));
    warnings.take(found);
    return found;
  });
  // Only a given h or island can be refused, which must come before any work.
  if ((options.h ?? island) !== undefined) predicted();

  const all = await counted(run, options, counting, predicted, interrupt);
  const total = all.histogram();
  const ending = endingOf(run, total, options, interrupt);
  const { theory } = compareWith(total, predicted());
  const against = lawNamedIn(theory, options.against);
  const measured = withoutResidual(all.statistics(against.law), against.diagnostics.length > 0);
  const verdict = stat?.includes('fits') && total.total > 0 ? compareLaws(total) : undefined;
  allDiagnostics([total, theory, against, ...Object.values(measured), verdict]).forEach(warnings.add);

  // A plot that fails, say for a full disk, must not cost the result of a long run.
  const drawing =
    plot &&
    plots?.savePlots(
      plot,
      plots.mainChart(total, all.inset(), theory.laws, options.errorBars),
      plots.chartsOf(Object.values(measured)),
      options,
      warnings.warn,
    );
  const [drawn] = await Promise.allSettled([drawing]);
  if (options.json || options.live) {
    await printJson({
      ...spacingsJson(first, total, theory.laws),
      ...{ theory: theoryJson(theory), localization: theory.localization ?? null },
      ...(stat && { statistics: statisticsJson(measured), fits: verdict && verdictJson(verdict) }),
      ...run.json(),
      ...((options.live || options.untilError) && { size: run.meter.total }),
      ...(options.live && { done: true }),
      ...warnings.all,
    });
  } else {
    const lines = isDrawn(options)
      ? picture(run, total, theory, screenOf(process.stdout))
      : [...asComments(ending), ...histogramLines(first, total, theory)];
    await print(`${lines.join('\n')}\n`);
    const exponent = isDrawn(options) ? smallSpacingExponent(total) : undefined;
    const after = [
      ...(exponent ? [describeExponent(exponent)] : []),
      ...Object.values(measured).flatMap(measurementLines),
      ...(verdict ? ['', ...verdictLines(verdictJson(verdict))] : []),
    ];
    if (after.length > 0) await printLines(asComments(after));
  }
  if (drawn.status === 'rejected') throw drawn.reason;
}

/** Draws the run live, and reports it at its end. Ctrl-C reports what has been counted. */
export async function present(run: Run, options: ViewValues): Promise<void> {
  const interrupt = new Interrupt();
  await report(run, options, interrupt).finally(() => interrupt.end());
}
