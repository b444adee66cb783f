/** Spectra that follow each other in one list. */
import { diagnostic } from '../../../base/diagnostics.js';
import { inputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import { FEWEST_LEVELS, type ReadOptions, type Remarks } from '../options.js';
import { placeOfCell, valuesAt, type Table } from '../table.js';
import { overlap, type Part } from './labels.js';
import type { Sieve } from './sieve.js';

/** Cuts before each of the ascending `starts`. */
const cut = (cells: Uint32Array, starts: readonly number[]): Uint32Array[] =>
  [0, ...starts].map((from, i) => cells.subarray(from, starts[i]));

function betweenBlanks({ breaks = [], width }: Table, cells: Uint32Array): Uint32Array[] {
  let n = 0;
  const starts = breaks.map((row) => {
    while (n < cells.length && cells[n] < row * width) n++;
    return n;
  });
  return cut(cells, starts).filter(({ length }) => length > 0);
}

/** The places at which the numbers fall. */
export function fallsIn(values: Float64Array): number[] {
  const falls: number[] = [];
  for (let n = 1; n < values.length; n++) if (values[n] < values[n - 1]) falls.push(n);
  return falls;
}

function ofLength(cells: Uint32Array, length: number, { warnings }: Remarks): Uint32Array[] {
  if (length > cells.length)
    throw inputError('split', `${length} is more than the ${cells.length} levels: give a spectrum's length`);
  if (cells.length % length !== 0)
    warnings.push(
      diagnostic(
        'wrong-option',
        `Wrong length, perhaps: ${cells.length} levels make no whole number of blocks of ${length}, and the last has ${cells.length % length}. Check ${mention('split')}.`,
      ),
    );
  return Array.from({ length: Math.ceil(cells.length / length) }, (_, i) =>
    cells.subarray(i * length, (i + 1) * length),
  );
}

/** The levels among the cells, in the blocks that `split` asks for. */
export function blocksOf(
  sieve: Sieve,
  cells: Uint32Array,
  split: ReadOptions['split'],
  remarks: Remarks,
): Part[] {
  const { table } = sieve;
  const numbered = (blocks: readonly Uint32Array[]): Part[] =>
    blocks.map((block, i) => ({ cells: block, name: `block ${i + 1}` }));
  if (split === 'blank' || typeof split === 'number') {
    const blocks = split === 'blank' ? betweenBlanks(table, cells) : ofLength(cells, split, remarks);
    if (split === 'blank' && blocks.length === 1)
      remarks.warnings.push(
        diagnostic('wrong-option', 'One spectrum: no blank line stands between the levels.'),
      );
    return numbered(blocks.map((block) => sieve.kept(sieve.trimmed(block, true))));
  }
  const kept = sieve.kept(cells);
  return split === 'restarts' ? numbered(cut(kept, fallsIn(valuesAt(table.cells, kept)))) : [{ cells: kept }];
}

/** Blank lines may only break a long list into paragraphs, but then these do not overlap. */
export function remarkOnBlanks(table: Table, parts: readonly Part[], { warnings }: Remarks): void {
  if (table.breaks === undefined || table.breaks.length === 0) return;
  for (const { cells } of parts.slice(0, 1)) {
    const blocks = betweenBlanks(table, cells);
    const long = blocks.filter(({ length }) => length >= FEWEST_LEVELS);
    if (
      2 * long.length <= blocks.length ||
      !overlap(long.map((block) => valuesAt(table.cells, block).sort()))
    )
      continue;
    warnings.push(
      diagnostic(
        'several-spectra',
        `Several spectra, perhaps: the levels stand in ${blocks.length} blocks whose ranges overlap, the second from ` +
          `${placeOfCell(table, blocks[1][0])} on. They were sorted into one spectrum. Give ${mention('split', 'blank')} if each block is one.`,
      ),
    );
  }
}
