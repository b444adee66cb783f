/** How a file of levels is read and analysed. The keys are the options of `floodspec analyze`. */
import * as E from 'fp-ts/lib/Either.js';
import { analysisFields, type AnalysisOptions } from '../../analysis/analysis.js';
import { readNumber, record } from '../../base/codecs.js';
import { decode } from '../../base/decode.js';
import type { InputError } from '../../base/errors.js';
import { readFields, type ReadOptions } from '../../files/read/options.js';

export interface FileSettings {
  readonly reading: ReadOptions;
  readonly analysis: AnalysisOptions;
}

const codec = record({ ...readFields, ...analysisFields });

function valueOf(key: string, text: string): unknown {
  if (key === 'spacings' || key === 'distinct') return text === 'yes';
  // As on the command line, the reader tells a column's name from its number.
  return ['column', 'group', 'staircase'].includes(key) ? text : readNumber(text);
}

/** Decodes the texts of the fields. A blank one is left to the file. */
export function decodeFileSettings(
  texts: Readonly<Record<string, string>>,
): E.Either<InputError, FileSettings> {
  const given = Object.entries(texts)
    .filter(([, text]) => text.trim() !== '')
    .map(([key, text]) => [key, valueOf(key, text.trim())] as const);
  const among = (fields: object): object => Object.fromEntries(given.filter(([key]) => key in fields));
  return E.Functor.map(decode(codec, Object.fromEntries(given), 'options'), () => ({
    reading: among(readFields),
    analysis: among(analysisFields),
  }));
}
