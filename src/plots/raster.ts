/** A density as an embedded PNG. Plot's own raster needs a canvas, which Node does not have. */
import { scale } from '@observablehq/plot';
import { gzipSync, zlibSync } from 'fflate';
import { lazy } from '../base/lazy.js';
import type { Raster } from './chart.js';

/** The paper's scale. Its lightness falls all the way, so it reads in grey and without colour vision. */
const RAMP = ['#ffffff', '#fff3a0', '#fec44f', '#f8792b', '#d7301f', '#8f0a16'];
const LEVELS = 256;
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

const palette = lazy(() => {
  const colour = scale({ color: { type: 'linear', domain: [0, LEVELS - 1], range: RAMP } });
  return Array.from({ length: LEVELS }, (_, level) => String(colour.apply(level))).flatMap((rgb) =>
    (rgb.match(/\d+/g) ?? []).map(Number),
  );
});

const bigEndian = (word: number): number[] => [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff);

/** A gzip file ends with the same CRC-32 that PNG uses, and the length. */
function chunk(type: string, data: ArrayLike<number>): number[] {
  const body = [...new TextEncoder().encode(type), ...Array.from(data)];
  const checksum = gzipSync(Uint8Array.from(body), { level: 0 }).slice(-8, -4).reverse();
  return [...bigEndian(data.length), ...body, ...checksum];
}

export function rasterUrl({ values, columns, max }: Raster): string {
  const rows = values.length / columns;
  const pixels = new Uint8ClampedArray(rows * (columns + 1));
  for (let row = 0; row < rows; row++) {
    const start = (rows - 1 - row) * (columns + 1) + 1;
    for (let i = 0; i < columns; i++) pixels[start + i] = ((LEVELS - 1) * values[row * columns + i]) / max;
  }
  const bytes = [
    ...SIGNATURE,
    ...chunk('IHDR', [...bigEndian(columns), ...bigEndian(rows), ...EIGHT_BIT_PALETTE]),
    ...chunk('PLTE', palette()),
    ...chunk('IDAT', zlibSync(new Uint8Array(pixels.buffer))),
    ...chunk('IEND', []),
  ];
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''))}`;
}
