/** Results go to standard output, and all else to standard error. */
import { once } from 'node:events';
import type { DiagnosticCode } from '../base/diagnostic-codes.js';
import { asFlag, asKeyword, respelled, type Spelling } from '../base/mentions.js';
import { widthOf, wrapped } from './terminal/fit.js';

/** Users' text must not reach a terminal as an escape sequence. */
export const printable = (text: string): string => text.replaceAll(/[^\P{Cc}\n\t]/gu, '\uFFFD');

/** A Redis URL under a misspelt or wrong flag is quoted back. The form in the help is left as it is. */
const withoutUrls = (text: string): string => text.replaceAll(/(rediss?:\/\/)(?!\[\[)\S+/gi, '$1…');

/** Writes a result, and waits while the reader is behind. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** On a terminal, a line that is too long breaks between words, and a comment stays one. */
const fitted = (lines: readonly string[], stream: NodeJS.WriteStream): string =>
  `${lines.flatMap((line) => wrapped(line, widthOf(stream), line.startsWith('#') ? '#   ' : '  ')).join('\n')}\n`;

/** Writes a report that people read. A line break in a user's text must not end a comment. */
export const printLines = (lines: readonly string[]): Promise<void> =>
  print(
    fitted(
      lines.map((line) => (line.startsWith('#') ? printable(line).replaceAll('\n', ' ') : line)),
      process.stdout,
    ),
  );

export const printJson = (value: unknown): Promise<void> => print(`${JSON.stringify(value)}\n`);

let beforeNote: (() => void) | undefined;

/** A live view erases itself before a note, so that its next frame does not erase the note. */
export function onNote(erase: (() => void) | undefined): void {
  beforeNote = erase;
}

/** Whether a program runs the command. It gets each note as one JSON string, whatever lines the note has. */
export const hasClient = (): boolean => process.env.FLOODSPEC_CLIENT === '1' || isPython();

const isPython = (): boolean => process.env.FLOODSPEC_CLIENT === 'python';

/** How the user gives an option. */
export const spelling = (): Spelling => (isPython() ? asKeyword : asFlag);

/** The options that the text names are spelled for the user. The Python client gets a `code` in an object. */
export function note(text: string, code?: DiagnosticCode): void {
  beforeNote?.();
  const message = withoutUrls(printable(respelled(text, spelling())));
  process.stderr.write(
    hasClient()
      ? `${JSON.stringify(code && isPython() ? { code, message } : message)}\n`
      : fitted(`${message}${code ? ` [${code}]` : ''}`.split('\n'), process.stderr),
  );
}
