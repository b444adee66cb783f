export { readRun, type ReadRunOptions } from '../runs/read-run.js';
export { solveInto, type SolveIntoOptions } from '../runs/solve-into.js';
