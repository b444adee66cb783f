/** A click in the portrait launches an orbit or a wave packet, under the ensemble's first map. */
import { Subscription } from 'rxjs';
import type { PhasePoint } from '../../../maps/orbit.js';
import type { Dots } from '../../../plots/chart.js';
import { ensembleFrom } from '../../../quantum/ensemble.js';
import { ensembleOptionsOf, type Settings } from '../../state/settings.js';
import { button, html } from '../dom.js';
import type { FigureCard } from '../figure-card.js';
import { growingOrbit, MOST_ORBITS } from './orbits.js';
import { PacketView } from './packet-view.js';

export type Launched = 'orbit' | 'packet';

export class Launcher {
  private readonly packet = new PacketView((moving) => this.portrait.overlay(moving));
  private readonly choices: Readonly<Record<Launched, HTMLElement>> = {
    orbit: button('an orbit', () => this.choose('orbit'), 'A click launches an orbit'),
    packet: button('a packet', () => this.choose('packet'), 'A click launches a packet'),
  };
  private readonly eraser = button('Clear', () => this.clear(), 'Clear the portrait');
  private chosen: Launched = 'orbit';
  private settings: Settings | undefined;
  private orbits: Dots[][] = [];
  private growing = new Subscription();

  constructor(private readonly portrait: FigureCard) {
    const choices = html('span', { class: 'segments' }, ...Object.values(this.choices));
    portrait.root.append(html('div', { class: 'strip tools' }, 'Click for', choices, this.eraser));
    portrait.picks.subscribe(({ x, y }) => this.launch(this.chosen, { q: x, p: y }));
    this.choose('orbit');
  }

  /** What was launched under other settings is cleared. */
  reset(settings?: Settings): void {
    this.settings = settings;
    this.clear();
  }

  launch(kind: Launched, start: PhasePoint): void {
    const { settings } = this;
    if (settings === undefined) return;
    if (kind === 'packet' || this.orbits.length === 0) this.clear();
    this.choose(kind);
    if (kind === 'packet') return this.packet.launch({ settings, start });
    const number = this.orbits.push([]) - 1;
    const { map } = ensembleFrom(ensembleOptionsOf(settings)).member(0);
    const growth = growingOrbit(map, start, number).subscribe((dots) => {
      this.orbits[number] = dots;
      this.portrait.overlay(this.orbits.slice(-MOST_ORBITS).flat());
    });
    this.growing.add(growth);
  }

  private choose(kind: Launched): void {
    this.chosen = kind;
    for (const [name, node] of Object.entries(this.choices)) node.ariaPressed = String(name === kind);
  }

  private clear(): void {
    this.growing.unsubscribe();
    [this.growing, this.orbits] = [new Subscription(), []];
    this.packet.clear();
    this.portrait.overlay([]);
  }
}
