/** A command is a table of options and a function. Flags and `--config` files pass the same codecs. */
import * as commander from 'commander';
import * as t from 'io-ts';
import { record, withDefault, yesOrNo } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { diagnosticCode, type DiagnosticCode } from '../base/diagnostic-codes.js';
import type { Diagnostic } from '../base/diagnostics.js';
import { InputError } from '../base/errors.js';
import { readConfig } from './config.js';
import { Warnings } from './warnings.js';

export interface Option<A> {
  /** How the help shows it, such as '--bins <n>'. The key in the table is its name in camel case. */
  readonly flags: string;
  readonly description: string;
  /** Takes the text of a flag, a value from JSON, or undefined. */
  readonly codec: t.Type<A, unknown>;
  /** The flag may be repeated. Its codec then gets a list, which begins with the value in the `--config` file. */
  readonly repeats?: boolean;
  /** Replaces what was given before it is decoded, such as a path by what the file holds. It may add doubts. */
  readonly load?: (given: unknown, doubts: Diagnostic[]) => unknown;
}

export type Options<Values> = { readonly [Key in keyof Values]: Option<Values[Key]> };
export type ValuesOf<Table> = {
  readonly [Key in keyof Table]: Table[Key] extends Option<infer A> ? A : never;
};

export const option = <A, O>(flags: string, description: string, codec: t.Type<A, O>): Option<A> => ({
  flags,
  description,
  codec: codec as t.Type<A, unknown>,
});

export const toggle = (flags: string, description: string): Option<boolean> =>
  option(flags, description, withDefault(yesOrNo, false));

export const jsonOption: Option<boolean> = toggle('--json', 'print one JSON object');

const silenceOption: Option<readonly DiagnosticCode[]> = {
  flags: '--silence <code,…>',
  description: 'leave out the warnings with these codes',
  repeats: true,
  codec: new t.Type<readonly DiagnosticCode[], unknown>(
    'the code that ends a warning, such as parity; docs/reference/warnings.md lists them',
    t.array(diagnosticCode).is,
    (input, context) => {
      const codes = [input ?? []]
        .flat(2)
        .flatMap((part: unknown) => (t.string.is(part) ? part.split(',') : [part]));
      const stray = codes.findIndex((code) => !diagnosticCode.is(code));
      return stray < 0 ? t.success(codes as DiagnosticCode[]) : t.failure(codes[stray], context);
    },
    t.identity,
  ),
};

interface Definition<Values> {
  readonly summary: string;
  /** Positional arguments in commander's notation, such as '<dir...>', each with its description. */
  readonly operands?: Readonly<Record<string, string>>;
  readonly options: Options<Values>;
  /** Command lines without the leading 'floodspec'. */
  readonly examples: readonly string[];
  /** Fails by throwing a `FloodspecError`. */
  readonly run: (options: Values, operands: readonly string[], warnings: Warnings) => Promise<void>;
}

/** Sets up its own part of the command line. */
export type Command = (parser: commander.Command) => void;

/** The library names a field by its key; here it is named as the user typed it. */
function inFlags(
  error: unknown,
  parsed: ReadonlyMap<string, commander.Option>,
  inFile: (key: string) => string | undefined,
): unknown {
  if (!(error instanceof InputError)) return error;
  const issues = error.issues.map(({ field, message }) => {
    const [key, ...path] = field.split('.');
    const flag = parsed.get(key);
    const file = inFile(key);
    if (file !== undefined) return { field: `${field} in ${file}`, message };
    return { field: flag === undefined ? field : [flag.long ?? flag.short, ...path].join(' '), message };
  });
  return new InputError(issues);
}

function flagFor({ flags, description, repeats }: Option<unknown>): commander.Option {
  // The Python client reads these words in the help.
  const hint = repeats && !description.includes('repeat it') ? '; repeat it for more' : '';
  const flag = new commander.Option(flags, description + hint);
  return repeats ? flag.argParser((text, earlier?: string[]) => [...(earlier ?? []), text]) : flag;
}

type Given = Record<string, unknown>;

/** Flags override the file. */
async function gathered(
  table: readonly [string, Option<unknown>][],
  file: Given,
  flags: Given,
  doubts: Diagnostic[],
): Promise<Given> {
  const given = { ...file, ...flags };
  for (const [key, { repeats, load }] of table) {
    if (repeats && key in file && key in flags) given[key] = [file[key], flags[key]];
    if (load && key in given) given[key] = await load(given[key], doubts);
  }
  return given;
}

export function defineCommand<Values>({
  summary,
  operands = {},
  options,
  examples,
  run,
}: Definition<Values>): Command {
  const table = Object.entries({ ...options, silence: silenceOption } as Record<string, Option<unknown>>);
  const codec = record(Object.fromEntries(table.map(([key, entry]) => [key, entry.codec])));
  return (parser) => {
    const parsed = new Map(table.map(([key, entry]) => [key, flagFor(entry)]));
    parser.description(summary);
    for (const [name, description] of Object.entries(operands)) parser.argument(name, description);
    for (const flag of parsed.values()) parser.addOption(flag);
    parser.option('--config <file>', 'any of these options as a JSON object; flags override it');
    parser.addHelpText('after', `\nExamples:\n${examples.map((line) => `  floodspec ${line}`).join('\n')}`);
    parser.action(async () => {
      const { config, ...flags } = parser.opts<{ config?: string }>();
      const file = config === undefined ? {} : await readConfig(config);
      const inFile = (key: string): string | undefined =>
        Object.hasOwn(file, key) && !(key in flags) ? config : undefined;
      try {
        const doubts: Diagnostic[] = [];
        const given = await gathered(table, file, flags, doubts);
        const { silence, ...values } = orThrow(decode(codec, given, 'options'));
        const warnings = new Warnings(silence as DiagnosticCode[]);
        doubts.forEach(warnings.add);
        await run(values as Values, parser.args, warnings);
      } catch (error) {
        throw inFlags(error, parsed, inFile);
      }
    });
  };
}
