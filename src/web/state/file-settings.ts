/** How a file of levels is read and analysed. The keys are the options of `floodspec analyze`. */
import * as E from 'fp-ts/lib/Either.js';
import { analysisFields, type AnalysisOptions } from '../../analysis/analysis.js';
import { readNumber, record } from '../../base/codecs.js';
import { decode } from '../../base/decode.js';
import { inputError, type InputError } from '../../base/errors.js';
import { readFields, type ReadOptions } from '../../files/read/options.js';

export interface FileSettings {
  readonly reading: ReadOptions;
  readonly analysis: AnalysisOptions;
}

const codec = record({ ...readFields, ...analysisFields });

const SWITCHES = ['spacings', 'distinct', 'skipBad', 'each'];
/** As on the command line, the reader tells a column's name from its number. */
const TEXTS = ['column', 'imaginary', 'group', 'where', 'staircase'];

/** The option that a field gives. Two options share the field of what the numbers are, and two fields give `split`. */
function optionOf(key: string, text: string): readonly [string, unknown] {
  if (key === 'spacings' && text === 'matrix') return ['matrix', true];
  if (SWITCHES.includes(key)) return [key, text === 'yes'];
  return [key === 'block' ? 'split' : key, TEXTS.includes(key) ? text : readNumber(text)];
}

/** Decodes the texts of the fields. A blank one is left to the file. */
export function decodeFileSettings(
  texts: Readonly<Record<string, string>>,
): E.Either<InputError, FileSettings> {
  const given = Object.entries(texts)
    .filter(([, text]) => text.trim() !== '')
    .map(([key, text]) => optionOf(key, text.trim()));
  if (given.filter(([key]) => key === 'split').length > 1)
    return E.left(inputError('split', 'contradicts the length of the blocks: leave one out'));
  const among = (fields: object): object => Object.fromEntries(given.filter(([key]) => key in fields));
  return E.Functor.map(decode(codec, Object.fromEntries(given), 'options'), () => ({
    reading: among(readFields),
    analysis: among(analysisFields),
  }));
}
