import type { Chart, Figure } from '../../plots/chart.js';
import type { Text } from '../../plots/text.js';

/** A figure with its caption, or the reason why there is none. */
export interface Picture {
  readonly figure?: Figure;
  readonly caption: Text;
  /** Its numbers. Default: those that are drawn. */
  readonly csv?: string;
  /** The figure is on its way, and the caption tells how far it is. */
  readonly pending?: boolean;
  /** A command that draws what the page does not. */
  readonly command?: string;
}

/** The height over the width of the frames that stand side by side at the top of the page. */
export const ROW_ASPECT = 0.84;

/** Wigner's dotted curve is drawn once more, over a law that equals it. The legend keeps its order. */
export function withWignerOnTop(chart: Chart): Chart {
  const wigner = chart.series.filter((series) => series.kind === 'line' && series.id === 'wigner');
  return {
    ...chart,
    series: [...chart.series, ...wigner.map((series) => ({ ...series, label: undefined }))],
  };
}
