/** What every total knows of its spectra, whatever it measures on them: and so its warnings, and what they are worth. */
import type { DiagnosticCode } from '../../base/diagnostic-codes.js';
import { diagnostic, mergeDiagnostics, type Diagnostic } from '../../base/diagnostics.js';
import { rounded } from '../../base/numbers.js';
import { sharesTheory, type ParameterRecord } from '../../quantum/parameters.js';
import type { Counted } from '../counted.js';
import { addFindings, NO_FINDINGS, type Findings } from '../flaws/finding.js';
import { FLAW_CODES, flawWarnings } from '../flaws/list.js';
import { addScatter, disagreement, disagrees, NO_SCATTER, scatterOf, type Scatter } from './agreement.js';
import { copyEffect, copyWarning } from './copies.js';
import { addCoverage, coverageOf, isLopsided, LOPSIDED, type Coverage } from './coverage.js';
import {
  addKinships,
  designEffect,
  NO_KINSHIP,
  withKin,
  type DesignEffect,
  type Kinship,
} from './kinship.js';

/** @internal A monoid over plain data. */
export interface Census {
  readonly spectra: number;
  readonly levels: number;
  /** The spectra that floodspec solved whole. */
  readonly whole: number;
  /** Those of the member with the lowest index. */
  readonly parameters?: ParameterRecord;
  /** The spectra differ in their size, their kind of map or their island. */
  readonly mixed: boolean;
  readonly scatter: Scatter;
  readonly kinship: Kinship;
  readonly coverage?: Coverage;
  readonly findings: Findings;
  /** The warnings that came with the spectra, but for those that the census words anew. */
  readonly inherited: readonly Diagnostic[];
}

export const NO_CENSUS: Census = {
  ...{ spectra: 0, levels: 0, whole: 0, mixed: false },
  ...{ scatter: NO_SCATTER, kinship: NO_KINSHIP, findings: NO_FINDINGS, inherited: [] },
};

const OWN_CODES: readonly DiagnosticCode[] = [
  ...FLAW_CODES,
  'members-disagree',
  'related-members',
  'repeated-spectra',
  'partial-ensemble',
];

export const inheritedFrom = (diagnostics: readonly Diagnostic[]): readonly Diagnostic[] =>
  diagnostics.length === 0 ? diagnostics : diagnostics.filter(({ code }) => !OWN_CODES.includes(code));

const joinedCensus = (a: Census, b: Omit<Census, 'kinship'>, kinship: Kinship): Census => ({
  spectra: a.spectra + b.spectra,
  levels: a.levels + b.levels,
  whole: a.whole + b.whole,
  parameters:
    a.parameters === undefined || (b.parameters !== undefined && b.parameters.index < a.parameters.index)
      ? b.parameters
      : a.parameters,
  mixed: a.mixed || b.mixed || (a.spectra > 0 && b.spectra > 0 && !sharesTheory(a.parameters, b.parameters)),
  scatter: addScatter(a.scatter, b.scatter),
  kinship,
  coverage: addCoverage(a.coverage, b.coverage),
  findings: addFindings(a.findings, b.findings),
  inherited: mergeDiagnostics(a.inherited, b.inherited),
});

/** The census of both, and the factor by which the batches of each widen on the way. */
export function mergedCensus(a: Census, b: Census): { census: Census; factors: number[] } {
  const kinship = addKinships(a.kinship, b.kinship);
  return {
    census: joinedCensus(a, b, kinship),
    factors: [a, b].map((one) => kinship.width / one.kinship.width),
  };
}

export function censusWith(census: Census, more: readonly Counted[]): Census {
  const kinship = withKin(census.kinship, more);
  return more.reduce((sofar, member) => {
    const { levels, parameters, findings } = member;
    const one = {
      spectra: 1,
      levels,
      whole: Number(member.isWhole),
      parameters,
      mixed: false,
      scatter: scatterOf(member),
      coverage: coverageOf(parameters),
      findings,
      inherited: inheritedFrom(member.diagnostics),
    };
    return joinedCensus(sofar, one, kinship);
  }, census);
}

/** Members that are worth less than this share of their number are worth a warning, unless so many are left. */
const RELATED = { share: 1 / 4, plenty: 100 };

/** What follows from a census. */
export interface Assessment {
  readonly effect: DesignEffect;
  /** The number of independent spectra that would give the same error bars. */
  readonly effectiveSpectra: number;
  readonly diagnostics: readonly Diagnostic[];
}

export function assess(census: Census): Assessment {
  const { spectra, levels, kinship, coverage, inherited } = census;
  const areMaps = census.parameters !== undefined;
  const effect = designEffect(kinship, areMaps);
  const [effectiveSpectra, ofCopies] = [spectra / effect.whole, copyEffect(kinship.prints)];
  const own = flawWarnings(census.findings, { spectra, levels, areMaps, areWhole: census.whole === spectra });
  const isDivided = disagrees(census.scatter);
  if (isDivided) own.push(disagreement(inherited));
  if (coverage !== undefined && isLopsided(coverage)) own.push(LOPSIDED);
  if (ofCopies > 1) own.push(copyWarning(kinship.prints, spectra, areMaps));
  const isThin = effectiveSpectra < Math.min(RELATED.share * spectra, RELATED.plenty);
  if (isThin && !isDivided && effect.whole > 2 * ofCopies) {
    const cure = areMaps
      ? ' Wider ranges, or fewer Bloch phases and more maps, give more for the same work.'
      : '';
    const message =
      `Related members: these ${spectra} spectra resemble each other, and are worth about ` +
      `${Math.round(rounded(effectiveSpectra))} independent. The error bars and the fits allow for that.${cure}`;
    own.push(diagnostic('related-members', message, { spectra, effectiveSpectra }));
  }
  return { effect, effectiveSpectra, diagnostics: own.length === 0 ? inherited : [...inherited, ...own] };
}
