/** How a long run reports what it has put up with, such as a damaged record or a lost connection. */
import type * as t from 'io-ts';
import { aFunction, withDefault } from '../codecs.js';
import type { DiagnosticCode } from '../diagnostic-codes.js';

/** Takes one warning, as a whole sentence and with its code. */
export type Warn = (text: string, code: DiagnosticCode) => void;

export const warnOption: t.Type<Warn> = withDefault(aFunction<Warn>(), (text, code) =>
  process.emitWarning(text, 'FloodspecWarning', code),
);
