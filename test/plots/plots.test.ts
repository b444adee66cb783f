import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Resvg } from '@resvg/resvg-js';
import { DOMParser } from 'linkedom';
import { describe, expect, it } from 'vitest';
import {
  berryRobnik,
  floodingImproved,
  floodingTunneling,
  histogramOf,
  measure,
  measurementChart,
  poisson,
  wigner,
} from '../../src/index.js';
import { brody, gseSurmise, gueSurmise } from '../../src/laws/spacing-laws.js';
import { renderSvg, savePlot, spacingChart } from '../../src/node.js';
import { rulerOf } from '../../src/plots/axes.js';
import { heading, paragraph, picture, reportHtml, table } from '../../src/plots/report.js';
import { INSET_BINS } from '../../src/statistics/bins.js';
import { staircase } from '../../src/plots/staircase.js';
import { math, plainText } from '../../src/plots/text.js';
import { scratch } from '../support/cli.js';

const HOSTILE = '</text><script>alert("&amp;")</script> *a*_{b} \u001b[2J';
const SHOWN = HOSTILE.replace('\u001b', '\uFFFD');
const unit = { domain: [0, 1] };
const blank = { x: unit, y: unit, series: [] };
const parsed = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml');
const wordsOf = (svg) => [...parsed(svg).querySelectorAll('text')].map(({ textContent }) => textContent);

/** Reads the colour at fractions of the first frame, from its lower left, in the rendered picture. */
async function colours(chart, options = {}) {
  const svg = await renderSvg(chart, options);
  const frame = parsed(svg).querySelector('g > svg');
  const [left, top, width, height] = ['x', 'y', 'width', 'height'].map((name) =>
    Number(frame.getAttribute(name)),
  );
  const { pixels, width: columns } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
  return (x, y) => {
    const at = 4 * (Math.floor(top + (1 - y) * height) * columns + Math.floor(left + x * width));
    return `#${pixels.subarray(at, at + 3).toString('hex')}`;
  };
}

describe('a chart', () => {
  it('puts each kind of series where its axes say', async () => {
    const at = await colours({
      x: { domain: [0, 10] },
      y: { scale: 'log', domain: [0.01, 100] },
      series: [
        { kind: 'points', x: [2], y: [10], tone: 'blue', width: 9 },
        { kind: 'dots', x: [3], y: [0.1], tone: 'orange', width: 9 },
        { kind: 'steps', edges: [4, 6, 7], y: [1, 0], tone: 'green', width: 5 },
        { kind: 'line', x: [8, 9], y: [10, 1e9], tone: 'red', width: 5 },
      ],
    });
    expect([at(0.2, 0.75), at(0.3, 0.25), at(0.5, 0.5), at(0.6, 0.1), at(0.8065, 0.88)]).toEqual([
      '#0072b2',
      '#e69f00',
      '#009e73',
      '#ffffff', // An empty bin draws no spike.
      '#d55e00',
    ]);
    expect(at(0.8145, 1.02), 'beyond the frame').toBe('#ffffff');
  });

  it('draws the first row of a raster at the bottom, white at 0 and dark at the maximum', async () => {
    const values = Array.from({ length: 400 }, (_, i) => (i < 200 && i % 20 < 10 ? 2 : 0));
    const at = await colours({
      ...blank,
      series: [{ kind: 'raster', x: [0, 1], y: [0, 1], columns: 20, values, max: 2 }],
    });
    expect([at(0.2, 0.2), at(0.8, 0.2), at(0.2, 0.8)]).toEqual(['#8f0a16', '#ffffff', '#ffffff']);
  });

  it('draws zero density in the dark theme as its background, and the maximum bright', async () => {
    const values = Array.from({ length: 400 }, (_, i) => (i % 20 < 10 ? 2 : 0));
    const series = [{ kind: 'raster', x: [0, 1], y: [0, 1], columns: 20, values, max: 2 }];
    const at = await colours({ ...blank, series }, { theme: 'dark' });
    expect([at(0.2, 0.5), at(0.8, 0.5)]).toEqual(['#fbe89c', '#14171c']);
  });

  it('takes a theme and a width', async () => {
    expect((await colours(blank, { theme: 'dark' }))(0.5, 0.5)).toBe('#14171c');
    expect(await renderSvg(blank, { width: 300 })).toContain('viewBox="0 0 300 ');
    await expect(renderSvg(blank, { width: 1 })).rejects.toThrow(/^width must be/);
  });

  it('shows a string as it is', async () => {
    const svg = await renderSvg({
      ...blank,
      title: HOSTILE,
      series: [{ kind: 'line', x: [0], y: [0], label: HOSTILE }],
    });
    expect(wordsOf(svg).filter((word) => word === SHOWN)).toHaveLength(2);
    expect(svg).not.toContain('<script');
  });

  it('has no NaN in it, whatever the data', async () => {
    for (const y of [[], [NaN, Infinity], [0, 0], [-1, 1e300]]) {
      for (const scale of ['linear', 'log']) {
        const series = ['line', 'points', 'dots', 'steps'].map((kind) => ({
          kind,
          x: y.map((_, i) => i),
          edges: [0, 1, 2],
          y,
        }));
        expect(await renderSvg({ x: {}, y: { scale }, series })).not.toMatch(/NaN|Infinity/);
      }
    }
  });

  it('rounds an axis outwards, past the error bars', () => {
    const series = [{ kind: 'points', x: [0.02, 30], y: [0.1, 0.5], errors: [0.05, 0.07] }];
    expect(rulerOf({}, series, 'y', 3).major.map(({ label }) => label)).toEqual(['0', '0.2', '0.4', '0.6']);
    expect(rulerOf({ scale: 'log' }, series, 'x', 3).domain).toEqual([0.01, 100]);
  });
});

describe('the chart of P(s)', () => {
  const spacings = { kind: 'spacings', closed: true, values: Float64Array.of(0.05, 0.5, 1, 2.45) };
  const laws = [wigner, berryRobnik(0.3), floodingImproved(0.2), floodingTunneling(0.2, [0.01])];
  const chart = spacingChart(histogramOf(spacings), { laws, inset: histogramOf(spacings, INSET_BINS) });

  it("has the paper's line styles", () => {
    expect(chart.series.slice(1).map(({ tone, dash }) => `${tone} ${dash}`)).toEqual([
      'ink dotted',
      'blue dashDot',
      'red dashed',
      'green solid',
    ]);
  });

  it('gives a law one pen, whatever stands beside it and in every statistic', () => {
    const pens = ({ series }) =>
      series.filter(({ kind }) => kind === 'line').map(({ tone, dash }) => `${tone} ${dash}`);
    const of = (some) => pens(spacingChart(histogramOf(spacings), { laws: some }));
    const classes = [poisson, wigner, gueSurmise, gseSurmise];
    expect(of([brody(0.5), gseSurmise])[1]).toBe(of([gseSurmise])[0]);
    expect(pens(measurementChart(measure('ratios', spacings)))).toEqual(of(classes));
    expect(new Set(of([...laws, poisson, gueSurmise, gseSurmise]).map((pen) => pen.split(' ')[0])).size).toBe(
      7,
    );
  });

  it('keeps the data clear of the inset', () => {
    const { y, insets } = spacingChart(histogramOf(spacings, { max: 1.5, bins: 3 }), {
      inset: histogramOf(spacings, INSET_BINS),
    });
    expect(insets[0].y[0] * y.domain[1]).toBeGreaterThan(0.5);
    const tall = spacingChart(histogramOf(spacings, { max: 1.5, bins: 30 }), {
      inset: histogramOf(spacings, INSET_BINS),
    });
    expect(insets[0].y[0] * tall.y.domain[1]).toBeGreaterThan(5);
  });

  it('has its labels, its legend and a double logarithmic inset inside one SVG', async () => {
    const svg = await renderSvg(chart);
    expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"/);
    expect(wordsOf(svg)).toEqual(
      expect.arrayContaining(['s', 'P(s)', 'data', ...laws.map(({ label }) => label)]),
    );
    expect(wordsOf(svg)).not.toContain('');
    expect(wordsOf(svg).filter((word) => word === '10−2')).toHaveLength(2);
  });
});

it('the staircase steps down by h where γ N_c = 1', () => {
  const { edges, density } = staircase({ h: 0.1, rates: [1 / 800, 1 / 80] }, [1, 1000]);
  expect(edges.map((M) => Number(M.toPrecision(12)))).toEqual([1, 10, 100, 1000]);
  expect(density).toEqual([0.2, 0.1, 0]);
});

describe('savePlot', () => {
  it('writes a PNG in which the words show', async () => {
    const folder = scratch();
    for (const title of ['ρ', 'σ']) await savePlot(join(folder, `${title}.PNG`), { ...blank, title });
    const [first, second] = readdirSync(folder).map((name) => readFileSync(join(folder, name)));
    expect([first.toString('latin1', 1, 4), first.readUInt32BE(16)]).toEqual(['PNG', 1680]);
    expect(first.equals(second)).toBe(false);
  });

  it('refuses a bad path, and leaves what is there', async () => {
    const folder = scratch();
    mkdirSync(join(folder, 'taken.svg'));
    writeFileSync(join(folder, 'notes.txt'), 'mine');
    await expect(savePlot(join(folder, 'notes.txt'), blank)).rejects.toThrow(
      /^path must end in .svg, .png or .pdf/,
    );
    await expect(savePlot(join(folder, 'taken.svg'), blank)).rejects.toThrow(/not a file/);
    await expect(savePlot(join(folder, 'no/a.svg'), blank)).rejects.toThrow(/there is no folder/);
    expect(readdirSync(folder).sort()).toEqual(['notes.txt', 'taken.svg']);
  });
});

it('a report shows every string as text, and only `math` as markup', () => {
  const blocks = [
    heading(HOSTILE),
    paragraph(HOSTILE),
    picture('<svg/>', HOSTILE),
    table([HOSTILE], [[HOSTILE], [{ text: HOSTILE, verdict: 'bad' }]]),
  ];
  const html = reportHtml(HOSTILE, [...blocks, paragraph(math('*P*_{fi}'))]);
  const page = new DOMParser().parseFromString(html, 'text/html');
  expect(
    [...page.querySelectorAll('h1, h2, p, figcaption, th, td')].map(({ textContent }) => textContent),
  ).toEqual([...new Array(7).fill(SHOWN), plainText(math('*P*_{fi}'))]);
  expect(html).toContain('<p><i>P</i><sub>fi</sub></p>');
  expect(html).not.toContain('<script');
});
