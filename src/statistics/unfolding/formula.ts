/** A staircase as text, for a command line or a form. It is parsed, and never run as code. */
import * as E from 'fp-ts/lib/Either.js';
import { quote } from '../../base/decode.js';
import { inputError, type InputError } from '../../base/errors.js';
import type { Staircase } from '../levels.js';

const FUNCTIONS = new Map<string, Staircase>([
  ...(
    [
      'sqrt',
      'cbrt',
      'exp',
      'log',
      'log10',
      'abs',
      'sin',
      'cos',
      'tan',
      'asin',
      'acos',
      'atan',
      'sinh',
      'cosh',
      'tanh',
    ] as const
  ).map((name): [string, Staircase] => [name, Math[name]]),
  ['ln', Math.log],
]);
const SYMBOLS = new Map<string, Staircase>([
  ...['E', 'x', 'k'].map((name): [string, Staircase] => [name, (level) => level]),
  ['pi', () => Math.PI],
  ['π', () => Math.PI],
  ['e', () => Math.E],
]);
const OPERATIONS: Readonly<Record<string, (a: Staircase, b: Staircase) => Staircase>> = {
  '+': (a, b) => (x) => a(x) + b(x),
  '-': (a, b) => (x) => a(x) - b(x),
  '*': (a, b) => (x) => a(x) * b(x),
  '/': (a, b) => (x) => a(x) / b(x),
  '^': (a, b) => (x) => a(x) ** b(x),
};
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[A-Za-z]\w*|\S/gu;
const MAX_LENGTH = 1000;

export function parseFormula(formula: string): E.Either<InputError, Staircase> {
  if (formula.length > MAX_LENGTH)
    return E.left(inputError('staircase', `must have at most ${MAX_LENGTH} characters`));
  const tokens: string[] = formula.replaceAll('**', '^').match(TOKEN) ?? [];
  let at = 0;
  const fail = (): never => {
    throw inputError(
      'staircase',
      `${at < tokens.length ? `has ${quote(tokens[at])} out of place` : 'ends too soon'}: write a formula in E, ` +
        `such as E/(2*pi)*log(E/(2*pi*e)), from numbers, + - * / ^, pi, e and ${[...FUNCTIONS.keys()].join(', ')}`,
    );
  };
  const takes = (token: string): boolean => tokens[at] === token && ++at > 0;
  const chain = (signs: readonly string[], operand: () => Staircase): Staircase => {
    let left = operand();
    while (signs.includes(tokens[at])) left = OPERATIONS[tokens[at++]](left, operand());
    return left;
  };
  const sum = (): Staircase => chain(['+', '-'], () => chain(['*', '/'], signed));
  function signed(): Staircase {
    if (takes('-')) return OPERATIONS['-'](() => 0, signed());
    if (takes('+')) return signed();
    const base = atom();
    return takes('^') ? OPERATIONS['^'](base, signed()) : base;
  }
  function atom(): Staircase {
    const value = Number(tokens[at]);
    const leaf = Number.isFinite(value) ? () => value : SYMBOLS.get(tokens[at]);
    const outer = FUNCTIONS.get(tokens[at]);
    if (leaf !== undefined || outer !== undefined) at++;
    if (leaf !== undefined) return leaf;
    const inner = takes('(') ? sum() : fail();
    if (!takes(')')) fail();
    return outer === undefined ? inner : (x) => outer(inner(x));
  }
  return E.tryCatch(
    () => {
      const whole = sum();
      return at < tokens.length ? fail() : whole;
    },
    (error) => error as InputError,
  );
}
