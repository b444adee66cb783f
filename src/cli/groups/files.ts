import type { CommandTable } from '../command.js';

export const FILE_COMMANDS: CommandTable = {};
