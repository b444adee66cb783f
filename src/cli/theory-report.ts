/** The theory of one island, as the lines that `theory` prints. */
import { familyPlanck, survivingRange } from '../flooding/flooding.js';
import { areaErrorOf, isMeasured, toriRange } from '../flooding/island-warnings.js';
import type { IslandTheory } from '../flooding/prediction.js';
import type { Drift } from '../maps/islands/drift.js';
import { describePoint, linksOf, type Island } from '../maps/islands/island.js';

const digits = (value: number, count = 4): string => String(Number(value.toPrecision(count)));
/** Without the sign of a tiny negative number. */
const decimals = (value: number): string => (Number(value.toFixed(3)) + 0).toFixed(3);

const table = (rows: readonly (readonly string[])[], first: number, width: number): string[] =>
  rows.map((row) =>
    row
      .map((cell, i) => `${cell} `.padEnd(i === 0 ? first : width))
      .join('')
      .trimEnd(),
  );

function torusTable({ flooding, tunneling }: IslandTheory): string[] {
  const { rates, couplings, floodsAt, survives } = flooding;
  const rows = rates.map((rate, m) => [
    String(m),
    ...[rate, couplings[m], floodsAt[m]].map((value) => value.toExponential(2)),
    digits(tunneling.rateFactors[m], 2),
    tunneling.overlaps[m].toFixed(2),
    survives[m] ? 'survives' : 'flooded',
  ]);
  return table([['m', 'rate γ', 'coupling v', 'floods at M', 'γ to factor', 'overlap'], ...rows], 4, 13);
}

const islandTable = (islands: readonly Island[]): string[] =>
  table(
    [
      ['island at', 'area', 'period', 'drift'],
      ...islands.map((one) => [
        describePoint(one.centre),
        digits(one.area, 3),
        String(linksOf(one).length),
        digits(one.drift, 3),
      ]),
    ],
    21,
    10,
  );

function describeIsland(island: Island): string {
  const period = linksOf(island).length;
  const gain = isMeasured(island) ? island.acceleration : 0;
  return (
    `at ${describePoint(island.centre)}${period > 1 ? `, a chain of period ${period}` : ''}` +
    (gain === 0 ? '' : `, an accelerator mode that gains ${digits(gain, 3)} in p a kick`)
  );
}

export function theoryReport(theory: IslandTheory, drift: Drift): string[] {
  const { island, survey, tunneling, flooding, localization } = theory;
  const { M, N, h, tori, surviving, heisenbergTime } = flooding;
  const system = Object.entries({ M, N }).concat(Object.entries(island.parameters));
  const family = familyPlanck(flooding);
  const hint =
    h === M / N && digits(family, 7) !== digits(h, 7) && island.map === undefined
      ? ` (the paper takes them at --h ${digits(family, 7)})`
      : '';
  const [fewest, most] = survivingRange(flooding, tunneling);
  const doubt = fewest === most ? '' : ` (${fewest} to ${most}, within the factors below)`;
  const allowed = toriRange(island, h);
  const room = allowed[0] === allowed[1] ? '' : ` (room for ${allowed.join(' to ')} tori)`;
  const facts = [
    ['system', system.map(([name, value]) => `${name} = ${value}`).join(', ')],
    ['island', describeIsland(island)],
    ['island area', `${digits(island.area, 3)} ± ${digits(areaErrorOf(island), 1)}${room}`],
    ['drift of the island', `${decimals(drift.island)} cells a kick`],
    [
      'drift of the sea',
      `${decimals(drift.sea)} ± ${decimals(drift.seaError)} (sum rule ${decimals(drift.sumRule)})`,
    ],
    ['rates taken at', `h = ${digits(h, 7)}${hint}`],
    ['Heisenberg time', String(heisenbergTime)],
    [
      'a torus survives if',
      `γ < ${digits(1 / heisenbergTime)}, or v < ${digits(flooding.couplingThreshold)}`,
    ],
    ['surviving tori', `${surviving} of ${tori}${doubt}`],
    [
      'regular density',
      `${digits(flooding.regularDensity)} (semiclassical ${digits(flooding.semiclassicalDensity)})`,
    ],
    ...(localization === undefined
      ? []
      : [
          [
            'localization length',
            `${digits(localization.length, 2)} cells, set by the ${localization.carrier} (to a factor of 3)`,
          ],
        ]),
  ];
  return [
    ...table(facts, 21, 0),
    ...(tori === 0 ? [] : ['', ...torusTable(theory)]),
    ...(survey === undefined || survey.islands.length < 2 ? [] : ['', ...islandTable(survey.islands)]),
  ];
}
