export { threadExecutor } from './runs/thread-executor.js';
export * from './api/runs-node.js';
export * from './api/files-node.js';
export * from './api/plots-node.js';
