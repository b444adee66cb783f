/** How a long run reports what it has put up with, such as a damaged record or a lost connection. */
import type * as t from 'io-ts';
import { satisfying, withDefault } from '../codecs.js';

/** Takes one warning, as a whole sentence. */
export type Warn = (text: string) => void;

export const warnOption: t.Type<Warn> = withDefault(
  satisfying('a function', (input): input is Warn => typeof input === 'function'),
  (text) => process.emitWarning(text, 'FloodspecWarning'),
);
