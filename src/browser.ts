/** What needs a browser. Every name here is a promise to all later releases. */
export { webWorkerExecutor, type WebWorkerOptions } from './browser/web-worker-executor.js';
