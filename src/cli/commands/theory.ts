import { integerIn, numberIn, optional, spelled } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { chosenIslandTask, type ChosenIsland } from '../../flooding/chosen-island.js';
import {
  familyPlanck,
  floodingOf,
  roomFor,
  sizeForFraction,
  type Flooding,
} from '../../flooding/flooding.js';
import { theoryFrom } from '../../flooding/prediction.js';
import { SMALLEST_PLANCK, toriOn, tunnelingTask, type Tunneling } from '../../flooding/tunneling.js';
import { symmetryWarnings } from '../../flooding/validity.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { driftOf } from '../../maps/islands/drift.js';
import { linksOf, type Island } from '../../maps/islands/island.js';
import { islandOf } from '../../maps/islands/paper-island.js';
import type { KickedMap } from '../../maps/kicked-map.js';
import type { PhasePoint } from '../../maps/orbit.js';
import { goldenPlanck } from '../../quantum/convergents.js';
import { defineCommand, jsonOption, option, type Command, type ValuesOf } from '../command.js';
import { mapOf, mapOptions, sizeOf, sizeOptions } from '../options/system.js';
import { islandOption, planckOption, theoryJson } from '../options/theory.js';
import { printJson, printLines } from '../output.js';
import { runTask } from '../terminal/run-task.js';
import { theoryReport } from '../theory-report.js';

const LARGEST_FAMILY = Math.floor(1 / SMALLEST_PLANCK) - 1;

const options = {
  ...sizeOptions,
  ...mapOptions,
  island: islandOption,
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

/** Unlike an ensemble's theory, it takes the paper's map at the very s1 that is given. */
async function islandIn(
  map: KickedMap,
  point?: PhasePoint,
): Promise<ChosenIsland & { readonly island: Island }> {
  if (map.name === FLOODING && point === undefined) return { island: orThrow(islandOf(map.parameters)) };
  const chosen = await runTask(() => chosenIslandTask(map, point));
  if (chosen.island === undefined)
    throw inputError(
      'map',
      `${chosen.lack}: look at its portrait, and give other parameters or a point with --island`,
    );
  return chosen.island.map === undefined ? islandIn(map) : chosen;
}

export const command: Command = defineCommand({
  summary: "Find a map's island, and compute its tunneling rates and which of its tori survive flooding",
  options,
  examples: [
    'theory --preset fig3b',
    'theory -M 21 -N 265 --h 0.07925 --json',
    'theory -M 5 -N 108 --r 0.3',
    'theory --map harper --kick 1 --kick-p 6.6 -M 5 -N 753 --island 0,-0.2',
    'theory --d 21 --fraction 0.58',
  ],
  async run(values, _, warnings) {
    const { d, fraction } = values;
    const isSearch = fraction !== undefined || (d !== undefined && (values.M ?? values.preset) === undefined);
    const plan = isSearch ? searchPlan(values) : sizePlan(values);
    const { island, survey } = await islandIn(mapOf(values), values.island);
    orThrow(roomFor(linksOf(island).length * toriOn(island, plan.h), plan.h, plan.statesPerCell));
    const tunneling = orThrow(await runTask(() => tunnelingTask(island, plan.h)));
    const theory = theoryFrom(tunneling, plan.apply(tunneling), survey);
    const drift = driftOf(island);
    [...symmetryWarnings({}, island), ...theory.diagnostics].forEach(warnings.add);
    await (values.json
      ? printJson({ ...theoryJson(theory), drift, ...warnings.all })
      : printLines(theoryReport(theory, drift)));
  },
});
