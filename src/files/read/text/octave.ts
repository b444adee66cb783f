/** Octave's own text, which its `save` writes by default. Read as a table, its variables would run together. */
import { storedEntry } from '../binary/stored.js';
import { arrayError, listEntries, sizeOf, tableOf, unreadable, wordsEntry, type Entry } from '../entry.js';
import { MAX_CELLS, tooLarge } from '../options.js';
import { sparseEntry, tripletsOf } from '../sparse.js';

export const isOctave = (text: string): boolean =>
  /^(?:[#%].*\r?\n)?[#%] name: .*\r?\n[#%] type: /.test(text);

/** No one nests structures deeper, and a damaged file must not exhaust the stack. */
const DEEPEST = 32;

/** The numbers outside the comments. A complex one is two. */
function numbersIn(block: string): Float64Array {
  const numbers: number[] = [];
  for (const [word] of block.matchAll(/^[#%].*|[^\s(),]+/gm))
    if (!/^[#%]/.test(word) && numbers.push(Number(word)) > MAX_CELLS) throw tooLarge();
  return Float64Array.from(numbers);
}

/** The next variable, which takes those that it holds from the `blocks` too. Their last comes next. */
function variableIn(blocks: string[], parent?: string, index?: number, depth = 0): Entry[] {
  const block = blocks.pop() ?? '';
  const field = (key: string): string =>
    new RegExp(`^[#%] ${key}: (?:global )?(.*)`, 'm').exec(block)?.[1] ?? '';
  const [type, ndims] = [field('type'), Number(field('ndims'))];
  const title = [parent ?? [], index ?? field('name')].flat().join('/');
  const damaged = (): Error => arrayError(title || undefined, 'is damaged or cut short: save it again');
  if (type === '' || depth > DEEPEST) throw damaged();
  const listed = ndims > 0 ? (/ndims: .*\r?\n(.*)/.exec(block)?.[1] ?? '').trim().split(/\s+/) : undefined;
  const shape = (listed ?? [field('rows') || 1, field('columns') || 1]).map(Number);
  if (!shape.every((extent) => Number.isInteger(extent) && extent >= 0)) throw damaged();
  if (type === 'cell' || type.endsWith('struct') || type === 'class') {
    const count = type === 'cell' ? sizeOf(shape) : Number(field('length'));
    if (!(count >= 0 && count <= blocks.length)) throw damaged();
    const parts = Array.from({ length: count }, (_, i) =>
      variableIn(blocks, title, type === 'cell' ? i + 1 : undefined, depth + 1),
    );
    return type === 'cell' ? listEntries(title, parts) : parts.flat();
  }
  if (type.endsWith('string') && ndims === 0) {
    const rows = Array.from(block.matchAll(/^[#%] length: .*\r?\n(.*)/gm), ([, row]) => row);
    const labels =
      rows.length > 1 ? rows.map((row) => row.trimEnd()) : index ? [rows[0] ?? ''] : [...(rows[0] ?? '')];
    return [wordsEntry(title, labels.length, () => labels)];
  }
  if (/range$|^null_|^function/.test(type)) return [];
  if (!/^(sparse )?(float |u?int\d+ |bool ?)?(complex )?(scalar|matrix|)$/.test(type))
    return [unreadable(title, `is of Octave's type ${type}: save it after full(), or with -v7`)];
  const [isSparse, complex] = [type.startsWith('sparse'), type.includes('complex')];
  const [size, count] = [complex ? 16 : 8, isSparse ? Number(field('nnz')) : sizeOf(shape)];
  const itemSize = size + (isSparse ? 16 : 0);
  const bytes = (): Uint8Array => {
    const { buffer } = numbersIn(block).slice(ndims);
    if (buffer.byteLength !== count * itemSize) throw damaged();
    return new Uint8Array(buffer);
  };
  const value = { kind: complex ? 'c' : 'f', size, offset: itemSize - size, little: true };
  const whole = { title, shape, columnMajor: ndims > 0, fields: [value], itemSize, bytes };
  if (!isSparse) return [{ ...storedEntry(whole), words: type.includes('bool') }];
  const indices = ['i', 'j'].map((name, n) => ({ name, kind: 'f', size: 8, offset: 8 * n, little: true }));
  const triplets = storedEntry({
    ...whole,
    shape: [count],
    fields: [...indices, { ...value, name: 'value' }],
  });
  return [sparseEntry(title, shape, complex, () => ({ ...tripletsOf(tableOf(triplets)), base: 1 }))];
}

export function octaveEntries(text: string): Entry[] {
  const blocks = text
    .split(/^(?=[#%] name: )/m)
    .filter((block) => /^[#%] name: /.test(block))
    .reverse();
  const entries: Entry[][] = [];
  while (blocks.length > 0) entries.push(variableIn(blocks));
  return entries.flat();
}
