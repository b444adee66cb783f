/** A wave packet as a film: its frames in the portrait, its weights beside it, and a slider for the time. */
import { Subscription, timer } from 'rxjs';
import type { Flight, Frame, PacketRequest } from '../../compute/packet.js';
import { systemName } from '../../state/file-names.js';
import { packetInWorker } from '../../workers/spawn.js';
import { button, byId, counted, html, prefersStillness, setText } from '../dom.js';
import { inWords } from '../field-names.js';
import { FigureCard } from '../figure-card.js';
import type { Moving } from '../figure/overlay.js';
import { LAYOUT } from '../map-form.js';
import { packetOverlay, packetPicture } from './packet-figures.js';

/** While each kick has a frame, the eye needs time to follow the jumps. */
const MILLISECONDS_PER_FRAME = { early: 320, late: 80 };
const EARLY_KICKS = 12;

export class PacketView {
  private readonly card = new FigureCard(byId('packet'), 'The packet in time');
  private readonly toggle = button('Pause', () => this.setPlaying(!this.isPlaying));
  private readonly slider = html('input', {
    type: 'range',
    id: 'kicks',
    min: '0',
    'aria-label': 'Time of the packet',
  });
  private readonly time = html('span', { id: 'kicks-shown' });
  private work = new Subscription();
  private waiting = new Subscription();
  private flight: Flight | undefined;
  private frames: Frame[] = [];
  private name = '';
  private shown = -1;
  private isPlaying = false;

  constructor(private readonly paint: (moving: readonly Moving[]) => void) {
    this.card.root.append(html('div', { class: 'strip tools' }, this.toggle, this.slider, this.time));
    this.slider.oninput = () => {
      this.setPlaying(false);
      this.show(this.slider.valueAsNumber);
    };
  }

  /** Where motion is to be reduced, nothing plays by itself: the start is shown, and then the end. */
  launch(request: PacketRequest): void {
    this.clear();
    this.name = systemName(request.settings);
    this.card.root.hidden = false;
    this.card.show({ caption: 'Preparing the packet…', pending: true });
    this.setPlaying(!prefersStillness());
    this.work = packetInWorker(request).subscribe({
      next: (event) => {
        if ('flight' in event) this.flight = event.flight;
        else this.add(event.frame);
      },
      error: (error: unknown) =>
        this.card.show({ caption: `No packet: ${inWords(error, LAYOUT).join(' ')}` }),
      complete: () => {
        if (prefersStillness() && this.shown === 0) this.show(this.frames.length - 1);
      },
    });
  }

  clear(): void {
    this.work.unsubscribe();
    this.waiting.unsubscribe();
    [this.flight, this.frames, this.shown] = [undefined, [], -1];
    this.card.root.hidden = true;
    setText(this.time, '');
  }

  private add(frame: Frame): void {
    this.slider.max = String(this.frames.push(frame) - 1);
    if (this.shown < 0) this.show(0);
    else if (this.waiting.closed) this.awaitNext();
  }

  private setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    setText(this.toggle, isPlaying ? 'Hold' : 'Go');
    this.toggle.ariaLabel = isPlaying ? 'Hold the packet' : 'Go on with the packet';
    if (isPlaying && this.isAtEnd()) this.show(0);
    else this.awaitNext();
  }

  private isAtEnd(): boolean {
    return this.shown >= 0 && this.frames[this.shown].time === this.flight?.steps;
  }

  private awaitNext(): void {
    this.waiting.unsubscribe();
    if (!this.isPlaying || this.shown < 0 || this.shown + 1 >= this.frames.length) return;
    const isEarly = this.frames[this.shown].time < EARLY_KICKS;
    this.waiting = timer(MILLISECONDS_PER_FRAME[isEarly ? 'early' : 'late']).subscribe(() =>
      this.show(this.shown + 1),
    );
  }

  private show(index: number): void {
    const [flight, frame] = [this.flight, this.frames[index]];
    if (flight === undefined || frame === undefined) return;
    this.shown = index;
    this.slider.value = String(index);
    this.slider.ariaValueText = `${counted(frame.time)} ${frame.time === 1 ? 'kick' : 'kicks'}`;
    setText(this.time, this.slider.ariaValueText);
    this.paint(packetOverlay(flight, frame));
    this.card.show(
      packetPicture(flight, this.frames.slice(0, index + 1)),
      `packet-${this.name}-${frame.time}-kicks`,
    );
    if (this.isAtEnd()) this.setPlaying(false);
    else this.awaitNext();
  }
}
