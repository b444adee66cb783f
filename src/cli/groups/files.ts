import type { CommandTable } from '../command.js';

export const FILE_COMMANDS: CommandTable = { analyze: () => import('../commands/analyze.js') };
