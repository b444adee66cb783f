/** The exact derivative of a formula, by the rules of calculus. A step counts as flat. */
import { binary, call, constant, negated, type Expression, type FunctionName } from './expression.js';

const [ZERO, ONE, TWO] = [0, 1, 2].map(constant);

const times = (a: Expression, b: Expression): Expression =>
  a === ZERO || b === ZERO ? ZERO : binary('*', a, b);
const plus = (a: Expression, b: Expression): Expression =>
  a === ZERO ? b : b === ZERO ? a : binary('+', a, b);
const over = (a: Expression, b: Expression): Expression => (a === ZERO ? ZERO : binary('/', a, b));
const minus = (a: Expression, b: Expression): Expression => plus(a, times(constant(-1), b));
const square = (u: Expression): Expression => binary('^', u, TWO);

/** f'(u) for each function f. */
const SLOPES: Readonly<Record<FunctionName, (u: Expression) => Expression>> = {
  sin: (u) => call('cos', u),
  cos: (u) => negated(call('sin', u)),
  tan: (u) => over(ONE, square(call('cos', u))),
  asin: (u) => over(ONE, call('sqrt', minus(ONE, square(u)))),
  acos: (u) => negated(SLOPES.asin(u)),
  atan: (u) => over(ONE, plus(ONE, square(u))),
  sinh: (u) => call('cosh', u),
  cosh: (u) => call('sinh', u),
  tanh: (u) => over(ONE, square(call('cosh', u))),
  exp: (u) => call('exp', u),
  log: (u) => over(ONE, u),
  log10: (u) => over(constant(Math.LOG10E), u),
  cbrt: (u) => over(constant(1 / 3), square(call('cbrt', u))),
  sqrt: (u) => over(constant(0.5), call('sqrt', u)),
  erf: (u) => times(constant(2 / Math.sqrt(Math.PI)), call('exp', negated(square(u)))),
  abs: (u) => call('sign', u),
  sign: () => ZERO,
  floor: () => ZERO,
  round: () => ZERO,
};

export function derivativeOf(node: Expression): Expression {
  if (node.kind === 'number' || node.kind === 'parameter') return ZERO;
  if (node.kind === 'variable') return ONE;
  if (node.kind === 'call') return times(SLOPES[node.name](node.argument), derivativeOf(node.argument));
  const { left: u, right: v } = node;
  const [du, dv] = [derivativeOf(u), derivativeOf(v)];
  switch (node.kind) {
    case '+':
      return plus(du, dv);
    case '-':
      return minus(du, dv);
    case '*':
      return plus(times(du, v), times(u, dv));
    case '/':
      return minus(over(du, v), over(times(u, dv), square(v)));
    case '^':
      // A fixed exponent drops the logarithm, which a negative base does not have.
      return plus(times(times(v, binary('^', u, minus(v, ONE))), du), times(times(node, call('log', u)), dv));
  }
}
