import type { CommandTable } from '../command.js';

export const RUN_COMMANDS: CommandTable = {
  merge: () => import('../commands/merge.js'),
  export: () => import('../commands/export.js'),
  worker: () => import('../commands/worker.js'),
};
