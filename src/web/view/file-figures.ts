/** The figures of a file's analysis. A card outlasts a new analysis, and so keeps the focus. */
import type { FileResult } from '../compute/file.js';
import { html } from './dom.js';
import { save } from './downloads.js';
import { FigureCard } from './figure-card.js';

export class FileFigures {
  private readonly cards: FigureCard[] = [];
  private saveJson = (): void => undefined;

  constructor(private readonly root: HTMLElement) {}

  expire(): void {
    for (const card of this.cards) card.expire();
  }

  /** Without a result it shows none. */
  show(result?: FileResult, fileName = ''): void {
    const stem = fileName.replace(/(?<=.)\.[^.]*$/, '');
    for (const card of this.cards.splice(result?.figures.length ?? 0)) card.close();
    if (result === undefined) return;
    this.saveJson = () => save(`${stem}-analysis.json`, result.json, 'application/json');
    result.figures.forEach(({ heading, figure, caption }, i) => {
      const card = (this.cards[i] ??= this.newCard(i === 0));
      const whole = 'panels' in figure ? figure : { panels: [{ ...figure, aspect: 0.4 }], width: 860 };
      card.heading.textContent = heading;
      card.root.classList.toggle('narrow', result.complex);
      const name = `${stem}-${heading.toLowerCase().replaceAll(' ', '-')}`;
      card.show({ figure: whole, caption, csv: i === 0 ? result.csv : undefined }, name);
    });
  }

  private newCard(isFirst: boolean): FigureCard {
    const card = new FigureCard(this.root.appendChild(html('figure', { class: 'card' })), '');
    if (isFirst) card.addTool('JSON', 'Download all results as JSON', () => this.saveJson());
    return card;
  }
}
