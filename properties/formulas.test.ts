import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../src/index.js';
import { compile } from '../src/maps/formulas/compile.js';
import { derivativeOf } from '../src/maps/formulas/derivative.js';
import { staircaseIn } from '../src/maps/formulas/levels.js';
import { parseFormula } from '../src/maps/formulas/parse.js';
import { uniform } from '../src/properties/index.js';

const scope = { field: 'potential', variable: 'q', parameters: ['A'] };

/** A formula's text, with its value and its slope by dual numbers. */
type Term = readonly [text: string, at: (q: number) => readonly [number, number]];

const RULES = {
  '+': ([u, du], [v, dv]) => [u + v, du + dv],
  '-': ([u, du], [v, dv]) => [u - v, du - dv],
  '*': ([u, du], [v, dv]) => [u * v, du * v + u * dv],
};
const joined = (sign, [a, f]: Term, [b, g]: Term): Term => [
  `(${a} ${sign} ${b})`,
  (q) => RULES[sign](f(q), g(q)),
];
const wrapped = (text, [inner, f]: Term, outer): Term => [text.replace('#', inner), (q) => outer(...f(q))];

const { term } = fc.letrec<{ term: Term }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom<Term>(
      ['q', (q) => [q, 1]],
      ['A', () => [0.7, 0]],
      ['0', () => [0, 0]],
      ['2', () => [2, 0]],
    ),
    fc.tuple(fc.constantFrom('+', '-', '*'), tie('term'), tie('term')).map((parts) => joined(...parts)),
    tie('term').map((u) => wrapped('sin(#)', u, (x, dx) => [Math.sin(x), Math.cos(x) * dx])),
    tie('term').map((u) => wrapped('(-#^2/4)', u, (x, dx) => [(-x * x) / 4, (-x * dx) / 2])),
    tie('term').map((u) =>
      wrapped('(3/(2 + cos(#)))', u, (x, dx) => [
        3 / (2 + Math.cos(x)),
        (3 * Math.sin(x) * dx) / (2 + Math.cos(x)) ** 2,
      ]),
    ),
  ),
}));

it('a formula and its derivative have the values that dual numbers give', () => {
  const law = fc.property(term, uniform(-1, 1), ([text, at], q) => {
    const tree = parseFormula(text, scope);
    const found = [tree, derivativeOf(tree)].map((part) => compile(part, { A: 0.7 })(q));
    expect(found).toEqual(at(q).map((value) => expect.closeTo(value, 10)));
  });
  fc.assert(law, { numRuns: 300 });
});

/** A text with no more brackets than school algebra needs, how tightly it binds, and its value at E = 1.3. */
type Written = readonly [text: string, rank: number, value: number];

const within = ([text, rank]: Written, least: number) => (rank < least ? `(${text})` : text);
const OPERATORS = [
  ['+', 1, 2, (a, b) => a + b],
  ['-', 1, 2, (a, b) => a - b],
  ['*', 2, 3, (a, b) => a * b],
  ['/', 2, 3, (a, b) => a / b],
  ['^', 5, 3, (a, b) => a ** b],
  ['**', 5, 3, (a, b) => a ** b],
] as const;
const { written } = fc.letrec<{ written: Written }>((tie) => ({
  written: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom<Written>(
      ['E', 5, 1.3],
      ['k', 5, 1.3],
      ['pi', 5, Math.PI],
      ['.5', 5, 0.5],
      ['2E-1', 5, 0.2],
    ),
    fc
      .tuple(fc.constantFrom(...OPERATORS), tie('written'), tie('written'))
      .map(([[sign, left, right, apply], a, b]) => [
        within(a, left) + sign + within(b, right),
        Math.min(left, 4),
        apply(a[2], b[2]),
      ]),
    tie('written').map((a) => [`-${within(a, 3)}`, 3, -a[2]]),
    fc
      .tuple(fc.constantFrom('cbrt', 'atan', 'abs', 'tanh'), tie('written'))
      .map(([name, a]) => [`${name}(${a[0]})`, 5, Math[name](a[2])]),
  ),
}));

it('a staircase binds its operators as algebra does', () => {
  const law = fc.property(written, ([text, , value]) => {
    // Too many skipped cases fail the property.
    fc.pre(Math.abs(value) < 1e6);
    expect(staircaseIn(text).value(1.3), text).toBeCloseTo(value, 7);
  });
  fc.assert(law, { numRuns: 1000, maxSkipsPerRun: 1 });
});

it('any text is a formula, or an InputError', () => {
  const pieces = fc.constantFrom(
    'q',
    'A',
    '2',
    '.',
    'e',
    'cos',
    '(',
    ')',
    '^',
    '**',
    '-',
    '/',
    ' ',
    'π',
    '²',
    '\u001b',
    '𝑥',
  );
  const law = fc.property(fc.string({ unit: pieces }), (text) => {
    try {
      expect(compile(derivativeOf(parseFormula(text, scope)), { A: 1 })(1)).toBeTypeOf('number');
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).not.toContain('\u001b');
    }
  });
  fc.assert(law, { numRuns: 500 });
});
