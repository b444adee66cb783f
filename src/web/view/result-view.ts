/** The main figure with its ghosts, the KS distances and the warnings of a run. */
import type { Figure, Series } from '../../plots/chart.js';
import { math, spansOf } from '../../plots/text.js';
import { penOf } from '../../plots/theme.js';
import { MOST_KEPT_BYTES } from '../compute/kept.js';
import type { Result } from '../compute/result.js';
import type { Memory } from '../compute/run.js';
import { spectraOf, type Settings } from '../state/settings.js';
import type { Visit } from '../state/trail.js';
import { button, byId, counted, html, setList, setText, words } from './dom.js';
import { save } from './downloads.js';
import { inFields } from './field-names.js';
import { FigureCard } from './figure-card.js';
import { LAYOUT, STATISTIC_LABELS } from './map-form.js';

/** The opacity of the latest ghost, and the share of it that each earlier one loses. */
const GHOSTS = { latest: 0.85, fading: 0.17 };

function withGhosts(figure: Figure, ghosts: readonly Visit[], symbol: string): Figure {
  const panels = figure.panels.map((chart, panel) => {
    const curves = ghosts.map(({ at, outlines }, i): Series => ({
      ...{ kind: 'line', ...outlines[panel], tone: 'muted', width: 1.1 },
      label: math(`earlier *${symbol}*`),
      name: math(`*${symbol}* = ${at}`),
      opacity: GHOSTS.latest * (1 - GHOSTS.fading) ** (ghosts.length - 1 - i),
    }));
    return { ...chart, series: [...curves, ...chart.series] };
  });
  return { ...figure, panels };
}

function memoryText({ bytes, overflows }: Memory): string {
  const [used, most] = [bytes / 2 ** 20, MOST_KEPT_BYTES / 2 ** 20];
  return overflows
    ? `This run is past the ${most} MiB for kept spectra, so another view solves the rest again.`
    : `Solved spectra are kept for other views, and fill ${used.toFixed(1)} of ${most} MiB.`;
}

function distanceRows(distances: Result['distances']): HTMLElement[] {
  const all = distances.map(({ ks }) => ks);
  return distances.map(({ name, label, ks }) => {
    const bar = html('span', { class: 'bar', 'data-tone': penOf(name)?.tone ?? 'muted' });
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

  /** The same run is about to be shown in another view. */
  expireView(): void {
    this.card.expire();
  }

  showMemory(memory: Memory): void {
    setText(byId('memory'), memoryText(memory));
  }

  /** `symbol` names what the ghosts differ in. */
  show(settings: Settings, result: Result, ghosts: readonly Visit[], symbol: string): void {
    const { stat, M, N } = settings;
    const size = spectraOf(settings);
    const name = `${stat}-M${M}-N${N}${result.spectra < size ? `-${result.spectra}-of-${size}` : ''}`;
    this.latest = { result, name };
    this.logButton.hidden = result.logCsv === undefined;
    setText(this.card.heading, STATISTIC_LABELS[stat]);
    const pointer = result.warnings.length > 0 ? [{ text: ' Mind the warnings below.' }] : [];
    this.card.show(
      {
        figure: withGhosts(result.figure, ghosts, symbol),
        caption: [...spansOf(result.caption), ...pointer],
      },
      name,
    );
    byId('distances').classList.remove('stale');
    byId('distances').replaceChildren(...distanceRows(result.distances));
    setList(
      byId('warnings'),
      result.warnings.map((text) => inFields(text, LAYOUT)),
    );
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
