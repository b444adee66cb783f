/** Tables that show by their names or their numbers that they hold phases or spacings. */
import { quote } from '../../../base/decode.js';
import { diagnostic } from '../../../base/diagnostics.js';
import { mention } from '../../../base/mentions.js';
import { TWO_PI } from '../../../numerics/complex.js';
import { meanOf } from '../../../numerics/samples.js';
import type { ReadOptions, Remarks } from '../options.js';
import { columnOf, directionOf, type Table } from '../table.js';

/** What the numbers are, if not plain levels. Closed spacings go round a circle. */
export type Kind = 'phases' | 'spacings' | 'closed spacings';

/** The rounding of a sum of doubles. No list of levels has a mean of 1 within this by chance. */
const UNIT_MEAN = 1e-12;
/** Numbers with no more decimals than this may have a mean of exactly 1 by chance. */
const SHORT_DECIMALS = 1e6;
/** A row with fewer phases fills no circle beyond doubt. */
const FEWEST_PHASES = 5;
/** Phases leave one mean spacing across 2π on average. Levels on a line leave more than this many. */
const ROOM_AT_ENDS = 3;

export const rowOf = ({ width, cells }: Table, row: number): Float64Array =>
  cells.subarray(row * width, (row + 1) * width);

export function everyRow(table: Table, test: (values: Float64Array) => boolean): boolean {
  for (let row = 0; row < table.rows; row++) if (!test(rowOf(table, row))) return false;
  return true;
}

const areUnitSpacings = (values: Float64Array): boolean =>
  values.length > 2 &&
  Math.abs(meanOf(values) - 1) < UNIT_MEAN &&
  directionOf(values) === 0 &&
  values.every((value) => value >= 0) &&
  !values.every((value) => Number.isInteger(SHORT_DECIMALS * value));

const areAngles = (values: Float64Array): boolean => values.every((value) => value >= 0 && value < TWO_PI);

const areRisingAngles = (values: Float64Array): boolean => areAngles(values) && directionOf(values) > 0;

/** Each row ascends within [0, 2π), and leaves no more room at the ends than between its neighbours. */
function rowsFillCircle(table: Table): boolean {
  const { width, names, cells } = table;
  if (
    width < FEWEST_PHASES ||
    names.some(Boolean) ||
    !everyRow(table, areRisingAngles) ||
    directionOf(cells) !== 0
  )
    return false;
  const room = TWO_PI - meanOf(columnOf(table, width - 1)) + meanOf(columnOf(table, 0));
  return room < (ROOM_AT_ENDS * TWO_PI) / width;
}

const SPACING_NAME =
  /^((level|nearest|neighbou?r|nn|unfolded|normali[sz]ed)[\s_-]*)*spacings?([\s_([/].*)?$/i;

const kindNamed = (name = ''): Kind | undefined =>
  /^spacings?$/i.test(name) ? 'spacings' : /^(eigen)?phases$/.test(name) ? 'phases' : undefined;

/** What each row holds, if the table says so itself, and how many columns come before. */
export function declaredRows(table: Table): { readonly kind: Kind; readonly skip: number } | undefined {
  const { names, title, width, rows, exported } = table;
  if (width === 1 || table.imaginary !== undefined) return undefined;
  const isExport = (stem: string): boolean =>
    names.length === width && names.every((name, i) => name === (i === 0 ? 'index' : `${stem}_${i - 1}`));
  if (isExport('phase')) return { kind: 'phases', skip: 1 };
  if (isExport('spacing')) return { kind: 'closed spacings', skip: 1 };
  if (everyRow(table, areUnitSpacings)) return { kind: exported ? 'closed spacings' : 'spacings', skip: 0 };
  const titled = kindNamed(title) === 'phases' && everyRow(table, areRisingAngles);
  return titled || (rows > 1 && rowsFillCircle(table)) ? { kind: 'phases', skip: 0 } : undefined;
}

export function kindOfColumn(
  table: Table,
  column: number,
  values: Float64Array,
  { spacings }: ReadOptions,
  { warnings }: Remarks,
): Kind | undefined {
  const name = table.names[column] ?? table.title ?? '';
  // Levels may have a title that mentions their spacing, but they are mostly in order, as spacings are not.
  const hintsAtSpacings = /spacing/i.test(name) && directionOf(values) === 0;
  const named = hintsAtSpacings && SPACING_NAME.test(name) ? 'spacings' : kindNamed(name);
  if (hintsAtSpacings && named !== 'spacings' && spacings === undefined)
    warnings.push(
      diagnostic(
        'not-levels',
        `Spacings, perhaps: the numbers are unsorted, under the name ${quote(name)}. Give ${mention('spacings', true)} if they are not levels.`,
      ),
    );
  if (named === 'spacings' || areUnitSpacings(values)) return 'spacings';
  return named === 'phases' && table.title !== undefined && areAngles(values) ? named : undefined;
}
