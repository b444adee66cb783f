/** A verdict in words. */
import { diagnostic, type Diagnostic } from '../../base/diagnostics.js';
import { countOf } from '../../base/numbers.js';
import type { Law } from '../../laws/law.js';
import {
  FAMILIES,
  FAMILY_NAMES,
  FIXED_LAWS,
  type FamilyName,
  type FixedLawName,
  type Member,
} from '../../laws/table.js';
import { matrixClass } from '../../laws/universality.js';
import type { Histogram } from '../histogram.js';
import { PATTERNS } from './patterns.js';
import { describeRatio } from './ratio-check.js';
import type { Verdict, VerdictJson } from './verdict.js';

const isFamily = (name: string): name is FamilyName => name in FAMILIES;

/** The law that a key of the verdict stands for. */
export function lawNamed(verdict: VerdictJson, name: string): Law {
  if (!isFamily(name)) return FIXED_LAWS[name as FixedLawName];
  const { value, ensemble }: Member = verdict[name];
  return FAMILIES[name].law(value, ensemble);
}

/** "Wigner (GOE)", "Brody with q = 0.512" */
export function describeLaw(verdict: VerdictJson, name: string): string {
  if (isFamily(name)) return FAMILIES[name].describe(verdict[name]);
  return name === 'wigner' ? 'Wigner (GOE)' : lawNamed(verdict, name).label;
}

/** The whole verdict in a phrase: that no law fits, or the best law with those that fit as well. */
export function describeVerdict(verdict: VerdictJson): string {
  const { adequate, seen, best, alternatives } = verdict;
  if (!adequate) return `no law fits${seen ? `: ${PATTERNS[seen].text}` : ''}`;
  return [best, ...alternatives].map((name) => describeLaw(verdict, name)).join(', or ');
}

const fitOrFits = (names: readonly string[]): string => (names.join() === 'missing' ? 'fits' : 'fit');

/** The fits that the verdict names and that point to a flaw of the levels. */
export const causesOf = ({ best, alternatives }: VerdictJson): Verdict['alternatives'] =>
  [best, ...alternatives].filter((name) => isFamily(name) && FAMILIES[name].cause) as Verdict['alternatives'];

const ksOf = (verdict: VerdictJson): string => verdict[verdict.best as FixedLawName].ks.toFixed(4);

/** What stands after "No law fits". */
export const describeMisfit = ({ seen }: VerdictJson): string =>
  seen ? PATTERNS[seen].text : 'the spacings differ from every law by far more than chance';

/** The best law, with every doubt about it. `allows` leads in the other laws that the KS distance leaves. */
export function describeBest(verdict: VerdictJson, allows: string): string {
  const { adequate, best, alternatives, compatible } = verdict;
  const name = describeLaw(verdict, best);
  if (!adequate) return `none; the nearest is ${name}, at a KS distance of ${ksOf(verdict)}`;
  if (!verdict.ratio.agrees) return `${name} by P(s) alone: ${describeRatio(verdict.ratio)}`;
  const guesses = causesOf(verdict).map((cause) => FAMILIES[cause].cause?.guess);
  if (guesses.length > 0) {
    const others = alternatives.map((other) => describeLaw(verdict, other)).join(' and ');
    return `${name}${others && `, but ${others} ${fitOrFits(alternatives)} as well`}: perhaps ${guesses.join(', or ')}`;
  }
  if (compatible.length === 0) return `${name}, though the spacings differ from it by more than chance`;
  const rivals = compatible.filter((other) => other !== best).map((other) => lawNamed(verdict, other).label);
  return rivals.length > 0 ? `${name}, ${allows} ${rivals.join(', ')}` : name;
}

/** The fits worth a line, each as its label and its figures. Those of a flaw show only where they are named. */
export function describeFits(verdict: VerdictJson): [label: string, text: string][] {
  const named: readonly string[] = causesOf(verdict);
  return FAMILY_NAMES.filter((name) => !FAMILIES[name].cause || named.includes(name)).map((name) => {
    const { label, symbol } = FAMILIES[name];
    const { value, interval, ensemble }: Member = verdict[name];
    const { confidence, ks } = verdict[name];
    return [
      label,
      `${symbol} = ${value.toFixed(4)}${ensemble ? ` for the ${matrixClass(ensemble).label}` : ''}, ` +
        `${Number((100 * confidence).toPrecision(7))}% interval ${interval.map((end) => end.toFixed(4)).join(' to ')}, ` +
        `KS distance ${ks.toFixed(4)}`,
    ];
  });
}

export const describeDistances = (verdict: VerdictJson): string =>
  Object.entries(FIXED_LAWS)
    .map(([name, { label }]) => `${label} ${verdict[name as FixedLawName].ks.toFixed(4)}`)
    .join(', ');

/** With fewer spacings, the error of ⟨r⟩ is a third or more of the distance from the GOE's to the GUE's. */
const ENOUGH_SPACINGS = 100;

function causeWarning(verdict: VerdictJson, name: Verdict['alternatives'][number]): Diagnostic[] {
  const { cause, describe } = FAMILIES[name];
  const alike = verdict[name].alike.map((other) =>
    describe({ ...other, interval: [other.value, other.value] }),
  );
  const message =
    `${cause?.name}, perhaps: ${describe(verdict[name])} ${fitOrFits([name])} ` +
    `${name === verdict.best ? 'better than any other law' : `as well as ${describeLaw(verdict, verdict.best)}`}` +
    `${alike.length > 0 ? `, and so would ${alike.join(' or ')}` : ''}. ${cause?.check}`;
  return cause ? [diagnostic(cause.code, message, { value: verdict[name].value })] : [];
}

export function verdictWarnings(verdict: VerdictJson, { total, parameters }: Histogram): Diagnostic[] {
  const { adequate, ratio } = verdict;
  const best = describeLaw(verdict, verdict.best);
  // The known symmetries of a map have warnings of their own. For another one, a tie with regular levels is no evidence.
  const causes = adequate
    ? causesOf(verdict).filter((name) => parameters === undefined || name === verdict.best)
    : [];
  return [
    !adequate &&
      diagnostic(
        'no-law-fits',
        `No law fits: ${describeMisfit(verdict)}. The nearest is ${best}, at a KS distance of ${ksOf(verdict)}, and the fitted parameters mean nothing.`,
        { ks: verdict[verdict.best as FixedLawName].ks },
      ),
    ...causes.flatMap((name) => causeWarning(verdict, name)),
    adequate &&
      !ratio.agrees &&
      diagnostic(
        'ratio-contradicts',
        `The mean ratio contradicts the best law: P(s) fits ${best}, but ${describeRatio(ratio)}. The spacings are correlated otherwise, or unfolding has changed them.`,
        { meanRatio: ratio.value, least: ratio.expected[0], most: ratio.expected[1] },
      ),
    total < ENOUGH_SPACINGS &&
      diagnostic(
        'few-levels',
        `Too few levels: ${countOf(total, 'spacing')} cannot tell the laws apart with any confidence, which takes ${ENOUGH_SPACINGS} or more.`,
        { spacings: total },
      ),
  ].filter((one) => one !== false);
}

/** The verdict in a few lines of text. */
export const verdictLines = (verdict: VerdictJson): string[] => [
  ...(verdict.adequate ? [] : [`No law fits: ${describeMisfit(verdict)}`]),
  `KS distances: ${describeDistances(verdict)}`,
  ...describeFits(verdict).map(([label, text]) => `${label} fit: ${text}`),
  `Best law: ${describeBest(verdict, 'though the KS distance also allows')}`,
];
