import { diagnostic } from '../../base/diagnostics.js';
import { kickStrength, standardMap } from '../cosine-maps.js';
import type { BuiltInFamily } from './family.js';

const CUT = diagnostic(
  'cut-map',
  'On more than one cell the standard map is cut at p = ±1/2, where it jumps by a cell. Take M = 1.',
);

export const standardFamily = {
  name: 'standard',
  title: 'the standard map',
  parameters: {
    // The default is strong enough to leave no visible island.
    kick: {
      codec: kickStrength,
      default: 10,
      description: 'strength K of the kick',
      label: 'Kicks *K*',
      symbol: 'K',
    },
  },
  make: ({ kick }) => standardMap(kick as number),
  spread: { from: 10, to: 10.5, most: 200 },
  stops: [0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10],
  M: 1,
  mirror: { q: 0, p: 0 },
  warnings: ({ M }) => (M > 1 ? [CUT] : []),
} as const satisfies BuiltInFamily;
