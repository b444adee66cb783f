/** A figure that fits its box, follows the theme, tells its values and can be saved. */
import { BehaviorSubject, combineLatest, distinctUntilChanged, Observable, type Subscription } from 'rxjs';
import type { Figure } from '../../plots/chart.js';
import { drawFigure } from '../../plots/figure.js';
import type { PlacedChart } from '../../plots/panel.js';
import { THEMES, type ThemeName } from '../../plots/theme.js';
import type { Picture } from '../compute/picture.js';
import type { Point } from '../state/reading.js';
import { button, commandWords, html, words } from './dom.js';
import { savePng, saveSvg } from './downloads.js';
import { paint, type Moving } from './figure/overlay.js';
import { Probe } from './figure/probe.js';
import { drawSoon } from './figure/queue.js';
import { theme } from './theme.js';

/** In a narrower box the panels stand one above the other. */
const SIDE_BY_SIDE_FROM = 560;
const STACKED_ASPECT = 0.68;

const widthOf = (box: HTMLElement): Observable<number> =>
  new Observable<number>((subscriber) => {
    const observer = new ResizeObserver(() => requestAnimationFrame(() => subscriber.next(box.clientWidth)));
    observer.observe(box);
    return () => observer.disconnect();
  }).pipe(distinctUntilChanged());

const stacked = (figure: Figure): Figure => ({
  ...figure,
  columns: 1,
  panels: figure.panels.map((chart) => ({ ...chart, aspect: Math.max(chart.aspect ?? 0, STACKED_ASPECT) })),
});

export class FigureCard {
  readonly heading: HTMLElement;
  /** Holds the buttons that save the figure, and takes more. */
  readonly tools: HTMLElement;
  /** The point in the data of each click, and of each Enter. */
  readonly picks: Observable<Point>;
  private readonly canvas = html('canvas', { hidden: '' });
  private readonly plot = html('div', { class: 'plot', role: 'group' }, this.canvas);
  private readonly probe = new Probe(this.plot);
  private readonly caption = html('figcaption');
  private readonly figure = new BehaviorSubject<Figure | undefined>(undefined);
  private readonly drawing: Subscription;
  private moving: readonly Moving[] = [];
  private place: PlacedChart | undefined;
  private fileName = '';

  constructor(
    readonly root: HTMLElement,
    title: string,
  ) {
    const saving = (kind: string, write: (name: string, figure: Figure) => unknown): HTMLElement =>
      button(kind, () => this.save(write), `Download as ${kind}`);
    this.heading = html('h2', {}, title);
    this.tools = html('div', { class: 'tools' }, saving('SVG', saveSvg), saving('PNG', savePng));
    this.picks = this.probe.picks;
    this.plot.ariaLabel = 'A figure. The arrow keys read its values.';
    root.append(html('header', {}, this.heading, this.tools), this.plot, this.caption);
    this.drawing = combineLatest([this.figure, widthOf(this.plot), theme]).subscribe((wanted) =>
      drawSoon(this, () => this.draw(...wanted)),
    );
  }

  /** `fileName` has no ending. While a picture is pending, the one before it stays, faintly. */
  show({ figure, caption, command, pending }: Picture, fileName = ''): void {
    this.caption.replaceChildren(
      ...words(caption),
      ...(command === undefined ? [] : [html('code', {}, ...commandWords(command))]),
    );
    if (pending === true) return this.expire();
    this.fileName = fileName;
    this.root.classList.remove('stale');
    this.root.classList.toggle('empty', figure === undefined);
    this.tools.inert = figure === undefined;
    this.figure.next(figure);
  }

  /** Paints over the first panel, quickly enough to animate. */
  overlay(moving: readonly Moving[]): void {
    this.moving = moving;
    this.canvas.hidden = moving.length === 0 || this.place === undefined;
    if (this.place && moving.length > 0) paint(this.canvas, this.place, moving, THEMES[theme.value]);
  }

  /** Marks the figure as that of earlier settings. It stays, faintly, so that the page does not jump. */
  expire(): void {
    this.root.classList.add('stale');
    this.tools.inert = true;
  }

  close(): void {
    this.drawing.unsubscribe();
  }

  private save(write: (name: string, figure: Figure) => unknown): void {
    const figure = this.figure.value;
    if (figure === undefined) return;
    const [first, ...rest] = figure.panels;
    write(this.fileName, {
      ...figure,
      panels: [{ ...first, series: [...first.series, ...this.moving] }, ...rest],
    });
  }

  private draw(figure: Figure | undefined, width: number, name: ThemeName): void {
    if (figure !== undefined && width === 0) return;
    const drawn =
      figure &&
      drawFigure(width < SIDE_BY_SIDE_FROM ? stacked(figure) : figure, { document, theme: name, width });
    this.plot.querySelector(':scope > svg')?.remove();
    if (drawn !== undefined) this.plot.prepend(drawn.svg);
    this.place = drawn?.places[0];
    this.probe.show(drawn?.places ?? []);
    this.overlay(this.moving);
  }
}
