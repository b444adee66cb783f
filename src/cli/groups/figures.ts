import type { CommandTable } from '../command.js';

export const FIGURE_COMMANDS: CommandTable = {};
