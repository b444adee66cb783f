import { describe, expect, it } from 'vitest';
import { chart } from '../../src/cli/terminal/chart.js';
import { fittedTable, inBlocks, wrapped } from '../../src/cli/terminal/fit.js';
import { roundTicks, tickLabel } from '../../src/cli/terminal/ticks.js';
import { berryRobnik, brody, histogramOf, poisson, wigner } from '../../src/index.js';

// The density is 0.2 on [0, 1), 0.8 on [1, 2), and 0 beyond.
const values = Float64Array.of(0.5, 1.5, 1.5, 1.5, 1.5);
const histogram = histogramOf({ kind: 'spacings', values, closed: false }, { bins: 4 });
const laws = [poisson, wigner, berryRobnik(0.3), brody(0.5), brody(0.9)];

describe.each([
  [80, 24],
  [200, 50],
])('the chart on %i × %i characters', (columns, rows) => {
  const draw = (drawn) => chart(histogram, drawn, { columns, rows, colours: false }, 4);

  it('fills the screen and stays inside it', () => {
    const lines = draw(laws);
    expect(lines.length).toBeLessThanOrEqual(rows - 4);
    expect(lines.length).toBeGreaterThan(0.7 * rows);
    const width = Math.max(...lines.map((line) => line.length));
    expect([width > 0.9 * columns, width < columns]).toEqual([true, true]);
  });

  it('ends each bar in the middle of the row that its round tick names', () => {
    const rowOf = (label) => draw([]).find((line) => line.trimStart().startsWith(`${label} ┤`));
    expect(rowOf('0.2')).toMatch(/┤▄+█+ +$/);
    expect(rowOf('0.8')).toMatch(/┤ +▄+ +$/);
  });

  it('draws two of five laws, and gives the distance of all', () => {
    const text = draw(laws).join('\n');
    expect(text.match(/KS 0\.\d+/g)).toHaveLength(5);
    expect(new Set(text.split('└')[0].replaceAll(/[\s\d.│┤▁-█]/g, ''))).toEqual(new Set('+o'));
  });
});

it.each([
  [0, 4, 5, false, '0 1 2 3 4'],
  [0.13, 0.95, 5, false, '0.2 0.4 0.6 0.8'],
  [1e-4, 4, 5, true, '1e-4 0.001 0.01 0.1 1'],
])('the ticks from %d to %d are round', (min, max, count, isLogarithmic, labels) =>
  expect(roundTicks(min, max, count, isLogarithmic).map(tickLabel).join(' ')).toBe(labels),
);

it('a line breaks between words, and a long word stays whole', () => {
  expect(wrapped('# one two three', 9, '# ')).toEqual(['# one two', '# three']);
  expect(wrapped('a/very/long/path', 5)).toEqual(['a/very/long/path']);
});

it('a wide table goes on below, with each error beside its value', () =>
  expect(
    inBlocks(
      [
        ['K', 'one', 'two', 'three', '±'],
        ['1', '2', '3', '4', '5'],
      ],
      18,
    ),
  ).toEqual(['K  one  two', '1  2    3', '', 'K  three  ±', '1  4      5']));

it('a table loses digits until it fits', () => {
  const rows = (digits) => [[Math.PI, Math.E].map((value) => value.toPrecision(digits))];
  expect([Infinity, 12].map((width) => fittedTable(rows, width))).toEqual([
    ['3.14159  2.71828'],
    ['3.142  2.718'],
  ]);
});
