/** Files that the visitor saves. A figure is drawn anew for them: light, and at its own width. */
import { svgText } from '../../plots/canvas.js';
import type { Figure } from '../../plots/chart.js';
import { figureSvg } from '../../plots/figure.js';
import { html } from './dom.js';

/** As in the PNG files of the command line. */
const DOTS_PER_PIXEL = 3;
const MILLISECONDS_TO_SAVE = 60_000;

export function save(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), MILLISECONDS_TO_SAVE);
}

export const saveCsv = (name: string, text: string): void => save(`${name}.csv`, text, 'text/csv');

const fileText = (figure: Figure): string => `${svgText(figureSvg(figure, { document }))}\n`;

export const saveSvg = (name: string, figure: Figure): void =>
  save(`${name}.svg`, fileText(figure), 'image/svg+xml');

export async function savePng(name: string, figure: Figure): Promise<void> {
  const image = html('img', { src: `data:image/svg+xml,${encodeURIComponent(fileText(figure))}` });
  await image.decode();
  const canvas = new OffscreenCanvas(DOTS_PER_PIXEL * image.width, DOTS_PER_PIXEL * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  save(`${name}.png`, await canvas.convertToBlob(), 'image/png');
}
