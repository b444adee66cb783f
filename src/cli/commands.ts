import type { CommandTable } from './command.js';
import { FIGURE_COMMANDS } from './groups/figures.js';
import { FILE_COMMANDS } from './groups/files.js';
import { PAGE_COMMANDS } from './groups/page.js';
import { RUN_COMMANDS } from './groups/runs.js';
import { THEORY_COMMANDS } from './groups/theory.js';

export const COMMANDS: CommandTable = {
  spacings: () => import('./commands/spacings.js'),
  eigenphases: () => import('./commands/eigenphases.js'),
  ...THEORY_COMMANDS,
  ...FIGURE_COMMANDS,
  ...FILE_COMMANDS,
  ...RUN_COMMANDS,
  ...PAGE_COMMANDS,
};
