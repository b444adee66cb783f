export { renderSvg, savePlot, type PlotOptions } from '../plots/save.js';
export { spacingChart, type SpacingChartOptions } from '../plots/spacing-chart.js';
export type { Chart, Figure } from '../plots/chart.js';
export { husimiFigure, portraitFigure } from '../plots/phase-space.js';
