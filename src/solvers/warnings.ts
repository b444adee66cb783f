import { diagnostic, warned, type Diagnostic } from '../base/diagnostics.js';
import { mention } from '../base/mentions.js';
import { gcd } from '../numerics/integers.js';
import { symmetryWarnings } from '../quantum/bloch-phases.js';
import type { MethodChoice } from './job.js';
import { accuracyOf, blurOf, hasFlatBand, MAX_BLUR } from './resolution.js';
import type { Spectrum } from './spectrum.js';

/** Ten times the largest error that `divide` of earlier releases was seen to leave in a flat band, in radians. */
const EARLIER_ERROR = 1e-6;

/** For a spectrum that was read: whether it has no `accuracy`, and may be one that `divide` got wrong. */
export function staleWarnings({ method, phases, accuracy }: Spectrum): Diagnostic[] {
  if (accuracy !== undefined || method !== 'divide' || !hasFlatBand(phases)) return [];
  if (blurOf(phases, EARLIER_ERROR) <= MAX_BLUR) return [];
  return [
    diagnostic(
      'stale-spectrum',
      'An earlier release solved this spectrum by divide, which could misplace the levels of such flat bands by ' +
        'several spacings. Solve it again, and if it is in a store, then into a new one.',
    ),
  ];
}

function resolutionWarnings(spectrum: Spectrum): Diagnostic[] {
  const { phases, method, accuracy = accuracyOf(method, phases.length) } = spectrum;
  if (blurOf(phases, accuracy) <= MAX_BLUR) return [];
  // With one digit, the members of an ensemble share a few warnings instead of having one each.
  const size = accuracy.toExponential(0);
  const isRounding = accuracy > 2 * accuracyOf(method, phases.length);
  const cure = isRounding
    ? 'The rounding of T/h and V/h sets that limit, and no method does better.'
    : method === 'dense'
      ? 'They are degenerate, or too close for double precision.'
      : `Give ${mention('method', 'dense')}, which is slower and more accurate, if N allows it.`;
  return [
    diagnostic(
      'unresolved-spacings',
      `The levels are accurate to ${size} radians, and many lie so close together that this does not resolve ` +
        `their spacings, so ⟨r⟩ may be off by more than ${MAX_BLUR}. ${cure}`,
      { accuracy: Number(size) },
    ),
  ];
}

/** What a user should know about a spectrum before trusting its statistics. */
function warningsAbout(spectrum: Spectrum, asked: MethodChoice): Diagnostic[] {
  const { blocks, method, parameters } = spectrum;
  const { M, N } = parameters;
  const warnings = symmetryWarnings(parameters);
  const factor = gcd(M, N);
  if (blocks > 1) {
    const cure = factor > 1 ? ` M and N share the factor ${factor}; take a coprime pair.` : '';
    warnings.push(
      diagnostic(
        'common-factor',
        `U commutes with a shift and splits into ${blocks} blocks. The spectrum is their superposition, ` +
          `to which the paper's laws do not apply.${cure}`,
      ),
    );
  } else if (factor > 1) {
    warnings.push(
      diagnostic(
        'common-factor',
        `M and N share the factor ${factor}, so the spectrum repeats itself around the circle, and the paper's ` +
          'laws do not apply. Take a coprime pair.',
      ),
    );
  }
  if (asked !== 'auto' && method !== asked)
    warnings.push(diagnostic('fallback', `${asked} failed the certificate, and ${method} was used instead.`));
  const stale = staleWarnings(spectrum);
  return warnings.concat(stale.length > 0 ? stale : resolutionWarnings(spectrum));
}

/** Gives a spectrum its warnings. */
export const attachingWarnings =
  (asked: MethodChoice) =>
  (spectrum: Spectrum): Spectrum => {
    const { kind, parameters, phases, method, blocks, seed, certificate, accuracy } = spectrum;
    const { warnings, diagnostics } = warned(warningsAbout(spectrum, asked));
    return { kind, parameters, phases, method, blocks, seed, certificate, accuracy, warnings, diagnostics };
  };
