/** What the paper says of the tori and of the eigenstates. */
import type { Flooding } from '../../flooding/flooding.js';
import { presets } from '../../quantum/presets.js';
import { WEIGHED_CELLS } from '../census.js';
import { predictionAt, type Results } from '../results.js';
import { fixed, listed, withError } from '../wording.js';
import { isFalling, isRising, NOT_CHECKED, valuesOf, type Statement } from './statement.js';

const FIGURE_3 = [presets.fig3a, presets.fig3b, presets.fig3c, presets.fig3d];

function outermostStatement(ofFamily: Flooding): Statement {
  const { M, N } = ofFamily;
  const both = [ofFamily, predictionAt({ M, N }, M / N).flooding];
  const [atFamily, atOwn] = both.map(({ survives }) => survives.every((exists, m) => exists === (m !== 3)));
  const couplings = both.map(
    ({ couplings, h }) => `${fixed(couplings[3])} at *h* = 1/${Number((1 / h).toFixed(3))}`,
  );
  return {
    source: 'Sec. III C',
    claim: 'At *M* = 1 the outermost torus, *m* = 3, violates the existence criterion.',
    criterion:
      'It is the only one above the threshold. That depends on *h*: the figures take the rates at 1/(12 + σ), and ' +
      'this system has 1/13. It is left open if the two disagree.',
    computed: `*v*_{3} = ${couplings.join(' and ')}; the threshold is ${fixed(ofFamily.couplingThreshold)}`,
    holds: atFamily === atOwn ? atFamily : null,
  };
}

export function torusStatements(): Statement[] {
  const floodings = FIGURE_3.map(({ M, N }) => predictionAt({ M, N }).flooding);
  const { tori, couplings } = floodings[0];
  const surviving = floodings.map((flooding) => flooding.surviving);
  return [
    {
      source: 'Sec. III D',
      claim: 'An island holds *m*_{max} ≈ 4 quantizing tori at *h* ≈ 1/13.',
      criterion: 'Exactly 4.',
      computed: String(tori),
      holds: tori === 4,
    },
    {
      source: 'Sec. III B',
      claim: 'The couplings are ordered, *v*_{0} < *v*_{1} < …',
      criterion: 'At *M* = 1; they all grow as √*M*.',
      computed: listed(couplings, 4),
      holds: isRising(couplings),
    },
    outermostStatement(floodings[0]),
    {
      source: 'Fig. 4',
      claim: '*ρ*_{r}^{f} falls with *M*, until the island is flooded completely at *M* = 6765.',
      criterion: 'Fewer tori survive at each size, and none at the last.',
      computed: `${surviving.join(', ')} tori`,
      holds: isFalling(surviving) && surviving.at(-1) === 0,
    },
  ];
}

/** The step of the existence criterion stands for a smooth transition, taken to end at this factor on either side. */
const TRANSITION = 10;

function densityStatement({ figure3, censuses }: Results): Statement {
  const densityBelow = ({ M, N, rates, heisenbergTime }: Flooding, bound: number): number =>
    (rates.filter((rate) => rate * heisenbergTime < bound).length * M) / N;
  const shares = censuses.map(({ localized }) => localized);
  const ranges = figure3.map(({ flooding }) =>
    [1 / TRANSITION, TRANSITION].map((bound) => densityBelow(flooding, bound)),
  );
  const steps = figure3.map(({ flooding }) => flooding.regularDensity);
  return {
    source: 'Sec. III C',
    claim:
      'The regular states that still exist have the density *ρ*_{r}^{f}, whose steps stand for smooth transitions.',
    criterion:
      `The share of localized states lies between the densities of the tori with *γ*_{m} *N*_{c} below ${1 / TRANSITION} ` +
      `and below ${TRANSITION}, within two standard errors.`,
    computed:
      `${listed(shares)} against ${ranges.map(([low, high]) => `${fixed(low)} to ${fixed(high)}`).join(', ')}; ` +
      `the steps themselves give ${listed(steps)}`,
    holds: shares.every(
      ({ value, error }, i) => value + 2 * error >= ranges[i][0] && value - 2 * error <= ranges[i][1],
    ),
  };
}

export function stateStatements(results: Results): Statement[] {
  const { quick, censuses } = results;
  const [fillings, strictFillings, shares] = (['filling', 'strictFilling', 'localized'] as const).map(
    (name) => censuses.map((census) => census[name]),
  );
  const last = fillings[fillings.length - 1];
  return [
    {
      source: 'Fig. 1(a)',
      claim: "At *M* = 1 the chaotic states leave the island's centre empty.",
      criterion: 'Their mean weight on the innermost torus is below 0.1 of an even spread.',
      computed: withError(fillings[0]),
      holds: fillings[0].value < 0.1,
    },
    {
      source: 'Fig. 1(b)',
      claim: 'At *M* = 6765 the chaotic states flood the whole island.',
      criterion:
        'That weight is above 0.5 of an even spread. With no torus left the paper counts every state as chaotic, ' +
        'so this must hold. The next three statements test the states themselves.',
      ...(quick ? NOT_CHECKED : { computed: withError(last), holds: last.value > 0.5 }),
    },
    {
      source: 'Sec. I',
      claim: 'As the density of states grows, chaotic states penetrate into the island.',
      criterion:
        'That weight rises from size to size for the states that are not localized. A localized state lies more ' +
        'than half on the tori of one *m*.',
      computed: listed(strictFillings),
      holds: isRising(valuesOf(strictFillings)),
    },
    {
      source: 'Sec. III B',
      claim: 'Regular eigenstates disappear as *M* grows.',
      criterion:
        'The share of localized states, of all states, falls from size to size. ' +
        `Above *M* = ${WEIGHED_CELLS} the tori of ${WEIGHED_CELLS} cells stand for all, which blurs the border of one half.`,
      computed: listed(shares),
      holds: isFalling(valuesOf(shares)),
    },
    densityStatement(results),
  ];
}
