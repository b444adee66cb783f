/** A formula in one variable, as a tree, and the functions that it may call. */
import { erfc } from '../../numerics/functions/erfc.js';

export type Operator = '+' | '-' | '*' | '/' | '^';

export type Expression =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable' }
  | { readonly kind: 'parameter'; readonly name: string }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly argument: Expression }
  | { readonly kind: Operator; readonly left: Expression; readonly right: Expression };

export const FUNCTIONS = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  erf: (x: number): number => Math.sign(x) * (1 - erfc(Math.abs(x))),
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  round: Math.round,
} as const;

export type FunctionName = keyof typeof FUNCTIONS;

/** Every spelling of a function. A `Map` has no inherited keys, such as `constructor`. */
export const FUNCTION_NAMES: ReadonlyMap<string, FunctionName> = new Map([
  ...Object.keys(FUNCTIONS).map((name) => [name, name as FunctionName] as const),
  ['ln', 'log'],
  ['arcsin', 'asin'],
  ['arccos', 'acos'],
  ['arctan', 'atan'],
]);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);

export const constant = (value: number): Expression => ({ kind: 'number', value });
export const call = (name: FunctionName, argument: Expression): Expression => ({
  kind: 'call',
  name,
  argument,
});
export const binary = (kind: Operator, left: Expression, right: Expression): Expression => ({
  kind,
  left,
  right,
});
export const negated = (operand: Expression): Expression => binary('*', constant(-1), operand);

/** The names of the parameters, as often as they occur. */
export function parametersIn(node: Expression): string[] {
  if (node.kind === 'parameter') return [node.name];
  if (node.kind === 'call') return parametersIn(node.argument);
  return 'left' in node ? [...parametersIn(node.left), ...parametersIn(node.right)] : [];
}
