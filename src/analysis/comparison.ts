/** A histogram beside the theory of its system. */
import type { DiagnosticCode } from '../base/diagnostic-codes.js';
import { diagnostic, diagnosticsOf, warned, type Diagnostic } from '../base/diagnostics.js';
import { lazy } from '../base/lazy.js';
import type { Theory } from '../flooding/prediction.js';
import { wigner } from '../laws/classic-laws.js';
import type { Law } from '../laws/law.js';
import { FIXED_LAWS } from '../laws/table.js';
import { ksDistance } from '../statistics/fits/ks-distance.js';
import { describeRatio, ratioCheck } from '../statistics/fits/ratio-check.js';
import { adequateDistance } from '../statistics/fits/verdict.js';
import type { Histogram } from '../statistics/histogram.js';

/** A histogram, and the laws that it is to be compared with. */
export interface ComparedHistogram extends Histogram {
  /** It also warns where the spectra are not all of its system, and where they contradict it. */
  readonly theory: Theory;
  /** The KS distance to each of the theory's laws, by its name. */
  readonly ks: () => Readonly<Record<string, number>>;
}

const MIXED = diagnostic(
  'mixed-ensemble',
  'The laws are those of the first map, but other spectra differ from it in their size, their map, or a parameter that shapes the island, such as an s1 outside [5, 20].',
);

/** With any of these, the data are not expected to follow the theory, or are no fair sample. */
const EXCUSES: readonly DiagnosticCode[] = [
  'parity',
  'time-reversal',
  'localization',
  'large-island',
  'partial-ensemble',
];

function contradictions(histogram: Histogram, theory: Theory): Diagnostic[] {
  const { flooding, laws } = theory;
  const isExcused = [histogram, theory].flatMap(diagnosticsOf).some(({ code }) => EXCUSES.includes(code));
  if (flooding === undefined || histogram.total === 0 || isExcused) return [];
  const law = flooding.surviving === 0 ? wigner : laws[laws.length - 1];
  const ks = ksDistance(histogram, law);
  const ratio = ratioCheck(histogram, law, ks);
  const fits = ks <= adequateDistance(histogram);
  if (fits && ratio.agrees) return [];
  const message =
    `The data contradict the theory, which predicts ${law === wigner ? "Wigner's law" : `the ${law.label} law`}: ` +
    (fits
      ? `P(s) agrees, but ${describeRatio(ratio)}.`
      : `P(s) is a KS distance of ${ks.toFixed(3)} from it${ratio.agrees ? '' : `, and ${describeRatio(ratio)}`}.`);
  return [diagnostic('theory-contradicted', message, { ks, meanRatio: ratio.value })];
}

/** The theory, with the doubts that only the data can raise. */
export function theoryBeside(histogram: Histogram, theory: Theory): Theory {
  if (theory.island === undefined) return theory;
  const doubts = histogram.mixed ? [MIXED] : contradictions(histogram, theory);
  return doubts.length === 0 ? theory : { ...theory, ...warned([...diagnosticsOf(theory), ...doubts]) };
}

/** The distances, and the doubts that rest on them, are worked out when they are asked for. */
export function compareWith(histogram: Histogram, theory: Theory): ComparedHistogram {
  const judged = lazy(() => theoryBeside(histogram, theory));
  return {
    ...histogram,
    get theory() {
      return judged();
    },
    ks: () => Object.fromEntries(theory.laws.map((law) => [law.name, ksDistance(histogram, law)])),
  };
}

/** The law of this name, among the theory's and the fixed ones, or a warning that the system has none. */
export function lawNamedIn({ laws }: Theory, name?: string): { law?: Law; diagnostics: Diagnostic[] } {
  const law = [...laws, ...Object.values(FIXED_LAWS)].find((some) => some.name === name);
  const isLacking = name !== undefined && law === undefined;
  return {
    law,
    diagnostics: isLacking
      ? [diagnostic('omitted', `This system has no law ${name}, so the residual is left out.`)]
      : [],
  };
}

export const withoutResidual = <A extends object>(statistics: A, isLeftOut: boolean): A =>
  Object.fromEntries(Object.entries(statistics).filter(([name]) => !isLeftOut || name !== 'residual')) as A;
