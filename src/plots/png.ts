/** SVG to PNG. Node only. */
import { Resvg, type ResvgRenderOptions } from '@resvg/resvg-js';
import crc32 from 'crc-32';
import { ResourceError } from '../base/errors.js';
import { fontFiles } from './fonts.js';
import { FONT_FAMILY } from './theme.js';

/** Three dots a pixel: 570 dots an inch where a figure of 640 pixels fills a journal's column. */
const DEFAULT_ZOOM = 3;

function fontsFor(svg: string): ResvgRenderOptions['font'] {
  const files = fontFiles();
  // Looking through the system's fonts is slow, and needed only for letters beyond Latin, Greek and Cyrillic.
  return { fontFiles: files ?? [], loadSystemFonts: files === undefined || /[^\0-\u052f−≈–]/.test(svg) };
}

/** The signature and the header of a PNG, which its other chunks follow. */
const HEADER_BYTES = 33;
const INCHES_PER_METRE = 100 / 2.54;

/** The chunk pHYs tells a program how large to print the picture. */
function withResolution(png: Buffer, dotsPerInch: number): Uint8Array {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(dotsPerInch * INCHES_PER_METRE), at);
  chunk[16] = 1;
  chunk.writeInt32BE(crc32.buf(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, HEADER_BYTES), chunk, png.subarray(HEADER_BYTES)]);
}

const LETTER = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><text y="15">P</text></svg>';

/** Without a font resvg leaves out every word, in silence. This throws a `ResourceError` instead. */
export function pngOf(svg: string, zoom = DEFAULT_ZOOM, dotsPerInch?: number): Uint8Array {
  const font = fontsFor(svg);
  const letter = LETTER.replace('<text', `<text font-family="${FONT_FAMILY}"`);
  if (new Resvg(letter, { font }).render().pixels.every((byte) => byte === 0))
    throw new ResourceError(
      'No font was found for the words of a PNG: install floodspec again, or write an SVG',
    );
  const png = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } }).render().asPng();
  return dotsPerInch === undefined ? png : withResolution(png, dotsPerInch);
}
