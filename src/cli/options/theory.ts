/** What `theory`, `spacings` and `evolve` share. */
import * as t from 'io-ts';
import { optional, readNumber, spelled } from '../../base/codecs.js';
import { phasePoint } from '../../flooding/chosen-island.js';
import { survivingRange } from '../../flooding/flooding.js';
import { areaErrorOf, isMeasured, toriRange } from '../../flooding/island-warnings.js';
import type { Theory } from '../../flooding/prediction.js';
import { planck, SMALLEST_PLANCK } from '../../flooding/tunneling.js';
import { linksOf, type Island } from '../../maps/islands/island.js';
import type { PhasePoint } from '../../maps/orbit.js';
import { option, type Option } from '../command.js';

export const planckOption = (byDefault: string): Option<number | undefined> =>
  option(
    '--h <planck>',
    `h at which the tunneling rates are taken, ${SMALLEST_PLANCK} or more (default ${byDefault})`,
    optional(spelled(planck)),
  );

/** The point that 'q,p' or [q, p] stands for, or the input unchanged. */
export function readPoint(input: unknown): unknown {
  const parts: unknown = typeof input === 'string' ? input.split(',') : input;
  return Array.isArray(parts) && parts.length === 2
    ? { q: readNumber(parts[0]), p: readNumber(parts[1]) }
    : input;
}

const spelledPoint = new t.Type<PhasePoint>(
  'a point q,p such as 0,0.25',
  phasePoint.is,
  (input, context) => {
    const point = readPoint(input);
    return phasePoint.is(point) ? t.success(point) : t.failure(input, context);
  },
  t.identity,
);

export const islandOption: Option<PhasePoint | undefined> = option(
  '--island <q,p>',
  'a point on the island to take (default the largest island)',
  optional(spelledPoint),
);

export const lawOptions = {
  h: planckOption("M/N, but 1/(d + σ) for the paper's map or with --d, if M/N is a convergent of it"),
  island: islandOption,
};

const islandJson = (island: Island): object => ({
  centre: island.centre,
  period: linksOf(island).length,
  area: island.area,
  areaError: areaErrorOf(island),
  ...(isMeasured(island) && { acceleration: island.acceleration, staying: island.staying }),
});

/** The map's parameters, its island, and its flooding as far as it is known. Null without an island. */
export function theoryJson({ island, survey, tunneling, flooding, localization }: Theory): object | null {
  if (island === undefined) return null;
  return {
    // A parameter that is named like a field gives way to it here, and stands under `parameters`.
    ...island.parameters,
    parameters: island.parameters,
    ...islandJson(island),
    ...flooding,
    ...(flooding && { toriRange: toriRange(island, flooding.h) }),
    ...(tunneling && { rateFactors: tunneling.rateFactors, overlaps: tunneling.overlaps }),
    ...(tunneling && flooding && { survivingRange: survivingRange(flooding, tunneling) }),
    localizationLength: localization?.length ?? null,
    ...(survey && {
      regularShare: survey.regularShare,
      islands: survey.islands.map((one) => ({ ...islandJson(one), drift: one.drift })),
    }),
  };
}
