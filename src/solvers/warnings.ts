import { gcd } from '../numerics/integers.js';
import type { MethodChoice } from './job.js';
import type { Spectrum } from './spectrum.js';

/** What a user should know about a spectrum before trusting its statistics. */
export function warningsAbout(
  { blocks, method, parameters: { M, N } }: Spectrum,
  asked: MethodChoice = 'auto',
): string[] {
  const warnings: string[] = [];
  const factor = gcd(M, N);
  if (blocks > 1) {
    const cure = factor > 1 ? ` M and N share the factor ${factor}; take a coprime pair.` : '';
    warnings.push(
      `U commutes with a shift and splits into ${blocks} blocks. The spectrum is their superposition, ` +
        `to which the paper's laws do not apply.${cure}`,
    );
  } else if (factor > 1) {
    warnings.push(
      `M and N share the factor ${factor}, so the spectrum repeats itself around the circle, and the paper's ` +
        'laws do not apply. Take a coprime pair.',
    );
  }
  if (asked !== 'auto' && method !== asked)
    warnings.push(`${asked} failed the certificate, and ${method} was used instead.`);
  return warnings;
}
