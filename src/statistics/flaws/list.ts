import type { DiagnosticCode } from '../../base/diagnostic-codes.js';
import type { Diagnostic } from '../../base/diagnostics.js';
import { degeneracyWarnings } from './degeneracies.js';
import { NO_FINDINGS, type Findings, type Population } from './finding.js';
import { roundingWarnings } from './grids.js';
import { misfitWarnings } from './misfits.js';
import { redundancyWarnings } from './redundancy.js';

const WORDINGS = [degeneracyWarnings, redundancyWarnings, roundingWarnings, misfitWarnings];

/** The codes that they give. A total words these anew from its findings. */
export const FLAW_CODES: readonly DiagnosticCode[] = [
  'zero-modes',
  'repeated-levels',
  'close-levels',
  'periodic-levels',
  'mirrored-levels',
  'evenly-spaced',
  'coarse-rounding',
  'gaps',
  'poor-unfolding',
];

export const flawWarnings = (findings: Findings, population: Population): Diagnostic[] =>
  findings === NO_FINDINGS
    ? []
    : WORDINGS.flatMap((word) => word(findings, population).flatMap((one) => one || []));
