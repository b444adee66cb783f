/** What needs Node. Every name here is a promise to all later releases. */
export { threadExecutor } from './runs/thread-executor.js';
export { queueExecutor, type QueueOptions } from './runs/queue-executor.js';
export { readRun, type ReadRunOptions } from './runs/read-run.js';
export { solveInto, type SolveIntoOptions } from './runs/solve-into.js';
export { levelsFromFile, readLevelFile, type LevelFileOptions } from './files/level-file.js';
export { renderSvg, savePlot, type PlotOptions } from './plots/save.js';
export { spacingChart, type SpacingChartOptions } from './plots/spacing-chart.js';
export type { Chart, Figure } from './plots/chart.js';
export { husimiFigure, portraitFigure } from './plots/phase-space.js';
