/** From the bytes of one file or of many to their spectra, pooled. */
import { from, lastValueFrom, toArray } from 'rxjs';
import type { ComplexLevels } from '../../analysis/complex.js';
import { record } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { warned, type Diagnostic, type Warned } from '../../base/diagnostics.js';
import { inputError, InputError } from '../../base/errors.js';
import { mention } from '../../base/mentions.js';
import { groupsOf } from '../../base/groups.js';
import type { MatrixLevelsOptions } from '../../operators/matrix-levels.js';
import { MAX_LEVELS, type Levels } from '../../statistics/levels.js';
import type { Entry } from './entry.js';
import { opened } from './formats.js';
import { complexLevelsIn, isGeneral } from './general-matrices.js';
import { listed, readFields, tooLarge, type ReadOptions, type Remarks } from './options.js';
import { matricesIn, type NamedMatrix } from './select/matrices.js';
import { withSparseMatrices } from './sparse.js';
import { spectraIn, type NamedSpectrum } from './spectra.js';

/** A file to read. */
export interface LevelSource {
  /** Messages and the names of spectra give it, where there are several files. */
  readonly name: string;
  /** Its content, or a function that fetches it when its turn comes. */
  readonly bytes: Uint8Array | (() => Promise<Uint8Array>);
}

/** What a file held. Its warnings tell what may have been misunderstood. */
export interface Reading extends Warned {
  /** One, unless the file holds several spectra. Those of matrices are `MatrixLevels`. */
  readonly spectra: readonly Levels[];
  /** A name for each spectrum, such as 'J=2, parity=+' or 'row 7'. */
  readonly names: readonly string[];
  /** How the file was understood. */
  readonly notes: readonly string[];
}

/** What some files held. One of `spectra` and `complex` is empty. */
export interface SpectraReading extends Reading {
  /** The spectra that lie in the complex plane, for `analyzeComplexLevels`. */
  readonly complex: readonly ComplexLevels[];
}

const readOptions = record(readFields);

function decodeOptions(given: ReadOptions): ReadOptions {
  const options = orThrow(decode(readOptions, given, 'options'));
  const refuse = (keys: readonly (keyof ReadOptions)[], fault: string): void => {
    const key = keys.find((one) => options[one] !== undefined && options[one] !== false);
    if (key !== undefined) throw inputError(key, `${fault}: leave one out`);
  };
  const { split, column, matrix, spacings } = options;
  if (matrix === true)
    refuse(
      ['group', 'where', 'skipBad', 'period', 'spacings', 'imaginary'],
      `is for levels, not for ${mention('matrix', true)}`,
    );
  if (matrix === true && typeof split === 'string' && split !== 'blank')
    refuse(['split'], `${split} is for levels, not for ${mention('matrix', true)}`);
  if (split === 'rows' || split === 'columns')
    refuse(['group', 'imaginary'], `contradicts ${mention('split', split)}`);
  if (column === 'all') refuse(['group', 'imaginary'], `contradicts ${mention('column', 'all')}`);
  if (spacings === true) refuse(['period'], 'is for phases, not for spacings');
  return options;
}

/** An error about one of several things names it. */
const about = (error: unknown, name: string | undefined): unknown =>
  !(error instanceof InputError) || !name
    ? error
    : new InputError(
        error.issues.map(({ field, message }) =>
          Object.hasOwn(readFields, field)
            ? { field, message: `${message} (in ${name})` }
            : { field: field === 'the file' ? `the file ${name}` : `${field} of ${name}`, message },
        ),
      );

async function fromFile<A>(
  { bytes }: LevelSource,
  options: ReadOptions,
  remarks: Remarks,
  read: (entries: readonly Entry[], options: ReadOptions, remarks: Remarks) => A,
): Promise<A> {
  const content = typeof bytes === 'function' ? await bytes() : bytes;
  if (!ArrayBuffer.isView(content))
    throw inputError('bytes', 'must be a Uint8Array with the content of a file');
  const { entries, close } = await opened(content, options, remarks);
  try {
    return read(withSparseMatrices(entries, options.matrix === true), options, remarks);
  } finally {
    close?.();
  }
}

async function solved(
  matrices: readonly NamedMatrix[],
  solving: MatrixLevelsOptions,
  remarks: Remarks,
): Promise<NamedSpectrum[]> {
  if (matrices.length === 0) return [];
  const { matrixLevels } = await import('../../operators/matrix-levels.js');
  try {
    const all = await lastValueFrom(
      from(matrices).pipe(matrixLevels({ copy: false, ...solving }), toArray()),
    );
    return all
      .sort((a, b) => a.index - b.index)
      .map((levels) => ({ name: matrices[levels.index].name, levels }));
  } catch (error) {
    // The stream knows a matrix only by its place among these.
    const place =
      error instanceof InputError ? /^matrix(?: number (\d+))?$/.exec(error.issues[0].field) : null;
    if (place === null) throw error;
    if (isGeneral(matrices[0])) return complexLevelsIn(matrices, remarks, solving);
    const { name } = matrices[Number(place[1] ?? 1) - 1];
    throw inputError(name ? `the matrix (${name})` : 'the matrix', (error as InputError).issues[0].message);
  }
}

/** Matrices of several files wait until they hold this many entries, so that all threads have work. */
const BATCH_ENTRIES = 2 ** 24;
/** Of remarks that differ from file to file, no more than this many of one kind are told. */
const MOST_ALIKE = 3;

/** Each remark once, with its files unless all have it. */
function merged<Remark extends Pick<Diagnostic, 'message'>>(
  byFile: readonly (readonly [name: string, remarks: readonly Remark[]])[],
): Remark[] {
  const all = byFile.flatMap(([name, remarks]) => remarks.map((remark) => ({ name, remark })));
  const followed = (remark: Remark, more: string): Remark => ({
    ...remark,
    message: `${remark.message} ${more}`,
  });
  const distinct = groupsOf(all, ({ remark }) => remark.message).map((same) => {
    const names = [...new Set(same.map(({ name }) => name))];
    return names.length === byFile.length
      ? same[0].remark
      : followed(same[0].remark, `(In ${listed(names)}.)`);
  });
  return groupsOf(distinct, ({ message }) => message.split(/[:\d]/)[0]).flatMap((alike) =>
    alike.length <= MOST_ALIKE
      ? alike
      : [
          ...alike.slice(0, MOST_ALIKE - 1),
          followed(alike[MOST_ALIKE - 1], `There are ${alike.length - MOST_ALIKE} more like this.`),
        ],
  );
}

const kindOf = ({ levels }: NamedSpectrum): string =>
  're' in levels ? 'complex levels' : levels.period === undefined ? 'levels on a line' : 'phases on a circle';

const lengthOf = ({ levels }: NamedSpectrum): number => ('re' in levels ? levels.re : levels.values).length;

function checkAlike(all: readonly NamedSpectrum[]): void {
  const odd = all.find((one) => kindOf(one) !== kindOf(all[0]));
  if (odd !== undefined)
    throw inputError(
      'the spectra',
      `are of two kinds: ${all[0].name} has ${kindOf(all[0])}, and ${odd.name} ${kindOf(odd)}. Analyse them apart`,
    );
}

export async function readingOf(
  sources: readonly LevelSource[],
  given: ReadOptions,
  solving: MatrixLevelsOptions,
): Promise<SpectraReading> {
  const options = decodeOptions(given);
  if (
    !Array.isArray(sources) ||
    sources.length === 0 ||
    !sources.every((source) => typeof source?.name === 'string')
  )
    throw inputError('files', 'must be a list of one or more { name, bytes }');
  const all: NamedSpectrum[] = [];
  const told: [string, Remarks][] = [];
  const ofAll: Remarks = { notes: [], warnings: [] };
  let waiting: NamedMatrix[] = [];
  let count = 0;
  for (const [i, source] of sources.entries()) {
    const file = sources.length > 1 ? source.name : undefined;
    const remarks: Remarks = { notes: [], warnings: [] };
    told.push([source.name, remarks]);
    const read = async <A extends { readonly name?: string }>(
      from: (...args: Parameters<typeof spectraIn>) => A[],
    ): Promise<A[]> =>
      (
        await fromFile(source, options, remarks, from).catch((error: unknown) =>
          Promise.reject(about(error, file)),
        )
      ).map((one) => ({ ...one, name: [file, one.name].filter(Boolean).join(' ') || undefined }));
    if (options.matrix === true) waiting = waiting.concat(await read(matricesIn));
    const isDue = i === sources.length - 1 || waiting.reduce((sum, { N }) => sum + N * N, 0) >= BATCH_ENTRIES;
    for (const one of options.matrix === true
      ? await solved(isDue ? waiting.splice(0) : [], solving, ofAll)
      : await read(spectraIn)) {
      if ((count += lengthOf(one)) > MAX_LEVELS) throw tooLarge();
      all.push(one);
    }
  }
  checkAlike(all);
  const pooled = `The ${sources.length > 1 ? `${sources.length} files hold` : 'file holds'} ${all.length} spectra, which are measured one by one and pooled.`;
  const notes = merged(told.map(([name, remarks]) => [name, remarks.notes.map((message) => ({ message }))]));
  return {
    spectra: all.flatMap(({ levels }) => ('re' in levels ? [] : [levels])),
    complex: all.flatMap(({ levels }) => ('re' in levels ? [levels] : [])),
    names: all.map(({ name }, i) => name ?? String(i + 1)),
    notes: [...notes.map(({ message }) => message), ...ofAll.notes, ...(all.length > 1 ? [pooled] : [])],
    ...warned([
      ...merged(told.map(([name, { warnings }]) => [name, warnings])),
      ...merged([['', ofAll.warnings]]),
    ]),
  };
}
