/** The main entry as Node loads it: the same names, with worker threads as the default executor. */
import { lazy } from './base/lazy.js';
import { respectAddressLimit } from './execution/threads/address-limit.js';
import { threadExecutor } from './execution/threads/thread-executor.js';
import { enableRelaxedSimd } from './execution/threads/v8-flags.js';
import { eigenphases as onAnyExecutor } from './operators/eigenphases.js';
import { matrixLevels as matricesOnAnyExecutor } from './operators/matrix-levels.js';
import { solveEach as eachOnAnyExecutor } from './operators/solve-each.js';
import { sweep as sweepOnAnyExecutor } from './operators/sweep.js';

export * from './index.js';

enableRelaxedSimd();
respectAddressLimit();
const allCores = lazy(() => threadExecutor());

export const eigenphases: typeof onAnyExecutor = (options = {}) =>
  onAnyExecutor({ ...options, executor: options.executor ?? allCores() });

export const solveEach: typeof eachOnAnyExecutor = (options = {}) =>
  eachOnAnyExecutor({ ...options, executor: options.executor ?? allCores() });

export const matrixLevels: typeof matricesOnAnyExecutor = (options = {}) =>
  matricesOnAnyExecutor({ ...options, executor: options.executor ?? allCores() });

export const sweep: typeof sweepOnAnyExecutor = (ensemble, options = {}) =>
  sweepOnAnyExecutor(ensemble, { ...options, executor: options.executor ?? allCores() });
