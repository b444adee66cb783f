import type { CommandTable } from '../command.js';

export const RUN_COMMANDS: CommandTable = {
  merge: () => import('../commands/merge.js'),
};
