/** The pictures beside the histogram, and the figures of the theory. */
import { math, type Text } from '../../plots/text.js';
import type { Facts, PhaseSpace } from '../compute/phase-space.js';
import { systemName } from '../state/file-names.js';
import { brief } from '../state/reading.js';
import { isChain, type Settings } from '../state/settings.js';
import { byId, setTerms } from './dom.js';
import { FAULTY, FigureCard } from './figure-card.js';

function readingsOf({ M, N, island, regularShare, flooding, localization }: Facts): [Text, string][] {
  const readings: [string, string | undefined][] = [
    ["Planck's *h*", `1/${Number((N / M).toPrecision(5))}`],
    ['Regular share of a cell', regularShare?.toFixed(2)],
    ['Island area', island?.area.toFixed(3)],
    ['Surviving tori', flooding && `${flooding.surviving} of ${flooding.tori}`],
    ['Regular density *ρ*_{r}^{f}', flooding?.regularDensity.toFixed(3)],
    ['Localization length', localization && `≈ ${brief(Number(localization.length.toPrecision(2)))} cells`],
  ];
  return readings.flatMap(([term, value]) => (value === undefined ? [] : [[math(term), value]]));
}

export class PhaseSpaceView {
  readonly cards = {
    drifts: new FigureCard(byId('drifts'), 'Drifts of the states'),
    husimi: new FigureCard(byId('husimi'), 'Where chaotic states live'),
    portrait: new FigureCard(byId('portrait'), 'Phase portrait'),
    state: new FigureCard(byId('state'), 'How far a state reaches'),
    staircase: new FigureCard(byId('staircase'), 'Regular states'),
  };

  /** Without settings, a field is faulty. */
  expire(settings?: Settings): void {
    for (const card of Object.values(this.cards)) card.expire(settings ? undefined : FAULTY);
    if (settings) this.cards.drifts.root.hidden = !isChain(settings.map);
    byId('readings').classList.add('stale');
  }

  show(settings: Settings, event: PhaseSpace): void {
    for (const name of ['drifts', 'husimi', 'portrait', 'state', 'staircase'] as const)
      if (event[name] !== undefined) this.cards[name].show(event[name], `${name}-${systemName(settings)}`);
    if (event.facts === undefined) return;
    this.cards.staircase.root.hidden = event.staircase === undefined;
    this.cards.husimi.heading.textContent = event.facts.island
      ? 'Where chaotic states live'
      : 'Where eigenstates live';
    byId('readings').classList.remove('stale');
    setTerms(byId('readings'), readingsOf(event.facts));
  }

  fail(reason: string): void {
    for (const card of Object.values(this.cards)) card.show({ caption: reason });
  }
}
