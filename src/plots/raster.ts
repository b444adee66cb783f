/** A density as an embedded PNG. Plot's own raster needs a canvas, which Node does not have. */
import { gzipSync, zlibSync } from 'fflate';
import type { Raster } from './chart.js';
import type { Theme } from './theme.js';

export const LEVELS = 256;
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

/** Red, green and blue for each level in turn. */
export function paletteOf({ ramp }: Theme): number[] {
  const channel = (stop: number, i: number): number => parseInt(ramp[stop].slice(1 + 2 * i, 3 + 2 * i), 16);
  return Array.from({ length: 3 * LEVELS }, (_, n) => {
    const place = (Math.floor(n / 3) * (ramp.length - 1)) / (LEVELS - 1);
    const [low, high] = [Math.floor(place), Math.ceil(place)].map((stop) => channel(stop, n % 3));
    return Math.round(low + (high - low) * (place % 1));
  });
}

const bigEndian = (word: number): number[] => [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff);

/** A gzip file ends with the same CRC-32 that PNG uses, and the length. */
function chunk(type: string, data: ArrayLike<number>): number[] {
  const body = [...new TextEncoder().encode(type), ...Array.from(data)];
  const checksum = gzipSync(Uint8Array.from(body), { level: 0 }).slice(-8, -4).reverse();
  return [...bigEndian(data.length), ...body, ...checksum];
}

export function rasterUrl(
  { values, columns, max }: Pick<Raster, 'values' | 'columns' | 'max'>,
  theme: Theme,
): string {
  const rows = values.length / columns;
  const pixels = new Uint8ClampedArray(rows * (columns + 1));
  for (let row = 0; row < rows; row++) {
    const start = (rows - 1 - row) * (columns + 1) + 1;
    for (let i = 0; i < columns; i++) pixels[start + i] = ((LEVELS - 1) * values[row * columns + i]) / max;
  }
  const bytes = [
    ...SIGNATURE,
    ...chunk('IHDR', [...bigEndian(columns), ...bigEndian(rows), ...EIGHT_BIT_PALETTE]),
    ...chunk('PLTE', paletteOf(theme)),
    ...chunk('IDAT', zlibSync(new Uint8Array(pixels.buffer))),
    ...chunk('IEND', []),
  ];
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''))}`;
}
