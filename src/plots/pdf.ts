/** SVG to PDF, with its fonts embedded. Node only. */
import PDFDocument from 'pdfkit';
import draw from 'svg-to-pdfkit';
import { ResourceError } from '../base/errors.js';
import { fontFiles } from './fonts.js';

/** The same figure gives the same file, whenever it is written. */
const CREATED = new Date(Date.UTC(2000, 0, 1));

/** One page of this size in points, filled by the drawing. Throws a `ResourceError` if the fonts are missing. */
export async function pdfOf(svg: string, width: number, height: number): Promise<Uint8Array[]> {
  const fonts = fontFiles();
  if (fonts === undefined)
    throw new ResourceError(
      'No font was found for the words of a PDF: install floodspec again, or write an SVG',
    );
  const [upright, italic] = fonts;
  const info = { Creator: 'floodspec', CreationDate: CREATED };
  const document = new PDFDocument({ size: [width, height], margin: 0, font: upright, info });
  document.registerFont('upright', upright);
  document.registerFont('italic', italic);
  const fontCallback = (_family: string, _isBold: boolean, isItalic: boolean): string =>
    isItalic ? 'italic' : 'upright';
  draw(document, svg, 0, 0, { width, height, assumePt: true, fontCallback });
  document.end();
  const chunks: Uint8Array[] = [];
  for await (const chunk of document) chunks.push(chunk);
  return chunks;
}
