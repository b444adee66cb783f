/** SVG to PNG. Node only. */
import { createRequire } from 'node:module';
import { Resvg, type ResvgRenderOptions } from '@resvg/resvg-js';
import { ResourceError } from '../base/errors.js';
import { FONT_FAMILY } from './theme.js';

/** Three dots a pixel: 570 dots an inch where a figure of 640 pixels fills a journal's column. */
const DEFAULT_ZOOM = 3;

/** Arimo has the metrics of Helvetica and Arial, so a PNG looks like its SVG, and the same on every machine. */
const FONT_FILES = ['400Regular/Arimo_400Regular.ttf', '400Regular_Italic/Arimo_400Regular_Italic.ttf'];

function fontsFor(svg: string): ResvgRenderOptions['font'] {
  try {
    const { resolve } = createRequire(import.meta.url);
    const fontFiles = FONT_FILES.map((file) => resolve(`@expo-google-fonts/arimo/${file}`));
    // Looking through the system's fonts is slow, and needed only for letters beyond Latin, Greek and Cyrillic.
    return { fontFiles, loadSystemFonts: /[^\0-\u052f−≈–]/.test(svg) };
  } catch {
    return { loadSystemFonts: true };
  }
}

const LETTER = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><text y="15">P</text></svg>';

/** Without a font resvg leaves out every word, in silence. This throws a `ResourceError` instead. */
export function pngOf(svg: string, zoom = DEFAULT_ZOOM): Uint8Array {
  const font = fontsFor(svg);
  const letter = LETTER.replace('<text', `<text font-family="${FONT_FAMILY}"`);
  if (new Resvg(letter, { font }).render().pixels.every((byte) => byte === 0))
    throw new ResourceError(
      'No font was found for the words of a PNG: install floodspec again, or write an SVG',
    );
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } }).render().asPng();
}
