/** What the paper says of the tori and of the eigenstates. */
import type { Flooding } from '../../flooding/flooding.js';
import { presets } from '../../quantum/presets.js';
import { predictionAt, type Results } from '../results.js';
import { fixed, listed } from '../wording.js';
import { isFalling, isRising, NOT_CHECKED, type Statement } from './statement.js';

const FIGURE_3 = [presets.fig3a, presets.fig3b, presets.fig3c, presets.fig3d];

function outermostStatement(ofFamily: Flooding): Statement {
  const { M, N } = ofFamily;
  const both = [ofFamily, predictionAt({ M, N }, M / N).flooding];
  const [atFamily, atOwn] = both.map(({ survives }) => survives.every((exists, m) => exists === (m !== 3)));
  const couplings = both.map(({ couplings, h }) => `${fixed(couplings[3])} at *h* = 1/${Number((1 / h).toFixed(3))}`);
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

export function stateStatements({ quick, figure3, averages }: Results): Statement[] {
  /** The weight on the innermost torus, over that of an even spread. */
  const fillingsOf = (states: 'weights' | 'strictWeights'): number[] =>
    averages.map((average, i) => (average[states][0] * figure3[i].ensemble.N) / figure3[i].ensemble.M);
  const [fillings, strictFillings] = [fillingsOf('weights'), fillingsOf('strictWeights')];
  const shares = averages.map(({ localized, examined }) => localized / examined);
  const densities = figure3.map(({ flooding }) => flooding.regularDensity);
  const last = fillings[fillings.length - 1];
  return [
    {
      source: 'Fig. 1(a)',
      claim: "At *M* = 1 the chaotic states leave the island's centre empty.",
      criterion: 'Their mean weight on the innermost torus is below 0.1 of an even spread.',
      computed: fixed(fillings[0]),
      holds: fillings[0] < 0.1,
    },
    {
      source: 'Fig. 1(b)',
      claim: 'At *M* = 6765 the chaotic states flood the whole island.',
      criterion:
        'That weight is above 0.5 of an even spread. With no torus left the paper counts every state as chaotic, ' +
        'so this must hold. The next three statements test the states themselves.',
      ...(quick ? NOT_CHECKED : { computed: fixed(last), holds: last > 0.5 }),
    },
    {
      source: 'Sec. I',
      claim: 'As the density of states grows, chaotic states penetrate into the island.',
      criterion:
        'That weight rises from size to size for the states that are not localized. A localized state lies more ' +
        'than half on the tori of one *m*.',
      computed: listed(strictFillings),
      holds: isRising(strictFillings),
    },
    {
      source: 'Sec. III B',
      claim: 'Regular eigenstates disappear as *M* grows.',
      criterion: 'The share of localized states falls from size to size.',
      computed: listed(shares),
      holds: isFalling(shares),
    },
    {
      source: 'Sec. III C',
      claim: 'The regular states that still exist have the density *ρ*_{r}^{f}.',
      criterion:
        'The share of localized states is within half a torus, *h*/2, of it. The paper notes that its step ' +
        'stands for a smooth transition.',
      computed: `${listed(shares)} against ${listed(densities)}`,
      holds: shares.every((share, i) => Math.abs(share - densities[i]) <= figure3[i].flooding.h / 2),
    },
  ];
}
