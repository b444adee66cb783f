/** The main figure, the KS distances and the warnings of a run. */
import type { Result } from '../compute/result.js';
import { spectraOf, type Settings } from '../state/settings.js';
import { STATISTIC_LABELS } from './controls.js';
import { button, byId, html, setList, setText, words } from './dom.js';
import { save } from './downloads.js';
import { FigureCard } from './figure-card.js';

const counted = (count: number): string => count.toLocaleString('en-US');

function distanceRows(distances: Result['distances']): HTMLElement[] {
  const all = distances.map(({ ks }) => ks);
  return distances.map(({ name, label, ks }) => {
    const bar = html('span', { class: 'bar' });
    bar.style.width = `${(100 * ks) / Math.max(...all) || 0}%`;
    const value = Number.isNaN(ks) ? '–' : ks.toFixed(4);
    const row = html(
      'li',
      { 'data-law': name },
      html('span', {}, ...words(label)),
      html('data', { value }, value),
      bar,
    );
    row.classList.toggle('nearest', ks === Math.min(...all));
    return row;
  });
}

export class ResultView {
  private readonly card = new FigureCard(byId('result'), STATISTIC_LABELS.spacings);
  private readonly logButton = button(
    'Log CSV',
    () => this.saveCsv('logCsv', '-log'),
    'Download the log-log data',
  );
  private latest: { readonly result: Result; readonly name: string } | undefined;

  constructor() {
    this.card.tools.append(
      button('CSV', () => this.saveCsv('csv', ''), 'Download as CSV'),
      this.logButton,
    );
  }

  /** Until the next result, nothing of the last run passes for the new one's. */
  expire(settings?: Settings): void {
    this.card.expire();
    byId('distances').classList.add('stale');
    setList(byId('warnings'), []);
    this.count(settings, 0, 0);
  }

  show(settings: Settings, result: Result): void {
    const { stat, M, N } = settings;
    const size = spectraOf(settings);
    const name = `${stat}-M${M}-N${N}${result.spectra < size ? `-${result.spectra}-of-${size}` : ''}`;
    this.latest = { result, name };
    this.logButton.hidden = result.logCsv === undefined;
    setText(this.card.heading, STATISTIC_LABELS[stat]);
    this.card.show(result, name);
    byId('distances').classList.remove('stale');
    byId('distances').replaceChildren(...distanceRows(result.distances));
    setList(byId('warnings'), result.warnings);
    this.count(settings, result.spectra, result.spacings);
  }

  private count(settings: Settings | undefined, spectra: number, spacings: number): void {
    const text =
      settings &&
      `${counted(spectra)} of ${counted(spectraOf(settings))} spectra, ${counted(spacings)}\u00a0spacings`;
    setText(byId('count'), text ?? '');
  }

  private saveCsv(table: 'csv' | 'logCsv', suffix: string): void {
    if (this.latest) save(`${this.latest.name}${suffix}.csv`, this.latest.result[table] ?? '', 'text/csv');
  }
}
