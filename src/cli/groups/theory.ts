import type { CommandTable } from '../command.js';

export const THEORY_COMMANDS: CommandTable = { theory: () => import('../commands/theory.js') };
