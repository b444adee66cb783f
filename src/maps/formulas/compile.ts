/** Turns a formula into closures. All that does not depend on the variable is worked out once. */
import { FUNCTIONS, type Expression, type Operator } from './expression.js';

type RealFunction = (x: number) => number;

/** factor · shape(x). A factor rides along for free, so that A cos(2πx)/4π² takes a single closure. */
interface Term {
  readonly factor: number;
  readonly shape: RealFunction;
}

const identity: RealFunction = (x) => x;
const termOf = (shape: RealFunction): Term => ({ factor: 1, shape });

function functionOf(part: Term | number): RealFunction {
  if (typeof part === 'number') return () => part;
  const { factor, shape } = part;
  return factor === 1 ? shape : (x) => factor * shape(x);
}

function composed(outer: RealFunction, { factor, shape }: Term): Term {
  return termOf(shape === identity ? (x) => outer(factor * x) : (x) => outer(factor * shape(x)));
}

const ARITHMETIC: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
};

/** A term and a number, where there is a shorter way than that of two terms. */
function withNumber(operator: Operator, term: Term, value: number): Term | number | undefined {
  const { factor, shape } = term;
  if (operator === '*') return value === 0 ? 0 : { factor: factor * value, shape };
  if (operator === '/') return { factor: factor / value, shape };
  if (operator === '^' && value === 1) return term;
  return operator === '^' && value === 2 ? composed((u) => u * u, term) : undefined;
}

function combined(operator: Operator, left: Term | number, right: Term | number): Term | number {
  if (typeof left === 'number') {
    if (typeof right === 'number') return ARITHMETIC[operator](left, right);
    if (operator === '*') return combined('*', right, left);
  } else if (typeof right === 'number') {
    const short = withNumber(operator, left, right);
    if (short !== undefined) return short;
  }
  const [{ factor: a, shape: f }, { factor: b, shape: g }] = [left, right].map((part) =>
    typeof part === 'number' ? { factor: part, shape: () => 1 } : part,
  );
  switch (operator) {
    case '+':
      return termOf((x) => a * f(x) + b * g(x));
    case '-':
      return termOf((x) => a * f(x) - b * g(x));
    case '*':
      return { factor: a * b, shape: (x) => f(x) * g(x) };
    case '/':
      return { factor: a / b, shape: (x) => f(x) / g(x) };
    case '^':
      return termOf((x) => (a * f(x)) ** (b * g(x)));
  }
}

/** The formula as a function of its variable, at these values of its parameters. */
export function compile(formula: Expression, values: Readonly<Record<string, number>>): RealFunction {
  function partOf(node: Expression): Term | number {
    if (node.kind === 'number') return node.value;
    if (node.kind === 'parameter') return values[node.name];
    if (node.kind === 'variable') return termOf(identity);
    if (node.kind !== 'call') return combined(node.kind, partOf(node.left), partOf(node.right));
    const [outer, inner] = [FUNCTIONS[node.name], partOf(node.argument)];
    return typeof inner === 'number' ? outer(inner) : composed(outer, inner);
  }
  return functionOf(partOf(formula));
}
