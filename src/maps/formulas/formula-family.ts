/** The family of maps that two formulas give, with the parameters that they name. */
import * as t from 'io-ts';
import { finite, optional, record } from '../../base/codecs.js';
import { decode, orThrow, quote } from '../../base/decode.js';
import type { Diagnostic } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import { fittedPart, mapOfParts, type MapPart } from '../define-map.js';
import { checkParameterName, freeParameter, mapIn, type MapFamily } from '../families/family.js';
import { formulaText, type Formulas, type KickedMap, type MapDescription } from '../kicked-map.js';
import { compile } from './compile.js';
import { derivativeOf } from './derivative.js';
import { CONSTANTS, FUNCTION_NAMES, parametersIn } from './expression.js';
import { parseFormula, type Scope } from './parse.js';
import { isName } from './tokens.js';

type Values = Readonly<Record<string, number>>;

/** Functions whose names a parameter may take, as stored maps may have done. */
const YIELDING = ['cbrt', 'log10'];

function checkName(name: string): void {
  checkParameterName(name, 'set');
  if (!isName(name))
    throw inputError(
      'set',
      `has the name ${quote(name)}: begin with a letter, and go on with letters, digits or _`,
    );
  if (
    ['p', 'q'].includes(name) ||
    CONSTANTS.has(name) ||
    (FUNCTION_NAMES.has(name) && !YIELDING.includes(name))
  )
    throw inputError('set', `has the name ${name}, which means something else in a formula: choose another`);
}

/** T or V. It is parsed once, and is made again only when one of its own parameters changes. */
function partFrom(
  formula: string,
  scope: Scope & { readonly variable: string },
): { uses: readonly string[]; at: (values: Values) => MapPart } {
  const tree = parseFormula(formula, scope);
  const [slope, uses] = [derivativeOf(tree), [...new Set(parametersIn(tree))]];
  let last: { readonly values: Values; readonly part: MapPart } | undefined;
  return {
    uses,
    at(values) {
      if (last !== undefined && uses.every((name) => last?.values[name] === values[name])) return last.part;
      const where =
        uses.length === 0 ? '' : `with ${uses.map((name) => `${name} = ${values[name]}`).join(', ')} `;
      const part = fittedPart(compile(tree, values), compile(slope, values), { ...scope, where });
      last = { values, part };
      return part;
    },
  };
}

/** Throws an `InputError` for a mistake in a formula, and for a name that neither formula uses. */
export function formulaFamily({ kinetic, potential }: Formulas, names: readonly string[]): MapFamily {
  names.forEach(checkName);
  // The order in which the values were given must not change the order of an ensemble.
  const parameters = [...names].sort();
  const T = partFrom(kinetic, { field: 'kinetic', variable: 'p', parameters });
  const V = partFrom(potential, { field: 'potential', variable: 'q', parameters });
  const unused = parameters.find((name) => !T.uses.includes(name) && !V.uses.includes(name));
  if (unused !== undefined)
    throw inputError(`set.${unused}`, 'occurs in neither formula: leave it out, or correct its name');
  const formulas = { kinetic, potential };
  return {
    name: 'formula',
    title: 'the map of these formulas',
    parameters: Object.fromEntries(parameters.map((name) => [name, freeParameter(name, 'none')])),
    make: (values) =>
      mapOfParts(
        { name: 'formula', parameters: values as Values, formulas },
        T.at(values as Values),
        V.at(values as Values),
      ),
    M: 1,
  };
}

/** Where the formulas of a map could have meant something else. Only a parameter called E gives cause. */
export function formulaWarnings({ formulas, parameters }: MapDescription): Diagnostic[] {
  const doubts: Diagnostic[] = [];
  if (formulas === undefined || !('E' in parameters)) return doubts;
  for (const [field, variable] of [
    ['kinetic', 'p'],
    ['potential', 'q'],
  ] as const)
    parseFormula(formulas[field], { field, variable, parameters: Object.keys(parameters) }, doubts);
  return doubts;
}

/** One map in the words of the command's flags. */
export interface FormulaOptions extends Formulas {
  /** A value for each parameter that the formulas name. */
  readonly set?: Readonly<Record<string, number>>;
}

const formulaOptions = record({
  kinetic: formulaText,
  potential: formulaText,
  set: optional(t.record(t.string, finite, 'an object of numbers')),
});

/**
 * The map of two formulas, with exact derivatives. They are parsed, and never run as code. Throws an
 * `InputError` that shows a mistake at its place, or says what does not fit the torus.
 *
 * @example
 * formulaMap({ kinetic: 'p^2/2', potential: 'K cos(2 pi q)/(4 pi^2)', set: { K: 10 } })
 */
export function formulaMap(options: FormulaOptions): KickedMap {
  const { set = {}, ...formulas } = orThrow(decode(formulaOptions, options, 'options'));
  return mapIn(formulaFamily(formulas, Object.keys(set)), set);
}
