/** The main entry as Node loads it: the same names, with worker threads as the default executor. */
import { lazy } from './base/lazy.js';
import { eigenphases as onAnyExecutor } from './operators/eigenphases.js';
import { enableRelaxedSimd } from './runs/v8-flags.js';
import { threadExecutor } from './runs/thread-executor.js';

export * from './index.js';

enableRelaxedSimd();
const allCores = lazy(() => threadExecutor());

export const eigenphases: typeof onAnyExecutor = (options = {}) =>
  onAnyExecutor({ ...options, executor: options.executor ?? allCores() });
