/** What moves over a figure: dots, lines and a raster, painted on a canvas in its first frame. */
import type { Dots, Line, Raster } from '../../../plots/chart.js';
import { DEFAULT_WIDTHS } from '../../../plots/marks.js';
import { pixelOf, type PlacedChart } from '../../../plots/panel.js';
import { LEVELS, paletteOf } from '../../../plots/raster.js';
import type { Theme } from '../../../plots/theme.js';

export type Moving = Dots | Line | Raster;

/** The background shows this many pixels to each side of a dot or a line, to set it off. */
const HALO = 0.8;

function imageOf({ values, columns, max }: Raster, theme: Theme): OffscreenCanvas {
  const [rows, palette] = [values.length / columns, paletteOf(theme)];
  const image = new ImageData(columns, rows);
  image.data.fill(255);
  for (let i = 0; i < values.length; i++) {
    const level = Math.min(LEVELS - 1, Math.round(((LEVELS - 1) * values[i]) / max));
    const pixel = (rows - 1 - Math.floor(i / columns)) * columns + (i % columns);
    for (let channel = 0; channel < 3; channel++)
      image.data[4 * pixel + channel] = palette[3 * level + channel];
  }
  const canvas = new OffscreenCanvas(columns, rows);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

function pathOf({ kind, x, y }: Dots | Line, place: PlacedChart): Path2D {
  const path = new Path2D();
  for (let i = 0; i < x.length; i++) {
    const [left, top] = [pixelOf(place, 'x', x[i]), pixelOf(place, 'y', y[i])];
    if (kind === 'dots' || i === 0 || Number.isNaN(x[i - 1])) path.moveTo(left - 0.01, top);
    if (!Number.isNaN(left)) path.lineTo(left, top);
  }
  return path;
}

/** The canvas must share the figure's positioned parent. A raster fills the frame. */
export function paint(
  canvas: HTMLCanvasElement,
  place: PlacedChart,
  all: readonly Moving[],
  theme: Theme,
): void {
  const { x, y, width, height } = place.frame;
  Object.assign(canvas.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext('2d');
  if (pen === null) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.translate(-x, -y);
  pen.lineCap = pen.lineJoin = 'round';
  for (const series of all) {
    if (series.kind === 'raster') {
      pen.drawImage(imageOf(series, theme), x, y, width, height);
      continue;
    }
    const [path, lineWidth] = [pathOf(series, place), series.width ?? DEFAULT_WIDTHS[series.kind]];
    Object.assign(pen, { strokeStyle: theme.background, lineWidth: lineWidth + 2 * HALO }).stroke(path);
    Object.assign(pen, { strokeStyle: theme[series.tone ?? 'ink'], lineWidth }).stroke(path);
  }
}
