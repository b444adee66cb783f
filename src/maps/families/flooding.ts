import {
  FLOODING,
  FLOODING_DEFAULTS,
  floodingMap,
  hasChaoticSea,
  slope,
  smoothing,
} from '../flooding-map.js';
import type { BuiltInFamily } from './family.js';

export const floodingFamily = {
  name: FLOODING,
  title: "the paper's map",
  parameters: {
    s1: {
      codec: slope,
      default: FLOODING_DEFAULTS.s1,
      description: "slope of T' in the chaotic sea",
      label: 'Slopes *s*_{1}',
    },
    s2: {
      codec: slope,
      default: FLOODING_DEFAULTS.s2,
      description: "minus the slope of T' on the island",
      label: 'Slope *s*_{2}',
    },
    r: {
      codec: slope,
      default: FLOODING_DEFAULTS.r,
      description: "minus the slope of V' in a cell",
      label: 'Slope *r*',
    },
    epsilon: {
      codec: smoothing,
      default: FLOODING_DEFAULTS.epsilon,
      description: 'width of the smoothing',
      label: 'Width *ε*',
      symbol: 'ε',
    },
  },
  make: floodingMap,
  spread: { from: 5, to: 20, most: 50 },
  alike: (a, b) =>
    (a.s1 === b.s1 || (hasChaoticSea(a.s1) && hasChaoticSea(b.s1))) &&
    a.s2 === b.s2 &&
    a.r === b.r &&
    a.epsilon === b.epsilon,
} as const satisfies BuiltInFamily;
