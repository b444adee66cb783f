import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { poisson, wigner } from '../../src/index.js';
import { renderSvg, savePlot, spacingChart } from '../../src/node.js';
import { scratch } from '../support/cli.js';

const histogram = { scale: 'linear', edges: [0, 1, 2], density: [0.6, 0.3], errors: [0.5, 0.1] } as const;
const chart = spacingChart(histogram, { laws: [poisson, wigner], title: 'Mine' });

async function saved(name, options) {
  const path = join(scratch(), name);
  await savePlot(path, chart, options);
  return readFileSync(path);
}

it.each([
  ['8.6cm', 243.78],
  ['3.4in', 244.8],
])('writes a PDF that is %s wide, with both fonts embedded', async (width, points) => {
  const pdf = (await saved('a.pdf', { width })).toString('latin1');
  expect(Number(/\/MediaBox \[0 0 (\S+)/.exec(pdf)![1])).toBeCloseTo(points, 2);
  expect(pdf.match(/\/FontFile2/g)).toHaveLength(2);
  expect(pdf).not.toContain('Helvetica');
});

it('gives an SVG and a PNG their width on paper, and the numbers 9 points', async () => {
  const svg = await renderSvg(chart, { width: '8.6cm' });
  const [points, pixels] = [/^<svg[^>]* width="([\d.]+)pt"/, /viewBox="0 0 (\d+)/].map((form) =>
    Number(form.exec(svg)![1]),
  );
  expect((13 * points) / pixels).toBeCloseTo(9, 1);
  const png = await saved('a.png', { width: '2in' });
  expect([png.readUInt32BE(16), png.toString('latin1', 37, 41), png.readUInt32BE(41)]).toEqual([
    1200,
    'pHYs',
    23622,
  ]);
});

it('stacks panels that would be too narrow', async () => {
  const heightAt = async (width) =>
    Number(
      /viewBox="0 0 \d+ (\d+)/.exec(await renderSvg({ panels: [chart, chart], columns: 2 }, { width }))![1],
    );
  expect(await heightAt('8.6cm')).toBeGreaterThan(1.7 * (await heightAt('17.2cm')));
});

it('keeps the chosen curves, and takes another title or none', async () => {
  const svg = await renderSvg(chart, { curves: ['wig'], title: '<b>' });
  expect(['Wigner', 'data', '&lt;b&gt;', 'Poisson', 'Mine'].map((word) => svg.includes(word))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  expect(await renderSvg(chart, { title: false })).not.toContain('Mine');
  await expect(renderSvg(chart, { curves: ['brody'] })).rejects.toThrow(
    'curves has "brody", which is not in the plot. It has: data; poisson; wigner',
  );
  await expect(renderSvg(chart, { width: '8.6' })).rejects.toThrow(/^width must be a length/);
});

it('draws the error bars of P(s) only on request, inside the frame', () => {
  expect(chart.series.map(({ kind }) => kind)).not.toContain('points');
  const { series, y } = spacingChart(histogram, { errorBars: true });
  expect(series[1]).toMatchObject({ kind: 'points', x: [0.5, 1.5], y: [0.6, 0.3], errors: [0.5, 0.1] });
  expect(y.domain![1]).toBeGreaterThan(1.1);
});
