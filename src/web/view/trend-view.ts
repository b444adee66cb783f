/** ⟨r⟩ against the slider's quantity, with a point for each place that was visited. */
import { map, type Observable } from 'rxjs';
import { csvText } from '../../files/write/csv.js';
import { expectedRatio } from '../../laws/ratio-laws.js';
import type { Chart, Interval, Series } from '../../plots/chart.js';
import { math } from '../../plots/text.js';
import { LAW_PENS } from '../../plots/theme.js';
import { nearestStop, type Slider } from '../state/slider.js';
import type { Visit } from '../state/trail.js';
import { byId, counted } from './dom.js';
import { FAULTY, FigureCard } from './figure-card.js';

type Row = readonly [at: number, value: number, error: number, spectra: number, size: number];

const isUnfinished = ([, , , spectra, size]: Row): boolean => spectra < size;

const REFERENCES = [
  { label: 'COE', level: expectedRatio(1), ...LAW_PENS.goe },
  { label: 'Poisson', level: expectedRatio(0), ...LAW_PENS.poisson },
];
/** The frame always holds these values of ⟨r⟩, and so much room around the others. */
const HEIGHT = { from: 0.36, to: 0.56, room: 0.02 };
/** The factor of free room at each end of the logarithmic axis of M. */
const ROOM = 1.5;

function trendChart(rows: readonly Row[], { symbol, stops }: Slider, here?: number): Chart {
  const [x, y, errors] = [0, 1, 2].map((column) => rows.map((row) => row[column] || 0));
  const [low, high] = [Math.min(...stops, ...x), Math.max(...stops, ...x)];
  const isLog = symbol === 'M';
  const across: Interval = isLog ? [low / ROOM, high * ROOM] : [Math.min(0, 1.05 * low), 1.05 * high];
  const domain: Interval = [
    Math.min(HEIGHT.from, Math.min(...y) - HEIGHT.room),
    Math.max(HEIGHT.to, Math.max(...y) + HEIGHT.room),
  ];
  const present = rows.filter(([at]) => at === here);
  const series: Series[] = [
    ...REFERENCES.map(({ level, ...style }): Series => ({
      kind: 'line',
      x: across,
      y: [level, level],
      ...style,
    })),
    { kind: 'line', x, y, tone: 'blue', width: 1.2 },
    { kind: 'points', x, y, errors, tone: 'blue', width: 5.5 },
    {
      kind: 'points',
      x: present.map(([at]) => at),
      y: present.map(([, value]) => value),
      tone: present.some(isUnfinished) ? 'muted' : 'blue',
      width: 11,
    },
  ];
  return {
    x: { label: math(`*${symbol}*`), scale: isLog ? 'log' : 'linear', domain: across },
    y: { label: math('⟨*r*⟩'), domain },
    series,
    aspect: 0.84,
  };
}

export class TrendView {
  /** The stop of the slider that is nearest to each click. */
  readonly picks: Observable<number>;
  private readonly card = new FigureCard(byId('trend'), 'Level repulsion');
  private stops: readonly number[] = [];

  constructor(clear: () => void) {
    this.card.addTool('Clear', 'Clear the earlier points and curves', clear);
    this.picks = this.card.picks.pipe(
      map(({ x }) => {
        const { stops } = this;
        return stops[nearestStop(stops, x)];
      }),
    );
  }

  expire(): void {
    this.card.expire(FAULTY);
  }

  /** `here` is the place of the present settings, if they have one, and `system` their name. */
  show(visits: readonly Visit[], slider: Slider, system: string, here?: number): void {
    const { symbol } = slider;
    const rows = visits
      .flatMap(({ at, ratio, spectra, size }): Row[] =>
        ratio ? [[at, ratio.value, ratio.error, spectra, size]] : [],
      )
      .sort(([a], [b]) => a - b);
    const more =
      here === undefined
        ? `This ensemble's range of *${symbol}* is too wide to give a point.`
        : `Each *${symbol}* whose run ends adds a point.`;
    const [, , , spectra, size] = rows.find(isUnfinished) ?? [];
    const title = spectra && size ? `Grey: ${counted(spectra)} of ${counted(size)} spectra` : 'Finished runs';
    const columns = [symbol, 'meanRatio', 'error', 'spectra', 'ensemble'].map((name) => ({
      name,
      type: 'float' as const,
    }));
    this.stops = slider.stops;
    this.card.show(
      {
        figure: { panels: [{ ...trendChart(rows, slider, here), title }], width: 440 },
        caption: math(`The more the levels repel, the higher ⟨*r*⟩ is. ${more}`),
        csv: csvText({ columns, length: rows.length, rows: () => rows.map((row) => [...row]) }),
      },
      `mean-ratio-against-${symbol}-${system}`,
    );
  }
}
