/** Which column holds the levels. It is taken only on evidence, which is told; otherwise the user is asked. */
import { quote } from '../../../base/decode.js';
import { diagnostic } from '../../../base/diagnostics.js';
import { inputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import { differencesOf, spreadIndices } from '../../../numerics/samples.js';
import { listed, type Remarks } from '../options.js';
import { BLANK, columnOf, directionOf, ORDER_SHOWS, type Table } from '../table.js';

const LEVEL_NAME =
  /^(.*\.)?(levels?|energy|energies|e|(eigen[ _]?)(values?|phases?|energy|energies)|evals|eigvals|(quasi[ _-]?)energ(y|ies)|phases?|frequenc(y|ies)|zeros)\s*([([/,].*)?$/i;
const ERROR_NAME = /^(.*[\s_.])?(err(or)?s?|unc(ert\w*)?|sigma|std(ev|err)?|de|δe?|±|\+\/-)([\s_([/].*)?$/i;

export const isLevelName = (name = ''): boolean => LEVEL_NAME.test(name);

export const isErrorName = (name = ''): boolean => ERROR_NAME.test(name);

export const labelOf = ({ names }: Table, column: number): string =>
  names[column] ? `${column + 1} (${quote(names[column])})` : String(column + 1);

/** The column with a name, with that name before its unit, or with a number. */
export function findColumn(
  { names, width }: Pick<Table, 'names' | 'width'>,
  key: string | number,
  field: string,
): number | undefined {
  if (/^\d+$/.test(String(key)))
    return Number(key) >= 1 && Number(key) <= width ? Number(key) - 1 : undefined;
  const folded = (name: string): string => name.normalize('NFC').trim().toLowerCase();
  const forms = [(name: string) => name, folded, (name: string) => folded(name).replace(/\s*[([].*/, '')];
  for (const form of forms) {
    const wanted = form === forms[0] ? key : folded(String(key));
    const found = names.flatMap((name, column) =>
      name !== undefined && form(name) === wanted ? [column] : [],
    );
    if (found.length > 1)
      throw inputError(field, `${quote(key)} names ${found.length} columns: give a number, counted from 1`);
    if (found.length === 1) return found[0];
  }
  return undefined;
}

export function columnNamed(table: Table, key: string | number, field: string): number {
  const column = findColumn(table, key, field);
  if (column !== undefined) return column;
  const all = Array.from({ length: table.width }, (_, i) => labelOf(table, i));
  throw inputError(
    field,
    `${quote(key)} is not in the file: its columns, counted from 1, are ${listed(all)}`,
  );
}

interface Profile {
  readonly column: number;
  readonly sorted: boolean;
  readonly whole: boolean;
  readonly complex: boolean;
  /** Why it cannot be levels, if it cannot. */
  readonly objection?: string;
}

/** A column is judged on its first rows, which are quickly sorted. */
const JUDGED_ROWS = 20_000;
/** Whether a column holds numbers is judged on this many of its texts. */
const JUDGED_TEXTS = 20;
/** Steps that agree this well come from `linspace`, and from no spectrum. */
const EVEN_STEPS = 1e-9;
/** Labels and counts repeat this often on average. Levels may be degenerate, but then are seldom multiples of ½. */
const REPEATS = { halves: 3, others: 20 };

/** Why some numbers cannot be levels, if they cannot. */
export function objectionTo(values: Float64Array, name = ''): string | undefined {
  const whole = values.every(Number.isInteger);
  const head = values.subarray(0, JUDGED_ROWS);
  const steps = differencesOf(head);
  if (steps.length === 0) return undefined;
  if (values.every((value) => value === values[0])) return 'is constant';
  // A label of 0 or 1 also steps by 1, but goes nowhere.
  const travels = head.some((value) => Math.abs(value - head[0]) > 1);
  if (whole && travels && 2 * steps.filter((step) => Math.abs(step) === 1).length > steps.length)
    return 'is a running index';
  const sorted = head.toSorted();
  const rises = differencesOf(sorted).filter((step) => step > 0);
  if (whole && rises.length === steps.length && rises.every((step) => step === 1)) return 'is an index';
  if (steps.length > 2 && steps.every((step) => Math.abs(step / steps[0] - 1) < EVEN_STEPS))
    return 'is evenly spaced';
  if (ERROR_NAME.test(name)) return 'is an uncertainty';
  const repeats = head.every((value) => Number.isInteger(2 * value)) ? REPEATS.halves : REPEATS.others;
  if (repeats * (rises.length + 1) <= head.length && !isLevelName(name)) return 'repeats a few values';
  return undefined;
}

/** Undefined for a column of words or of nothing. */
function profileOf(table: Table, column: number): Profile | undefined {
  const cells = columnOf(table, column);
  const values = cells.every(Number.isFinite) ? cells : cells.filter(Number.isFinite);
  // A column of numbers that could not be read may be the levels, and must not leave the field to another.
  const unread = (row: number): boolean =>
    Number.isNaN(cells[row]) &&
    /^[+-]?\d*[.,]\d+(?![\d./-])|^[+-]?(nan|inf)$/i.test(table.textOf(row, column));
  const rows = spreadIndices(table.rows, JUDGED_TEXTS).filter((row) => cells[row] !== BLANK);
  if (
    2 * values.length <= table.rows &&
    2 * rows.filter((row) => Number.isFinite(cells[row]) || unread(row)).length <= rows.length
  )
    return undefined;
  const whole = values.length > 0 && values.every(Number.isInteger);
  return {
    column,
    whole,
    complex:
      table.imaginary !== undefined && columnOf({ ...table, cells: table.imaginary }, column).some(Boolean),
    sorted: directionOf(values) !== 0,
    objection: objectionTo(values, table.names[column]),
  };
}

/** `taken` are columns that have another use. `lines` is what the file itself calls the table's columns. */
export function levelColumn(
  table: Table,
  { notes, warnings }: Remarks,
  taken: readonly number[],
  lines: 'rows' | 'columns',
): number {
  if (table.width === 1) return 0;
  const columns = Array.from({ length: table.width }, (_, column) => column).filter(
    (column) => !taken.includes(column),
  );
  const profiles = columns.flatMap((column) => profileOf(table, column) ?? []);
  if (profiles.length === 0)
    return columns.find((column) => isLevelName(table.names[column])) ?? columns[0] ?? 0;
  const label = ({ column }: Profile): string => labelOf(table, column);
  const possible = profiles.filter(({ objection }) => objection === undefined);
  const objections = profiles.flatMap((profile) =>
    profile.objection === undefined ? [] : `column ${label(profile)} ${profile.objection}`,
  );
  const take = (profile: Profile, reason: string): number => {
    notes.push(`The levels are column ${label(profile)}: ${reason}.`);
    return profile.column;
  };
  if (profiles.length === 1 && !profiles[0].objection?.includes('index'))
    return take(profiles[0], 'no other holds numbers');
  if (possible.length === 1) return take(possible[0], listed(objections));
  const unindexed = profiles.filter(({ objection }) => !objection?.includes('index'));
  if (unindexed.length === 1)
    return take(unindexed[0], listed(objections.filter((objection) => objection.endsWith('index'))));
  const named = possible.filter(({ column }) => isLevelName(table.names[column]));
  const sorted = possible.filter((profile) => profile.sorted);
  // Whole numbers in order may be an index with holes, whatever they are called.
  const isSound = (some: readonly Profile[]): boolean =>
    some.length === 1 && (!some[0].whole || possible.every(({ whole }) => whole));
  if (isSound(named)) {
    if (!named[0].sorted && sorted.length > 0 && table.rows >= ORDER_SHOWS)
      warnings.push(
        diagnostic(
          'several-columns',
          `Several columns: took column ${label(named[0])} for its name, though it is out of order and ${listed(sorted.map(label))} in order. Give ${mention('column')} to choose.`,
        ),
      );
    return take(named[0], 'its name says so');
  }
  // Complex levels have no order to show.
  if (isSound(sorted) && table.rows >= ORDER_SHOWS && !possible.some((one) => one.complex && !one.sorted)) {
    const others = possible.filter((profile) => !profile.sorted).map(label);
    warnings.push(
      diagnostic(
        'several-columns',
        `Several columns: took column ${label(sorted[0])} as the levels, the only one in order, and not ${listed(others)}. Give ${mention('column')} to choose.`,
      ),
    );
    return sorted[0].column;
  }
  const fault =
    possible.length === 0
      ? `no column looks like levels (${listed(objections)})`
      : `the columns ${listed(possible.map(label))} could each be the levels`;
  const shown = (possible.length === 0 ? profiles : possible)
    .slice(0, 4)
    .map(({ column }) => quote(table.textOf(0, column)));
  throw inputError(
    'column',
    `is needed: ${fault}, and ${table.placeOf(0, 0)} has ${shown.join(', ')} there. Give a name or a number, or all if ` +
      `every number is a level, or ${mention('split', lines)} if each is a spectrum` +
      (possible.length === 2 && table.imaginary === undefined
        ? `, or ${mention('imaginary')} too if they are the parts of complex levels`
        : ''),
  );
}
