/** A figure that fits its box, follows the theme, tells its values and can be saved. */
import { BehaviorSubject, combineLatest, distinctUntilChanged, Observable, type Subscription } from 'rxjs';
import type { Figure, Line, Series } from '../../plots/chart.js';
import { drawFigure } from '../../plots/figure.js';
import type { PlacedChart } from '../../plots/panel.js';
import { THEMES, type ThemeName } from '../../plots/theme.js';
import type { Picture } from '../compute/picture.js';
import { figureCsv } from '../state/figure-csv.js';
import type { Point } from '../state/reading.js';
import { button, commandWords, html, setText, words } from './dom.js';
import { saveCsv, savePng, saveSvg } from './downloads.js';
import { paint, type Moving } from './figure/overlay.js';
import { Probe } from './figure/probe.js';
import { drawSoon } from './figure/queue.js';
import { theme } from './theme.js';

/** In a narrower box the panels stand one above the other. */
const SIDE_BY_SIDE_FROM = 560;
const STACKED_ASPECT = 0.68;

const WAITING = 'On its way…';
export const FAULTY = 'Nothing to show until the field with a message is mended.';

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

const withSeries = ({ panels: [first, ...rest], ...figure }: Figure, series: readonly Series[]): Figure => ({
  ...figure,
  panels: [{ ...first, series }, ...rest],
});

/** A raster hides the figure's own series, and their legend must go with them. That of the curves over it takes its place. */
const coverOf = (moving: readonly Moving[]): Line[] | undefined =>
  moving.some(({ kind }) => kind === 'raster')
    ? moving.filter((series) => series.kind === 'line')
    : undefined;

const labelsOf = (cover?: readonly Line[]): string | undefined =>
  cover && JSON.stringify(cover.map(({ label }) => label));

export class FigureCard {
  readonly heading: HTMLElement;
  /** The point in the data of each click, and of each Enter. */
  readonly picks: Observable<Point>;
  private readonly canvas = html('canvas', { hidden: '' });
  private readonly plot = html('div', { class: 'plot', role: 'group' }, this.canvas);
  private readonly probe = new Probe(this.plot);
  private readonly caption = html('figcaption');
  private readonly figure = new BehaviorSubject<Figure | undefined>(undefined);
  private readonly tools = html('div', { class: 'tools' });
  private readonly cover = new BehaviorSubject<readonly Line[] | undefined>(undefined);
  private readonly drawing: Subscription;
  private moving: readonly Moving[] = [];
  private place: PlacedChart | undefined;
  private fileName = '';
  private csv: string | undefined;

  constructor(
    readonly root: HTMLElement,
    title: string,
  ) {
    const saving = (kind: string, write: (name: string, figure: Figure) => unknown): HTMLElement =>
      this.addTool(kind, `Download as ${kind}`, () => this.save(write));
    saving('SVG', saveSvg);
    saving('PNG', savePng);
    saving('CSV', (name, figure) => saveCsv(name, this.csv ?? figureCsv(figure)));
    this.heading = html('h2', {}, title);
    this.picks = this.probe.picks;
    this.plot.ariaLabel = 'A figure. The arrow keys read its values.';
    root.append(html('header', {}, this.heading, this.tools), this.plot, this.caption);
    this.drawing = combineLatest([this.figure, this.cover, widthOf(this.plot), theme]).subscribe(
      ([figure, cover, ...frame]) =>
        drawSoon(this, () => this.draw(figure && cover ? withSeries(figure, cover) : figure, ...frame)),
    );
    this.expire();
  }

  /** Whether it waits for the figure of the present settings. */
  get isStale(): boolean {
    return this.root.classList.contains('stale');
  }

  /** A button that acts while there is a figure of the present settings. It keeps the focus in between. */
  addTool(label: string, description: string, action: () => void): HTMLElement {
    const tool = button(label, () => tool.ariaDisabled === 'true' || action(), description);
    tool.ariaDisabled = String(this.isStale);
    return this.tools.appendChild(tool);
  }

  /** `fileName` has no ending. While a picture is pending, the one before it stays, faintly. */
  show({ figure, caption, command, pending, csv }: Picture, fileName = ''): void {
    this.caption.replaceChildren(
      ...words(caption),
      ...(command === undefined ? [] : [html('code', {}, ...commandWords(command))]),
    );
    this.mark(pending === true, figure !== undefined);
    if (pending === true) return;
    [this.fileName, this.csv] = [fileName, csv];
    this.root.classList.toggle('empty', figure === undefined);
    this.figure.next(figure);
  }

  /** Paints over the first panel, quickly enough to animate. */
  overlay(moving: readonly Moving[]): void {
    this.moving = moving;
    if (labelsOf(coverOf(moving)) !== labelsOf(this.cover.value)) this.cover.next(coverOf(moving));
    this.canvas.hidden = moving.length === 0 || this.place === undefined;
    if (this.place && moving.length > 0) paint(this.canvas, this.place, moving, THEMES[theme.value]);
  }

  /** Marks the figure as that of earlier settings. It stays, faintly, so that the page does not jump. */
  expire(reason?: string): void {
    this.mark(true, false);
    if (reason !== undefined || this.figure.value === undefined) setText(this.caption, reason ?? WAITING);
  }

  close(): void {
    this.drawing.unsubscribe();
    this.root.remove();
  }

  private mark(isStale: boolean, canSave: boolean): void {
    this.root.classList.toggle('stale', isStale);
    for (const tool of this.tools.children) tool.ariaDisabled = String(!canSave);
  }

  private save(write: (name: string, figure: Figure) => unknown): void {
    const figure = this.figure.value;
    if (figure === undefined) return;
    const beneath = this.cover.value ? [] : figure.panels[0].series;
    write(this.fileName, withSeries(figure, [...beneath, ...this.moving]));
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
