/** How a long run reports what it has put up with, such as a damaged record or a lost connection. */
import type * as t from 'io-ts';
import { aFunction, withDefault } from '../codecs.js';

/** Takes one warning, as a whole sentence. */
export type Warn = (text: string) => void;

export const warnOption: t.Type<Warn> = withDefault(aFunction<Warn>(), (text) =>
  process.emitWarning(text, 'FloodspecWarning'),
);
