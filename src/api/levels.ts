export { levelsOf, phasesOf, type LevelOptions, type Levels, type Staircase } from '../statistics/levels.js';
export type { UnfoldingRule, UnfoldOptions } from '../statistics/unfolding/options.js';
