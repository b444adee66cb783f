import { harperMap, kickStrength } from '../cosine-maps.js';
import type { BuiltInFamily } from './family.js';
import { standardFamily } from './standard.js';

export const harperFamily = {
  ...standardFamily,
  name: 'harper',
  title: 'the kicked Harper map',
  parameters: {
    ...standardFamily.parameters,
    kickP: {
      codec: kickStrength,
      default: 'K',
      description: "strength L of the Harper map's cos p",
      label: 'Strength *L*',
      symbol: 'L',
    },
  },
  make: ({ kick, kickP }) => harperMap(kick as number, kickP),
  warnings: () => [],
} as const satisfies BuiltInFamily;
