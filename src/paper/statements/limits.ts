/** What the paper says of the limits of small h. */
import { survivingRange } from '../../flooding/flooding.js';
import type { Law } from '../../laws/law.js';
import { presets } from '../../quantum/presets.js';
import { predictionAt, type Prediction, type Results } from '../results.js';
import { fixed, listed } from '../wording.js';
import { distanceTo } from './spacings.js';
import { isFalling, type Statement } from './statement.js';

const FIGURE_5 = [presets.fig5a, presets.fig5b, presets.fig5c, presets.fig5d];

/** The KS distance between two laws, on a grid of 1/256 up to s = 8. */
const gapBetween = (a: Law, b: Law): number =>
  Math.max(
    ...Array.from({ length: 2048 }, (_, i) =>
      Math.abs(a.cumulative((i + 1) / 256) - b.cumulative((i + 1) / 256)),
    ),
  );

/** The share of the tori that the paper says survive in Figure 5. */
const FRACTION = 0.58;

function fractionStatement(systems: readonly Prediction[]): Statement {
  const counts = systems.map(({ flooding, tunneling }) => {
    const [fewest, most] = survivingRange(flooding, tunneling);
    const range = fewest === most ? '' : ` (${fewest} to ${most})`;
    return `${flooding.surviving}${range} of ${flooding.tori}`;
  });
  const floodings = systems.map(({ flooding }) => flooding);
  return {
    source: 'Fig. 5',
    claim: `The four systems have *ρ*_{r}^{f} ≈ ${FRACTION} *ρ*_{r}^{sc}.`,
    criterion:
      `Tori survive whole, so their number is one of the two whole numbers next to ${FRACTION} *m*_{max}. ` +
      'The brackets show what the uncertainty of the rates allows.',
    computed: `${counts.join(', ')} tori, against ${floodings.map(({ tori }) => fixed(FRACTION * tori, 1)).join(', ')}`,
    holds: floodings.every(({ surviving, tori }) => Math.abs(surviving - FRACTION * tori) < 1),
  };
}

export function limitStatements({ figure5 }: Results): Statement[] {
  const oneCell = FIGURE_5.map(({ M, N }) => predictionAt({ M: 1, N: Math.ceil(N / M) }));
  const toBerryRobnik = oneCell.map(({ laws }) => gapBetween(laws.flooding, laws.berryRobnik));
  const coupled = FIGURE_5.map(({ M, N }) => predictionAt({ M, N }));
  const repelled = coupled.map(
    ({ laws }) => laws.floodingTunneling.cumulative(0.1) / laws.flooding.cumulative(0.1),
  );
  const toFlooding = figure5.map(distanceTo('flooding'));
  return [
    {
      source: 'Sec. III E (ii)',
      claim: 'As *h* → 0 at fixed *M*, flooding vanishes and the Berry-Robnik distribution remains.',
      criterion: `At *M* = 1 and *N* = ${oneCell.map(({ flooding }) => flooding.N).join(', ')}, *P*_{fi} ends nearer to it than it begins.`,
      computed: `KS distances ${listed(toBerryRobnik)}`,
      holds: toBerryRobnik[toBerryRobnik.length - 1] < toBerryRobnik[0],
    },
    fractionStatement(coupled),
    {
      source: 'Fig. 5',
      claim: 'The tunneling corrections at small spacings vanish: *P*_{fti} tends to *P*_{fi}.',
      criterion: 'The ratio of their weights below *s* = 0.1 comes nearer to 1 from size to size.',
      computed: listed(repelled, 2),
      holds: isFalling(repelled.map((ratio) => Math.abs(ratio - 1))),
    },
    {
      source: 'Fig. 5',
      claim: 'The data tend to *P*_{fi}.',
      criterion: 'The KS distance is smaller at the last size than at the first.',
      computed: listed(toFlooding),
      holds: toFlooding[toFlooding.length - 1].value < toFlooding[0].value,
    },
  ];
}
