import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, levelsOf, spacingsOf } from '../src/index.js';
import { read, valuesIn } from '../test/support/level-files.js';

const ascending = (values: number[]) => values.toSorted((a, b) => a - b);
const whole = fc.uniqueArray(fc.integer({ min: -1e9, max: 1e9 }), {
  minLength: 12,
  maxLength: 200,
  size: 'max',
});
/** With five decimals, the last of which is not 0. */
const levels = whole.map((values) => values.map((value) => (10 * value + 1) / 1e5));

describe('reading levels', () => {
  const notations = [
    String,
    (x: number) => x.toFixed(5),
    (x: number) => x.toExponential(17),
    (x: number) => x.toExponential(17).replace('e', 'D'),
    (x: number) => x.toExponential(17).replace('e', ''),
    (x: number) => x.toExponential().replace(/e\+?/, '*^'),
  ];
  const dialect = fc.record({
    spell: fc.constantFrom(...notations),
    marks: fc.constantFrom('. ', '.,', '.;', '.\t', ', ', ',;', ',\t'),
    indexed: fc.boolean(),
    title: fc.constantFrom('', '# levels, 2nd try\n', 'Spectrum of sample 7\n\n'),
    end: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
    encoding: fc.constantFrom('utf8' as const, 'utf16le' as const),
  });

  it('gives back the numbers that were written, in every dialect', () =>
    fc.assert(
      fc.asyncProperty(
        levels,
        dialect,
        async (values, { spell, marks: [decimal, delimiter], indexed, title, end, encoding }) => {
          const rows = values.map(
            (x, n) => `${indexed ? `${n + 1}${delimiter}` : ''}${spell(x).replace('.', decimal)}`,
          );
          const text = `${title}${rows.join('\n')}`.replaceAll('\n', end);
          expect(await valuesIn(Buffer.from(text, encoding))).toEqual([ascending(values)]);
        },
      ),
      { numRuns: 300 },
    ));

  it('fails with an InputError or not at all, whatever the text', () => {
    const piece = fc.constantFrom(...'\n\n\n ,,;\t.."[]{}:#-e|', '1', '23', '456', '7.5', 'x', 'NaN', '"a":');
    return fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 40, size: 'max' }), async (pieces) => {
        await read(pieces.join('')).catch((error) => expect(error).toBeInstanceOf(InputError));
      }),
      { numRuns: 1500 },
    );
  });
});

describe('the default unfolding', () => {
  const wild = fc.array(fc.tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: -30, max: 30 })), {
    minLength: 1,
    maxLength: 300,
    size: 'max',
  });

  it('gives finite spacings with a mean of 1, however wild the levels', () =>
    fc.assert(
      fc.property(wild, (pairs) => {
        const { values } = spacingsOf(
          levelsOf([0.5, 0.75, ...pairs.map(([digits, power]) => digits * 10 ** power)]),
        );
        expect(values.every((s) => s >= 0 && s < Infinity)).toBe(true);
        expect(values.reduce((sum, s) => sum + s) / values.length).toBeCloseTo(1, 9);
      }),
    ));

  it("does not depend on the levels' offset or unit", () =>
    fc.assert(
      fc.property(
        whole,
        fc.integer({ min: -1e12, max: 1e12 }),
        fc.integer({ min: -300, max: 300 }),
        (values, offset, power) => {
          const [plain, moved] = [values, values.map((x) => (x + offset) * 2 ** power)].map(
            (some) => spacingsOf(levelsOf(some)).values,
          );
          expect([...moved]).toEqual([...plain].map((s) => expect.closeTo(s, 4)));
        },
      ),
    ));
});
