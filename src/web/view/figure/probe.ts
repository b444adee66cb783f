/** A cursor on a figure, moved by the pointer or the arrow keys, with the values under it. */
import { Subject } from 'rxjs';
import { valueAtShare } from '../../../plots/axes.js';
import { pixelOf, type PlacedChart } from '../../../plots/panel.js';
import { isPlane, readingAt, type Point } from '../../state/reading.js';
import { html, words } from '../dom.js';

/** A panel, and the shares of its frame from the lower left. */
interface Cursor extends Point {
  readonly panel: number;
}

/** The arrow keys cross a frame in this many steps, from the middle of one to that of the next. */
const STEPS = 40;
const MOVES: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowDown: { x: 0, y: -1 },
  ArrowUp: { x: 0, y: 1 },
};
const KEYS_START: Cursor = { panel: 0, x: 0.5 + 0.5 / STEPS, y: 0.5 + 0.5 / STEPS };
/** Between the cursor and its values, in pixels. */
const GAP = 14;

const isInside = ({ x, y }: Point): boolean => x >= 0 && x <= 1 && y >= 0 && y <= 1;

export class Probe {
  /** The point in the data of each click, and of each Enter. */
  readonly picks = new Subject<Point>();
  private readonly mark = html('div', { hidden: '' });
  private readonly values = html('dl', { class: 'values' });
  private places: readonly PlacedChart[] = [];
  private cursor: Cursor | undefined;

  constructor(private readonly plot: HTMLElement) {
    plot.append(this.mark, this.values);
    plot.onpointermove = plot.onpointerdown = (event) => this.moveTo(this.under(event), 'off');
    // A finger leaves as soon as it is lifted, and its values should stay.
    plot.onpointerleave = ({ pointerType }) => pointerType === 'touch' || this.moveTo(undefined, 'off');
    plot.onblur = () => this.moveTo(undefined, 'off');
    plot.onclick = (event) => this.pick(this.under(event));
    plot.onkeydown = (event) => this.press(event);
  }

  /** The figure was drawn anew. */
  show(places: readonly PlacedChart[]): void {
    this.places = places;
    this.plot.tabIndex = places.length > 0 ? 0 : -1;
    this.moveTo(this.cursor, 'off');
  }

  private under({ clientX, clientY }: MouseEvent): Cursor | undefined {
    const { left, top } = this.plot.getBoundingClientRect();
    return this.places
      .map(({ frame }, panel) => ({
        panel,
        x: (clientX - left - frame.x) / frame.width,
        y: 1 - (clientY - top - frame.y) / frame.height,
      }))
      .find(isInside);
  }

  private pointOf({ panel, x, y }: Cursor): Point {
    return { x: valueAtShare(this.places[panel].x, x), y: valueAtShare(this.places[panel].y, y) };
  }

  private pick(cursor?: Cursor): void {
    if (cursor === undefined || !this.picks.observed) return;
    this.picks.next(this.pointOf(cursor));
    // The values would cover what the click has started.
    this.values.replaceChildren();
  }

  private press(event: KeyboardEvent): void {
    const move = MOVES[event.key] as Point | undefined;
    if (event.key === 'Escape') this.moveTo(undefined, 'off');
    else if (event.key === 'Enter') this.pick((this.cursor ??= KEYS_START));
    else if (move === undefined || event.altKey || event.metaKey) return;
    else this.moveTo(this.cursor === undefined ? KEYS_START : this.moved(this.cursor, move), 'polite');
    event.preventDefault();
  }

  /** Past the side of a frame lies the next panel. */
  private moved(cursor: Cursor, move: Point): Cursor {
    const x = cursor.x + move.x / STEPS;
    const next = { panel: cursor.panel + Math.floor(x), x: x - Math.floor(x), y: cursor.y + move.y / STEPS };
    return next.panel in this.places && isInside(next) ? next : cursor;
  }

  /** A screen reader says the values only where a key asked for them. */
  private moveTo(cursor: Cursor | undefined, speech: 'off' | 'polite'): void {
    this.cursor = cursor !== undefined && cursor.panel in this.places ? cursor : undefined;
    this.mark.hidden = this.cursor === undefined;
    this.values.ariaLive = speech;
    if (this.cursor === undefined) return this.values.replaceChildren();
    const [place, point] = [this.places[this.cursor.panel], this.pointOf(this.cursor)];
    const { x, rows } = readingAt(place, point);
    const [left, plane] = [pixelOf(place, 'x', x), isPlane(place.chart)];
    const top = plane ? pixelOf(place, 'y', point.y) : place.frame.y;
    this.mark.className = plane ? 'ring' : 'rule';
    Object.assign(this.mark.style, {
      left: `${left}px`,
      top: `${top}px`,
      height: plane ? '' : `${place.frame.height}px`,
    });
    this.values.replaceChildren(
      ...rows.flatMap(({ name, value, tone }) => [
        html('dt', tone === undefined ? {} : { 'data-tone': tone }, ...words(name)),
        html('dd', {}, value),
      ]),
    );
    const width = this.values.offsetWidth;
    const side = left + GAP + width <= this.plot.clientWidth ? left + GAP : Math.max(0, left - GAP - width);
    const below = Math.min(
      pixelOf(place, 'y', point.y) + GAP,
      this.plot.clientHeight - this.values.offsetHeight,
    );
    Object.assign(this.values.style, { left: `${side}px`, top: `${Math.max(0, below)}px` });
  }
}
