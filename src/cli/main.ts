#!/usr/bin/env node
import { Command as Parser, CommanderError } from 'commander';
import { InputError, messageOf } from '../base/errors.js';
import { packageVersion } from '../base/node/package-files.js';
import { addressLimit, cureForLimit, respectAddressLimit } from '../execution/threads/address-limit.js';
import { enableRelaxedSimd } from '../execution/threads/v8-flags.js';
import { COMMANDS } from './commands.js';
import { note } from './output.js';
import { endWithParent, needsRelaunch, relaunch } from './relaunch.js';

const BAD_INPUT = 2;
const FAILURE = 1;
/** How the messages of V8 and Node end when an array or a thread finds no room. */
const LACK_OF_MEMORY = /(allocation failed|out of memory|EAGAIN)$/i;

async function parserFor(name: string): Promise<Parser> {
  const parser = new Parser('floodspec')
    .description('Certified spectra and spectral statistics of quantum maps')
    .version(packageVersion())
    .addHelpText('after', '\nExamples:\n  floodspec spacings --preset fig3b\n  floodspec spacings --help')
    .showHelpAfterError('Run floodspec --help for the commands.')
    .configureOutput({ outputError: (text) => note(text.trimEnd()) })
    .exitOverride();
  for (const wanted of Object.hasOwn(COMMANDS, name) ? [name] : Object.keys(COMMANDS)) {
    const child = parser.command(wanted);
    (await COMMANDS[wanted]()).command(child);
    const flags = child.options.map((flag) => flag.long ?? flag.short).join(', ');
    child.showHelpAfterError(`${wanted} takes ${flags}. Run floodspec ${wanted} --help for more.`);
  }
  return parser;
}

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const lines = error instanceof InputError ? error.message.split('\n') : [messageOf(error)];
  if (addressLimit() < Infinity && LACK_OF_MEMORY.test(lines[0])) lines[0] += `. ${cureForLimit()}`;
  for (const line of lines) note(`error: ${line}`);
  return error instanceof InputError ? BAD_INPUT : FAILURE;
}

function run(): void {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    process.exit(
      error.code === 'EPIPE' ? 0 : exitStatus(new Error(`Could not write the output: ${error.message}`)),
    );
  });
  enableRelaxedSimd();
  respectAddressLimit();
  // Node ends when nothing is left to wait for, and would call it a success if a stream had stalled.
  const stalled = (): void => {
    process.exitCode = exitStatus(
      new Error('The command ended before its work was done. That is a bug in floodspec.'),
    );
  };
  process.once('beforeExit', stalled);
  parserFor(process.argv[2])
    .then((parser) => parser.parseAsync())
    .finally(() => process.off('beforeExit', stalled))
    .catch((error: unknown) => {
      process.exitCode = exitStatus(error);
    });
}

process.stderr.on('error', () => undefined);
process.on('uncaughtException', (error) => process.exit(exitStatus(error)));

endWithParent();
if (needsRelaunch()) relaunch();
else run();
