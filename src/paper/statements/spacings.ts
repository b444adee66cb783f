/** What the paper says of the spacing distributions. */
import type { Flooding } from '../../flooding/flooding.js';
import { wigner } from '../../laws/classic-laws.js';
import { scaledBesselI0 } from '../../numerics/functions/special.js';
import { ksDistance } from '../../statistics/fits/ks-distance.js';
import type { Estimate } from '../../numerics/estimate.js';
import { overAllSpacings } from '../integral.js';
import type { LawName, Panel, Results } from '../results.js';
import { fixed, listed, withError } from '../wording.js';
import { isFalling, isRising, NOT_CHECKED, valuesOf, type Statement } from './statement.js';

/** The largest KS distance that counts as agreement: a quarter of that between Berry-Robnik and Wigner. */
const AGREEMENT = 0.025;
const SMALL_SPACING = 0.1;

/** A KS distance is the miss of one cumulative share, whose standard error is at most 1/(2√n). */
export const distanceTo =
  (name: LawName) =>
  ({ linear, laws }: Panel): Estimate => ({
    value: ksDistance(linear, laws[name]),
    error: 0.5 / Math.sqrt(linear.total),
  });

/** The number of spacings below an edge of the logarithmic bins. */
const countBelow = ({ logarithmic: { edges, counts, underflow } }: Panel, s: number): number =>
  counts.reduce((sum, count, i) => (edges[i + 1] < s * (1 + 1e-9) ? sum + count : sum), underflow);

function transitionStatements({ quick, figure3 }: Results): Statement[] {
  const [toWigner, toBerryRobnik, toFlooding] = (['wigner', 'berryRobnik', 'flooding'] as const).map((name) =>
    figure3.map(distanceTo(name)),
  );
  const last = toWigner[toWigner.length - 1];
  return [
    {
      source: 'Fig. 3(a)',
      claim: 'At *M* = 1 the spacings roughly follow the Berry-Robnik distribution.',
      criterion: "They are nearer to it than to Wigner's, in KS distance.",
      computed: `${withError(toBerryRobnik[0])} against ${withError(toWigner[0])}`,
      holds: toBerryRobnik[0].value < toWigner[0].value,
    },
    {
      source: 'Fig. 3',
      claim: 'With growing *M* they pass from Berry-Robnik to Wigner statistics.',
      criterion: 'From size to size the KS distance to the first rises, and to the second falls.',
      computed: `${listed(toBerryRobnik)} and ${listed(toWigner)}`,
      holds: isRising(valuesOf(toBerryRobnik)) && isFalling(valuesOf(toWigner)),
    },
    {
      source: 'Fig. 3(d)',
      claim: "At *M* = 6765 they follow Wigner's distribution.",
      criterion: `KS distance below ${AGREEMENT}.`,
      ...(quick ? NOT_CHECKED : { computed: withError(last), holds: last.value < AGREEMENT }),
    },
    {
      source: 'Sec. III C',
      claim: '*P*_{fi} describes the data better than Berry-Robnik, even at *M* = 1.',
      criterion: 'Its KS distance is the smaller at each size.',
      computed: `${listed(toFlooding)} against ${listed(toBerryRobnik)}`,
      holds: toFlooding.every(({ value }, i) => value < toBerryRobnik[i].value),
    },
  ];
}

/** β of P(s) ∝ s^β, from the shares below 0.01 and below 0.1. */
const exponentOf = (below: (s: number) => number): number =>
  Math.log10(below(SMALL_SPACING) / below(SMALL_SPACING / 10)) - 1;

function tunnelingStatements({ figure3 }: Results): Statement[] {
  const distances = figure3.map(distanceTo('floodingTunneling'));
  const shares = figure3.map((panel) => {
    const [count, { total }] = [countBelow(panel, SMALL_SPACING), panel.linear];
    return { value: count / total, error: Math.sqrt(count) / total };
  });
  const [expected, withoutTunneling] = (['floodingTunneling', 'flooding'] as const).map((name) =>
    figure3.map(({ laws }) => laws[name].cumulative(SMALL_SPACING)),
  );
  const mixed = figure3.flatMap(({ flooding }, i) => (flooding.surviving > 0 ? [i] : []));
  const exponents = figure3.map((panel) => ({
    value: exponentOf((s) => countBelow(panel, s)),
    error: Math.LOG10E / Math.sqrt(countBelow(panel, SMALL_SPACING / 10)),
    predicted: exponentOf(panel.laws.floodingTunneling.cumulative),
  }));
  const isNear = (errors: number): boolean =>
    shares.every(
      ({ value, error }, i) => Math.abs(value - expected[i]) <= 0.2 * expected[i] + errors * error,
    );
  const isResolved = exponents.every(({ error }) => error < 0.1);
  return [
    {
      source: 'Sec. III C',
      claim:
        'At small spacings the data deviate from *P*_{fi}, because surviving regular levels repel chaotic ones.',
      criterion: `Wherever a torus survives, fewer spacings lie below ${SMALL_SPACING} than it predicts.`,
      computed: `shares ${listed(
        mixed.map((i) => shares[i]),
        4,
      )} against ${listed(
        mixed.map((i) => withoutTunneling[i]),
        4,
      )}`,
      holds: mixed.every((i) => shares[i].value < withoutTunneling[i]),
    },
    {
      source: 'Sec. III D',
      claim: '*P*_{fti} is in excellent agreement with the data.',
      criterion: `In its corrected form, its KS distance is below ${AGREEMENT}, and below that of Berry-Robnik, at each size.`,
      computed: listed(distances),
      holds: distances.every(
        ({ value }, i) => value < Math.min(AGREEMENT, distanceTo('berryRobnik')(figure3[i]).value),
      ),
    },
    {
      source: 'Sec. III D',
      claim: '*P*_{fti} describes the small spacings.',
      criterion: `The share below ${SMALL_SPACING} is within 20% of its prediction at each size. A miss by less than two standard errors is left open.`,
      computed: `${listed(shares, 4)} against ${listed(expected, 4)}`,
      holds: isNear(0) ? true : isNear(2) ? null : false,
    },
    {
      source: 'Fig. 3, insets',
      claim: '*P*_{fti} reproduces the power law of the level repulsion.',
      criterion:
        'The exponent, from the shares below 0.01 and 0.1, is within 0.1 and two standard errors of its prediction.',
      ...(isResolved
        ? {
            computed: `${listed(exponents, 2)} against ${listed(
              exponents.map(({ predicted }) => predicted),
              2,
            )}`,
            holds: exponents.every(
              ({ value, error, predicted }) => Math.abs(value - predicted) <= 0.1 + 2 * error,
            ),
          }
        : { computed: 'too few spacings below 0.01', holds: null }),
    },
  ];
}

/** The integral of the paper's final formula as it stands, with the semiclassical densities. */
function printedIntegral({ semiclassicalDensity: rho, couplings, survives }: Flooding): number {
  const c = 1 - rho;
  const surviving = couplings.filter((_, m) => survives[m]);
  const repulsion = (s: number): number =>
    surviving.reduce(
      (sum, v) => sum + scaledBesselI0((s / (4 * v)) ** 2) / Math.sqrt(1 - 2 * Math.PI * (c * v) ** 2),
      0,
    ) / surviving.length;
  const printed = (s: number): number =>
    wigner.density(s) * (1 - rho * s) + 2 * c * rho * Math.exp((-Math.PI / 4) * (c * s) ** 2) * repulsion(s);
  return overAllSpacings(printed);
}

function printedStatement({ figure3: [{ flooding, laws }] }: Results): Statement {
  const integral = printedIntegral(flooding);
  return {
    source: 'Sec. III D',
    claim: '*P*_{fti}, as printed, is a probability distribution.',
    criterion: 'Its integral at *M* = 1 is within 0.01 of 1.',
    computed: `${fixed(integral)}; the corrected form, which all figures use, gives ${fixed(laws.floodingTunneling.cumulative(Infinity))}`,
    holds: Math.abs(integral - 1) <= 0.01,
    misprint: {
      printed:
        '*P*_{fti}(*s*) = (π/2) *s* exp(−π*s*²/4) (1 − *ρs*) + 2*ρc* exp(−π*c*²*s*²/4) ⟨(*ṽ*_{m}/*v*_{m}) *X*(*s*/2*v*_{m})⟩, ' +
        'with *ρ* = *ρ*_{r}^{sc}, *c* = 1 − *ρ*, and the mean over the surviving tori',
      corrected:
        '*P*_{fti}(*s*) = (π/2) *c*³*s* exp(−π*c*²*s*²/4) max(1 − *ρs*, 0) + 2*ρc* exp(−π*c*²*s*²/4) ⟨(*ṽ*_{m}/*v*_{m}) *X*(*s*/2*ṽ*_{m})⟩, ' +
        'with *ρ* = *ρ*_{r}^{f}. So Wigner’s law is taken at the density *c*, the densities are the flooded ones, and *X* holds *ṽ*_{m}',
    },
  };
}

export const spacingStatements = (results: Results): Statement[] => [
  ...transitionStatements(results),
  ...tunnelingStatements(results),
  printedStatement(results),
];
