export { levelsOf, phasesOf, type LevelOptions, type Levels, type Staircase } from '../statistics/levels.js';
