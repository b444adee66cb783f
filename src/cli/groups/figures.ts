import type { CommandTable } from '../command.js';

export const FIGURE_COMMANDS: CommandTable = {
  portrait: () => import('../commands/portrait.js'),
  husimi: () => import('../commands/husimi.js'),
  reproduce: () => import('../commands/reproduce.js'),
};
