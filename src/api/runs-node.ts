export { queueExecutor, type QueueOptions } from '../runs/queue-executor.js';
export { readRun, type ReadRunOptions } from '../runs/read-run.js';
export { solveInto, type SolveIntoOptions } from '../runs/solve-into.js';
