import type { CommandTable } from '../command.js';

export const PAGE_COMMANDS: CommandTable = { serve: () => import('../commands/serve.js') };
