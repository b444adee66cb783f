/** A figure that fits its box, follows the theme and can be saved. */
import {
  BehaviorSubject,
  combineLatest,
  distinctUntilChanged,
  Observable,
  throttle,
  timer,
  type Subscription,
} from 'rxjs';
import type { Figure } from '../../plots/chart.js';
import { figureSvg } from '../../plots/figure.js';
import type { ThemeName } from '../../plots/theme.js';
import type { Picture } from '../compute/picture.js';
import { button, commandWords, html, words } from './dom.js';
import { savePng, saveSvg } from './downloads.js';
import { theme } from './theme.js';

/** After each drawing the page rests for this many times as long, so the controls stay quick on any machine. */
const REST = 4;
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
  private readonly plot = html('div', { class: 'plot' });
  private readonly caption = html('figcaption');
  private readonly figure = new BehaviorSubject<Figure | undefined>(undefined);
  private readonly drawing: Subscription;
  private fileName = '';

  constructor(
    private readonly root: HTMLElement,
    title: string,
  ) {
    const saving = (kind: string, write: (name: string, figure: Figure) => unknown): HTMLElement =>
      button(kind, () => this.figure.value && write(this.fileName, this.figure.value), `Download as ${kind}`);
    this.heading = html('h2', {}, title);
    this.tools = html('div', { class: 'tools' }, saving('SVG', saveSvg), saving('PNG', savePng));
    root.append(html('header', {}, this.heading, this.tools), this.plot, this.caption);
    let cost = 0;
    this.drawing = combineLatest([this.figure, widthOf(this.plot), theme])
      .pipe(throttle(() => timer(REST * cost), { leading: true, trailing: true }))
      .subscribe(([figure, width, name]) => {
        const start = performance.now();
        this.draw(figure, width, name);
        cost = performance.now() - start;
      });
  }

  /** `fileName` has no ending. */
  show({ figure, caption, command }: Picture, fileName = ''): void {
    this.fileName = fileName;
    this.root.classList.remove('stale');
    this.root.classList.toggle('empty', figure === undefined);
    this.tools.inert = figure === undefined;
    this.caption.replaceChildren(
      ...words(caption),
      ...(command === undefined ? [] : [html('code', {}, ...commandWords(command))]),
    );
    this.figure.next(figure);
  }

  /** Marks the figure as that of earlier settings. It stays, faintly, so that the page does not jump. */
  expire(): void {
    this.root.classList.add('stale');
    this.tools.inert = true;
  }

  close(): void {
    this.drawing.unsubscribe();
  }

  private draw(figure: Figure | undefined, width: number, name: ThemeName): void {
    if (figure === undefined) return this.plot.replaceChildren();
    if (width === 0) return;
    const fitted = width < SIDE_BY_SIDE_FROM ? stacked(figure) : figure;
    this.plot.replaceChildren(figureSvg(fitted, { document, theme: name, width }));
  }
}
