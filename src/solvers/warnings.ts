import { diagnostic, warned, type Diagnostic } from '../base/diagnostics.js';
import { gcd } from '../numerics/integers.js';
import { symmetryWarnings } from '../quantum/bloch-phases.js';
import type { MethodChoice } from './job.js';
import type { Spectrum } from './spectrum.js';

/** What a user should know about a spectrum before trusting its statistics. */
function warningsAbout({ blocks, method, parameters }: Spectrum, asked: MethodChoice): Diagnostic[] {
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
  return warnings;
}

/** Gives a spectrum its warnings. */
export const attachingWarnings =
  (asked: MethodChoice) =>
  (spectrum: Spectrum): Spectrum => {
    const { kind, parameters, phases, method, blocks, seed, certificate } = spectrum;
    const { warnings, diagnostics } = warned(warningsAbout(spectrum, asked));
    return { kind, parameters, phases, method, blocks, seed, certificate, warnings, diagnostics };
  };
