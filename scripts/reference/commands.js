/** The reference of the command line, from the built commands: the texts of `--help`, as Markdown. */
import { Command } from 'commander';
import { COMMANDS } from '../../dist/cli/commands.js';

const PAGE = 'commands.md';
const INTRODUCTION = `# Commands and flags

\`floodspec COMMAND --help\` prints the same texts. [The page on scripts](../scripting.md) describes the output, the exit status and config files.
`;

/** @param {string} text @returns {string} the text as it must stand in a table, to be shown as it is */
const cell = (text) => text.replaceAll(/[|*<_[\\]/g, '\\$&');

/** @param {string} name @returns {Promise<string>} the section on this command */
async function sectionOf(name) {
  const parser = new Command(name);
  (await COMMANDS[name]()).command(parser);
  let help = '';
  parser.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const rows = [
    ...parser.registeredArguments.map((operand) => [operand.name(), operand.description]),
    ...parser.options.map(({ flags, description }) => [flags, description]),
  ];
  return [
    `## ${name}\n`,
    `${parser.description()}.\n`,
    '```sh',
    `floodspec ${name} ${parser.usage()}\n`,
    help.split('Examples:\n')[1].replaceAll(/^ +/gm, '').trim(),
    '```\n',
    '| Argument | Meaning |',
    '| --- | --- |',
    ...rows.map(([flags, text]) => `| \`${flags.replaceAll('|', '\\|')}\` | ${cell(text)} |`),
    '',
  ].join('\n');
}

/** @returns {Promise<{ pages: [string, string][], index: string }>} the page's file name and text, and its index */
export async function commandReference() {
  const names = Object.keys(COMMANDS);
  const sections = await Promise.all(names.map(sectionOf));
  return {
    pages: [[PAGE, [INTRODUCTION, ...sections].join('\n')]],
    index: `${names.map((name) => `[\`${name}\`](${PAGE}#${name})`).join(', ')}\n`,
  };
}
