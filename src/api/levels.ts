export { levelsOf, phasesOf, type LevelOptions, type Levels, type Staircase } from '../statistics/levels.js';
export type { UnfoldingRule, UnfoldOptions } from '../statistics/unfolding/options.js';

export { readLevels } from '../files/read-levels.js';
export type { ReadOptions } from '../files/levels/options.js';
export type { Reading } from '../files/levels/read.js';
export { analyzeLevels, type Analysis, type AnalysisOptions } from '../statistics/analysis/analysis.js';
