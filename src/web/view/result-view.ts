/** The main figure with its ghosts, the KS distances and the warnings of a run. */
import type { Figure, Series } from '../../plots/chart.js';
import { math } from '../../plots/text.js';
import { penOf } from '../../plots/theme.js';
import { MOST_KEPT_BYTES } from '../compute/kept.js';
import type { Result } from '../compute/result.js';
import type { Memory } from '../compute/run.js';
import { systemName } from '../state/file-names.js';
import { spectraOf, type Settings } from '../state/settings.js';
import type { Visit } from '../state/trail.js';
import { byId, counted, html, setText, words } from './dom.js';
import { saveCsv } from './downloads.js';
import { FAULTY, FigureCard } from './figure-card.js';
import { STATISTIC_LABELS } from './map-form.js';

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
  private readonly logButton = this.card.addTool('Log CSV', 'Download the log-log data', () => {
    if (this.latest) saveCsv(`${this.latest.name}-log`, this.latest.result.logCsv ?? '');
  });
  private latest: { readonly result: Result; readonly name: string } | undefined;

  constructor(private readonly warn: (texts: readonly string[]) => void) {
    this.card.root.append(byId('warnings'));
  }

  /** Until the next result, nothing of the last run passes for the new one's. */
  expire(settings?: Settings): void {
    this.card.expire(settings ? undefined : FAULTY);
    byId('distances').classList.add('stale');
    this.warn([]);
    this.count(settings, 0, 0);
  }

  /** What the run has counted before it failed stays. */
  fail(reason: string): void {
    if (this.card.isStale) this.card.show({ caption: reason });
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
    const { stat } = settings;
    const size = spectraOf(settings);
    const name = `${stat}-${systemName(settings)}${result.spectra < size ? `-${result.spectra}-of-${size}` : ''}`;
    this.latest = { result, name };
    this.logButton.hidden = result.logCsv === undefined;
    setText(this.card.heading, STATISTIC_LABELS[stat]);
    const { figure, caption, csv } = result;
    this.card.show({ figure: withGhosts(figure, ghosts, symbol), caption, csv }, name);
    byId('distances').classList.remove('stale');
    byId('distances').replaceChildren(...distanceRows(result.distances));
    this.warn(result.warnings);
    this.count(settings, result.spectra, result.spacings);
  }

  private count(settings: Settings | undefined, spectra: number, spacings: number): void {
    const text =
      settings &&
      `${counted(spectra)} of ${counted(spectraOf(settings))} spectra, ${counted(spacings)}\u00a0spacings`;
    setText(byId('count'), text ?? '');
  }
}
