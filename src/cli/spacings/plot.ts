/** `spacings --plot FILE` */
import { tap } from 'rxjs';
import { optional, text } from '../../base/codecs.js';
import { histogram } from '../../operators/histogram.js';
import type { Histogram } from '../../statistics/histogram.js';
import { option, type ValuesOf } from '../command.js';
import type { Addition } from './addition.js';

export const plotOptions = {
  plot: option('--plot <file>', 'also draw P(s) and the laws, as .svg or .png', optional(text)),
};

export async function plotAddition({ plot }: ValuesOf<typeof plotOptions>): Promise<Addition | undefined> {
  if (plot === undefined) return undefined;
  const { checkPlotPath, savePlot } = await import('../../plots/save.js');
  const { INSET_BINS, spacingChart, systemTitle } = await import('../../plots/spacing-chart.js');
  await checkPlotPath(plot, 'plot');
  let inset: Histogram | undefined;
  return {
    watch: (spacings) =>
      spacings.pipe(
        histogram(INSET_BINS),
        tap((latest) => (inset = latest)),
      ),
    async finish(total, laws) {
      const title = systemTitle(total);
      await savePlot(
        plot,
        spacingChart(total, { laws, title, inset: total.scale === 'log' ? undefined : inset }),
      );
      return {};
    },
  };
}
