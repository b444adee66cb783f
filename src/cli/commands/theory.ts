import { integerIn, numberIn, optional, spelled } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import {
  familyPlanck,
  floodingOf,
  roomFor,
  sizeForFraction,
  type Flooding,
} from '../../flooding/flooding.js';
import { quantizingTori, SMALLEST_PLANCK, tunnelingRates, type Tunneling } from '../../flooding/tunneling.js';
import { commonFactorWarnings, floodingWarnings, seaWarnings } from '../../flooding/validity.js';
import { driftOf, type Drift } from '../../maps/islands/drift.js';
import type { Island } from '../../maps/islands/island.js';
import { islandOf } from '../../maps/islands/paper-island.js';
import { goldenPlanck } from '../../quantum/convergents.js';
import { defineCommand, jsonOption, option, type Command, type ValuesOf } from '../command.js';
import { mapOptions, sizeOf, sizeOptions } from '../options/system.js';
import { planckOption, theoryJson } from '../options/theory.js';
import { print, printJson, warn } from '../output.js';

const LARGEST_FAMILY = Math.floor(1 / SMALLEST_PLANCK) - 1;

const options = {
  ...sizeOptions,
  s1: mapOptions.s1,
  s2: mapOptions.s2,
  r: mapOptions.r,
  epsilon: mapOptions.epsilon,
  h: planckOption("M/N, and with a preset or --d the paper's 1/(d + σ)"),
  d: option(
    '--d <family>',
    'h = 1/(d + σ): with -M it gives N, and --fraction searches its convergents M/N',
    optional(spelled(integerIn(1, LARGEST_FAMILY))),
  ),
  fraction: option(
    '--fraction <share>',
    'with --d: take the smallest size whose share of surviving tori is nearest this',
    optional(spelled(numberIn(0, 1))),
  ),
  json: jsonOption,
};

/** Where to take the rates, and the system to apply them to. */
interface Plan {
  readonly h: number;
  readonly statesPerCell: number;
  readonly apply: (tunneling: Tunneling) => Flooding;
}

function searchPlan(values: ValuesOf<typeof options>): Plan {
  const { d, fraction } = values;
  if (d === undefined) throw inputError('d', 'is missing: --fraction searches the family that it names');
  if (fraction === undefined)
    throw inputError('fraction', 'is missing: give the share that --d searches for, or give -M');
  const stray = (['M', 'N', 'preset', 'h'] as const).find((key) => values[key] !== undefined);
  if (stray !== undefined) throw inputError(stray, 'is what --d and --fraction find: leave it out, or those');
  return {
    h: goldenPlanck(d),
    statesPerCell: d + 1,
    apply: (tunneling) => orThrow(sizeForFraction(tunneling, fraction)),
  };
}

function sizePlan(values: ValuesOf<typeof options>): Plan {
  const size = sizeOf(values);
  const h = values.h ?? ((values.preset ?? values.d) === undefined ? size.M / size.N : familyPlanck(size));
  if (h < SMALLEST_PLANCK) {
    const most = size.M / SMALLEST_PLANCK;
    throw inputError(
      'N',
      `gives h = ${h.toPrecision(3)}, below the limit of ${SMALLEST_PLANCK}: give at most ${most}`,
    );
  }
  return { h, statesPerCell: size.N / size.M, apply: (tunneling) => orThrow(floodingOf(tunneling, size)) };
}

const digits = (value: number, count = 4): string => String(Number(value.toPrecision(count)));

function torusTable({ rates, couplings, floodsAt, survives }: Flooding): string[] {
  const rows = rates.map((rate, m) => [
    String(m),
    ...[rate, couplings[m], floodsAt[m]].map((value) => value.toExponential(2)),
    survives[m] ? 'survives' : 'flooded',
  ]);
  return [['m', 'rate γ', 'coupling v', 'floods at M', ''], ...rows].map(([m, ...cells]) =>
    `${m.padEnd(4)}${cells.map((cell) => cell.padEnd(13)).join('')}`.trimEnd(),
  );
}

function report(island: Island, drift: Drift, flooding: Flooding): string[] {
  const { M, N, h, tori, surviving, heisenbergTime } = flooding;
  const shape = Object.entries(island.parameters).map(([name, value]) => `${name} = ${value}`);
  const family = familyPlanck(flooding);
  const hint = h === M / N && family !== h ? ` (the paper takes them at --h ${digits(family, 7)})` : '';
  const facts = [
    ['system', `M = ${M}, N = ${N}, ${shape.join(', ')}`],
    ['island area', digits(island.area, 3)],
    ['drift of the island', `${drift.island.toFixed(3)} cells a kick`],
    [
      'drift of the sea',
      `${drift.sea.toFixed(3)} ± ${drift.seaError.toFixed(3)} (sum rule ${drift.sumRule.toFixed(3)})`,
    ],
    ['rates taken at', `h = ${digits(h, 7)}${hint}`],
    ['Heisenberg time', String(heisenbergTime)],
    [
      'a torus survives if',
      `γ < ${digits(1 / heisenbergTime)}, or v < ${digits(flooding.couplingThreshold)}`,
    ],
    ['surviving tori', `${surviving} of ${tori}`],
    [
      'regular density',
      `${digits(flooding.regularDensity)} (semiclassical ${digits(flooding.semiclassicalDensity)})`,
    ],
  ];
  return [
    ...facts.map(([name, value]) => `${name.padEnd(21)}${value}`),
    ...(tori === 0 ? [] : ['', ...torusTable(flooding)]),
  ];
}

export const command: Command = defineCommand({
  summary: "Compute the island's area, its tunneling rates, and which of its tori survive flooding",
  options,
  examples: [
    'theory --preset fig3b',
    'theory -M 21 -N 265 --h 0.07925 --json',
    'theory -M 5 -N 108 --r 0.3',
    'theory --d 21 --fraction 0.58',
  ],
  run(values) {
    const { s1, s2, r, epsilon, d, fraction } = values;
    const isSearch = fraction !== undefined || (d !== undefined && (values.M ?? values.preset) === undefined);
    const plan = isSearch ? searchPlan(values) : sizePlan(values);
    const island = orThrow(islandOf({ s1, s2, r, epsilon }));
    orThrow(roomFor(quantizingTori(island.area, plan.h), plan.h, plan.statesPerCell));
    const tunneling = orThrow(tunnelingRates(island, plan.h));
    const flooding = plan.apply(tunneling);
    const drift = driftOf(island);
    const warnings = [
      ...seaWarnings(island.parameters.s1),
      ...commonFactorWarnings(flooding),
      ...tunneling.warnings,
      ...floodingWarnings(flooding),
    ];
    warnings.forEach(warn);
    return values.json
      ? printJson({ ...theoryJson(island, flooding), drift, warnings })
      : print(`${report(island, drift, flooding).join('\n')}\n`);
  },
});
