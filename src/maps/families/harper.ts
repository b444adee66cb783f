import { diagnostic } from '../../base/diagnostics.js';
import { foldedPhase, SAME_PHASE } from '../bloch-phase.js';
import { harperMap, kickStrength } from '../cosine-maps.js';
import type { BuiltInFamily, QuantizedMap } from './family.js';
import { standardFamily } from './standard.js';

const MIRRORED = diagnostic(
  'mirrored-levels',
  'At an even N, and where q and p enter alike, the Harper spectrum is its own mirror image. Each spacing ' +
    'occurs twice, so the error bars can be too small by √2. Take an odd N and two different Bloch phases.',
);

const isSelfDual = ({ map: { parameters }, theta, thetaP }: QuantizedMap): boolean =>
  parameters.kick === parameters.kickP && Math.abs(foldedPhase(theta) - foldedPhase(thetaP)) < SAME_PHASE;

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
  warnings: (system) => (system.N % 2 === 0 || isSelfDual(system) ? [MIRRORED] : []),
} as const satisfies BuiltInFamily;
