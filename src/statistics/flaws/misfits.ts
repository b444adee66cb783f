/** Where an unfolding falls short: gaps, a mean spacing that drifts, and fluctuations that its fit absorbs. */
import { diagnostic, type Diagnostic } from '../../base/diagnostics.js';
import { mention } from '../../base/mentions.js';
import { countOf, rounded } from '../../base/numbers.js';
import { differencesOf, meanOf } from '../../numerics/samples.js';
import { FALSE_ALARM, gapsOf } from '../unfolding/gaps.js';
import type { Unfolded } from '../unfolding/line.js';
import {
  found,
  isBeyondChance,
  isCommon,
  type Finding,
  type Findings,
  type Population,
  type Wording,
} from './finding.js';

const DRIFT = { parts: 8, leastPart: 8, deviations: 5 };

/** The local mean of the spacings that is furthest from 1, if even independent spacings would not reach it. */
function strayMean(spacings: Float64Array): number | undefined {
  const parts = Math.max(1, Math.min(DRIFT.parts, Math.floor(spacings.length / DRIFT.leastPart)));
  let jumps = 0;
  for (let n = 1; n < spacings.length; n++) jumps += (spacings[n] - spacings[n - 1]) ** 2;
  const deviation = Math.min(2, Math.sqrt(jumps / (2 * spacings.length)));
  const partsOf = (count: number): Float64Array[] =>
    Array.from({ length: count }, (_, p) =>
      spacings.subarray(
        Math.round((p * spacings.length) / count),
        Math.round(((p + 1) * spacings.length) / count),
      ),
    );
  const drifting = [...partsOf(parts), spacings]
    .map((part) => ({
      mean: meanOf(part),
      limit: 0.005 + (DRIFT.deviations * deviation) / Math.sqrt(part.length),
    }))
    .filter(({ mean, limit }) => Math.abs(mean - 1) > limit);
  return drifting.sort((a, b) => Math.abs(b.mean - 1) - Math.abs(a.mean - 1))[0]?.mean;
}

const LISTED_GAPS = 3;
/** Chance makes no gap this wide, however many spectra there are. */
const SURE_GAP = 30;

/**
 * A fit of p parameters to n levels removes the form factor below τ = p/2n, and so L² p/n of Poisson's Σ² = L,
 * but only (L p/n)²/2 of the GOE's Σ² ≈ 1. At these values of L p/n, the loss is at most a tenth.
 */
const REACH = { loose: 0.1, rigid: 0.3 };
/** The sum of 8 spacings has a variance of 8 for Poisson levels, and of 0.7 for the GOE. It is summed in whole steps. */
const RIGIDITY = { spacings: 8, variance: 1.2, leastSums: 25, steps: 1024 };

function fitOf({ spacings, parameters }: Unfolded): Finding {
  let [squares, sums] = [0, 0];
  for (let n = RIGIDITY.spacings; n <= spacings.length; n += RIGIDITY.spacings, sums++)
    squares += (RIGIDITY.spacings * (meanOf(spacings.subarray(n - RIGIDITY.spacings, n)) - 1)) ** 2;
  return found([parameters, spacings.length, Math.round(RIGIDITY.steps * Math.min(squares, 1e6)), sums]);
}

/** What cures a drift depends on the rule. */
const CURES = {
  circle: 'The phases are not uniform: check the period, or leave it out to unfold them as levels on a line.',
  auto: 'Trim the edges, or analyse the parts of the spectrum one by one.',
  given: `Levels are missing or spurious, or the staircase is wrong. Compare with ${mention('unfold', 'auto')}.`,
  fitted: `Compare with ${mention('unfold', 'auto')}.`,
};

export function driftIn({
  spacings,
  rule,
  parameters,
}: Pick<Unfolded, 'spacings' | 'rule' | 'parameters'>): Finding | undefined {
  const mean = strayMean(spacings);
  if (mean === undefined) return undefined;
  const cure = rule === 'circle' || rule === 'auto' ? rule : parameters === 0 ? 'given' : 'fitted';
  return found([], [Math.abs(mean - 1), mean, Object.keys(CURES).indexOf(cure)]);
}

/** `levels` are those that trimming kept. */
export function misfitsIn(unfolded: Unfolded, levels: Float64Array): Findings {
  const { spacings, rule } = unfolded;
  const gaps = unfolded.gaps ?? gapsOf(rule === 'circle' ? spacings : differencesOf(levels));
  const widest = gaps.toSorted((a, b) => b.width - a.width).slice(0, LISTED_GAPS);
  const places = widest.flatMap(({ index, width }) => [
    Math.min(width, Number.MAX_VALUE),
    levels[index],
    levels[(index + 1) % levels.length],
  ]);
  return {
    gaps:
      gaps.length > 0
        ? found([gaps.length, Math.max(0, levels.length - 1 - spacings.length)], places)
        : undefined,
    drift: driftIn(unfolded),
    fit: rule === 'circle' ? undefined : fitOf(unfolded),
  };
}

function gapWarning({ sums: [count, leftOut], example }: Finding, { areWhole }: Population): Diagnostic {
  const listed = Array.from({ length: example.length / 3 }, (_, i) => {
    const [width, from, to] = example.slice(3 * i);
    return `from ${from} to ${to} (${rounded(width)} mean spacings)`;
  });
  const fate =
    leftOut > 0
      ? `The unfolding leaves out ${countOf(leftOut, 'spacing')} there, and joins the rest, which disturbs long-range statistics.`
      : 'They are counted as spacings, and spoil long-range statistics.';
  return diagnostic(
    'gaps',
    `Gaps: ${countOf(count, 'spacing')} too wide for chance, ${listed.join(', ')}${count > listed.length ? ' and more' : ''}. ` +
      `${areWhole ? 'The' : 'Levels may be missing, or the'} spectrum has bands. ${fate}`,
    { count, widest: example[0] },
  );
}

export const misfitWarnings: Wording = ({ gaps, drift }, population) => [
  gaps &&
    (gaps.example[0] > SURE_GAP || isBeyondChance(gaps, population, FALSE_ALARM)) &&
    gapWarning(gaps, population),
  isCommon(drift, population) &&
    diagnostic(
      'poor-unfolding',
      `Poor unfolding: the mean spacing comes out as ${rounded(drift.example[1], 3)}, not 1, over a long stretch, so only ⟨r⟩ can be trusted. ` +
        (population.areMaps
          ? 'The phases do not fill the circle evenly, as in a nearly integrable map.'
          : Object.values(CURES)[drift.example[2]]),
      { mean: drift.example[1] },
    ),
];

/** The window length beyond which the unfolding takes a tenth or more off Σ². Undefined if it fitted nothing. */
export function reliableLength({ fit }: Findings): number | undefined {
  const [parameters = 0, spacings, squares, sums] = fit?.sums ?? [];
  if (parameters === 0) return undefined;
  const isRigid = sums >= RIGIDITY.leastSums && squares < RIGIDITY.steps * RIGIDITY.variance * sums;
  return rounded(((isRigid ? REACH.rigid : REACH.loose) * spacings) / parameters);
}

/** For a statistic whose windows are this long. */
export function longRangeWarnings(findings: Findings, longestWindow: number): Diagnostic[] {
  const [length = Infinity, [parameters, spacings] = []] = [reliableLength(findings), findings.fit?.sums];
  if (length >= longestWindow) return [];
  return [
    diagnostic(
      'long-range',
      `Long-range statistics: Σ² and Δ₃ are unreliable beyond L ≈ ${length}, and the form factor below ` +
        `τ ≈ ${rounded(1 / length)}, because the unfolding fits ${countOf(parameters, 'parameter')} to ` +
        `${spacings} spacings and takes long fluctuations with it. Give the staircase if it is known.`,
      { reliableLength: length },
    ),
  ];
}
