/** What is drawn of a wave packet at one time. */
import type { Chart, Line } from '../../../plots/chart.js';
import { closedCurves } from '../../../plots/phase-space.js';
import { math } from '../../../plots/text.js';
import type { Tone } from '../../../plots/theme.js';
import type { Flight, Frame } from '../../compute/packet.js';
import { ROW_ASPECT, type Picture } from '../../compute/picture.js';
import { inFields } from '../field-names.js';
import type { Moving } from '../figure/overlay.js';
import { LAYOUT } from '../map-form.js';

/** A torus has the same colour in the portrait and in the chart. */
const TONES: readonly Tone[] = ['blue', 'green', 'purple', 'orange', 'red', 'ink'];
const WEIGHT_RANGE = [1e-4, 1.5] as const;
/** On the logarithmic axis of time, the start stands here. */
const START = 0.5;

export const packetOverlay = ({ tori }: Flight, { husimi }: Frame): Moving[] => [
  husimi,
  ...tori.map(({ m, curve }, i) =>
    closedCurves([curve], 1, { label: math(`*m* = ${m}`), tone: TONES[i], width: 1.2 }),
  ),
];

/** The weights on the tori up to the last of these frames, or the packet's spread where there is no torus. */
export function packetPicture({ M, steps, tori, even, warnings }: Flight, frames: readonly Frame[]): Picture {
  const x = { label: 'kicks', scale: 'log', domain: [START, Math.max(10, steps)] } as const;
  const curve = (label: string, i: number, value: (frame: Frame) => number): Line => ({
    ...{ kind: 'line', label: math(label), tone: TONES[i] },
    x: frames.map(({ time }) => time || START),
    y: frames.map(value),
  });
  const level = (y: number): Line => ({
    kind: 'line',
    name: 'even spread',
    x: x.domain,
    y: [y, y],
    tone: 'muted',
    width: 1,
  });
  const evenSpread = 1 / Math.sqrt(12);
  const chart: Omit<Chart, 'x'> =
    tori.length > 0
      ? {
          y: { label: math('weight on torus *m*'), scale: 'log', domain: WEIGHT_RANGE },
          series: [
            level(even),
            ...tori.map(({ m }, i) =>
              curve(i === 0 ? `*m* = ${m}` : `${m}`, i, ({ torusWeights }) =>
                Math.max(torusWeights[m], Number.EPSILON),
              ),
            ),
          ],
        }
      : {
          y: { label: 'spread, over an even one', domain: [0, 1.3] },
          series: [
            level(1),
            curve('in *q*', 0, ({ spread }) => spread / M / evenSpread),
            curve('in *p*', 1, ({ momentumSpread }) => momentumSpread / evenSpread),
          ],
        };
  const caption = tori.length > 0 ? ['Grey is the weight of an even spread.', ...warnings] : warnings;
  return {
    figure: { panels: [{ ...chart, x, aspect: ROW_ASPECT }], width: 440 },
    caption: inFields(caption.join(' '), LAYOUT),
  };
}
