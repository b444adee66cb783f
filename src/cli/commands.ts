import type { Command } from './command.js';

/** The commands, in the order of the help. Each is loaded only when it is needed. */
export const COMMANDS: Readonly<Record<string, () => Promise<{ readonly command: Command }>>> = {
  spacings: () => import('./commands/spacings.js'),
  eigenphases: () => import('./commands/eigenphases.js'),
  theory: () => import('./commands/theory.js'),
  portrait: () => import('./commands/portrait.js'),
  husimi: () => import('./commands/husimi.js'),
  reproduce: () => import('./commands/reproduce.js'),
  analyze: () => import('./commands/analyze.js'),
  merge: () => import('./commands/merge.js'),
  export: () => import('./commands/export.js'),
  worker: () => import('./commands/worker.js'),
  serve: () => import('./commands/serve.js'),
};
