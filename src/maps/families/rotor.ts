/** The kicked rotor on a ring of N momenta. Its q is the momentum and its p the angle, and ħ = 2πM/N. */
import { diagnostic, type Diagnostic } from '../../base/diagnostics.js';
import { mention } from '../../base/mentions.js';
import { TWO_PI } from '../../numerics/complex.js';
import { foldedPhase, NO_TIME_REVERSAL, SAME_PHASE } from '../bloch-phase.js';
import { rotorMap } from '../cosine-maps.js';
import type { BuiltInFamily, QuantizedMap } from './family.js';
import { standardFamily } from './standard.js';

/** The quasi-momentum θ_p that lies furthest from a mirror of any of the M cells. */
const genericThetaP = (M: number): number => 1 / (4 * M);

/** ℓ = K²/4ħ² in momentum states, from the quasilinear diffusion. The true length is within a factor of 2 or so. */
const roughLength = ({ M, N, map }: QuantizedMap): number =>
  ((map.parameters.kick * N) / (TWO_PI * M)) ** 2 / 4;

/** A ring of fewer lengths than this cuts off the tails of its states. */
const LENGTHS_FOR_LOCALIZATION = 10;
/** Within this/b² of a/b, the free phases repeat after b momenta for a hundred periods. */
const RESONANCE_WIDTH = 0.01;
/** Resonances up to this order count even where the states are shorter. */
const LOW_ORDER = 8;

/** The fraction a/b close to ħ/2π, if its period b is shorter than a state. */
function resonanceNear(system: QuantizedMap): string | undefined {
  const { M, N } = system;
  const longest = Math.min(Math.max(LOW_ORDER, roughLength(system)), N / LENGTHS_FOR_LOCALIZATION);
  for (let b = 1; b <= longest; b++) {
    const a = Math.round((b * M) / N);
    if (a > 0 && Math.abs((b * M) / N - a) * b < RESONANCE_WIDTH) return `${a}/${b}`;
  }
  return undefined;
}

function warnings(system: QuantizedMap): Diagnostic[] {
  const { M, N, theta, thetaP } = system;
  const isLocalized = N >= LENGTHS_FOR_LOCALIZATION * roughLength(system);
  const resonance = resonanceNear(system);
  const [keepsMomenta, keepsAngles] = [M * thetaP, theta].map((phase) => foldedPhase(2 * phase) < SAME_PHASE);
  return [
    keepsMomenta &&
      (isLocalized || keepsAngles) &&
      diagnostic(
        'parity',
        'At this θ_p the rotor keeps its parity. A localized state has a partner at the opposite momentum, so ' +
          `the levels pair up, whatever θ is. Leave out ${mention('thetaP')}.`,
      ),
    resonance !== undefined &&
      diagnostic(
        'quantum-resonance',
        `ħ/2π is close to ${resonance}, a quantum resonance, where the states spread further than at a generic ħ. ` +
          `Take another ħ, such as ${mention('hbar', 1)}.`,
      ),
    !isLocalized &&
      diagnostic(
        'short-ring',
        `The ring of N momenta is shorter than ${LENGTHS_FOR_LOCALIZATION} localization lengths, each about ` +
          'K²/4ħ², so its size shows in the states and the levels. Take a larger N for the rotor on a line.',
      ),
    // Localized states do not feel θ.
    !isLocalized && !keepsMomenta && !keepsAngles && NO_TIME_REVERSAL,
  ].filter((one) => one !== false);
}

export const rotorFamily = {
  name: 'rotor',
  title: 'the kicked rotor',
  parameters: standardFamily.parameters,
  make: ({ kick }) => rotorMap(kick as number),
  spread: { from: 9, to: 10.5, most: 20 },
  stops: [2, 3, 5, 7, 9, 14, 20, 28, 40],
  hbar: 1,
  thetaP: genericThetaP,
  warnings,
} as const satisfies BuiltInFamily;
