/** The three pictures beside the histogram, and the figures of the theory. */
import type { PhaseSpaceEvent } from '../compute/phase-space.js';
import type { Settings } from '../state/settings.js';
import { byId, setTerms } from './dom.js';
import { FigureCard } from './figure-card.js';

export class PhaseSpaceView {
  private readonly cards = {
    portrait: new FigureCard(byId('portrait'), 'Phase portrait'),
    staircase: new FigureCard(byId('staircase'), 'Regular states'),
    husimi: new FigureCard(byId('husimi'), 'Husimi function'),
  };

  expire(): void {
    for (const card of Object.values(this.cards)) card.expire();
    byId('readings').classList.add('stale');
  }

  show({ M, N }: Settings, event: PhaseSpaceEvent): void {
    if ('husimi' in event) return this.cards.husimi.show(event.husimi, `husimi-M${M}-N${N}`);
    for (const name of ['portrait', 'staircase'] as const)
      this.cards[name].show(event[name], `${name}-M${M}-N${N}`);
    byId('readings').classList.remove('stale');
    setTerms(byId('readings'), event.readings);
  }

  fail(reason: string): void {
    for (const card of Object.values(this.cards)) card.show({ caption: reason });
  }
}
