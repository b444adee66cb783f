export * from './api/stream.js';
export * from './api/theory.js';
export * from './api/states.js';
export * from './api/statistics.js';
export * from './api/levels.js';
