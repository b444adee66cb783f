export { levelsFromFile, readLevelFile, type LevelFileOptions } from '../files/level-file.js';
