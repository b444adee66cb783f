import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../src/index.js';
import { compile } from '../src/maps/formulas/compile.js';
import { derivativeOf } from '../src/maps/formulas/derivative.js';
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
