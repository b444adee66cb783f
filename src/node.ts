/** What needs Node. Every name here is a promise to all later releases. */
import { respectAddressLimit } from './execution/threads/address-limit.js';

respectAddressLimit();

export { threadExecutor } from './execution/threads/thread-executor.js';
export { queueExecutor, type QueueOptions } from './execution/queue/queue-executor.js';
export type { TlsOptions } from './execution/queue/redis-address.js';
export { readRun, type ReadRunOptions } from './store/read-run.js';
export { solveInto, type SolveIntoOptions } from './store/solve-into.js';
export { sweepInto } from './store/sweep-into.js';
export { levelsFromFile, readLevelFile, type LevelFileOptions } from './files/read/level-file.js';
export { renderSvg, savePlot, type PlotOptions } from './plots/save.js';
export { spacingChart, type SpacingChartOptions, type Binned } from './plots/spacing-chart.js';
export type { Chart, Figure } from './plots/chart.js';
export { husimiFigure, portraitFigure } from './plots/phase-space.js';
export type { ThemeName } from './plots/theme.js';
