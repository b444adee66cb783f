/** Reads `--open q=from:to` and `--absorber q=distance`. */
import * as t from 'io-ts';
import { optional, readNumber, spelled } from '../../base/codecs.js';
import { decayRate } from '../../analysis/sweep/long-lived.js';
import type { Absorber } from '../../flooding/opened-map.js';
import { absorberCodec } from '../../flooding/tunneling.js';
import { opening, openings, type Opening } from '../../quantum/openings.js';
import { option, type Option } from '../command.js';

const spelledOpenings = new t.Type<readonly Opening[], unknown>(
  'q=from:to or p=from:to, such as q=0.1:0.3',
  openings.is,
  (input, context) => {
    const read: Opening[] = [];
    for (const part of [input].flat(2)) {
      const match = t.string.is(part) ? /^\s*([qp])\s*=([^:,]+)[:,]([^:,]+)$/.exec(part) : null;
      const [from, to] = [match?.[2], match?.[3]].map(readNumber);
      if (!t.UnknownRecord.is(part) && !(t.number.is(from) && t.number.is(to)))
        return t.failure(part, context);
      const result = opening.validate(match ? { along: match[1], from, to } : part, context);
      if (result._tag === 'Left') return result;
      read.push(result.right);
    }
    return openings.validate(read, context);
  },
  t.identity,
);

export const openOption: Option<readonly Opening[]> = {
  ...option(
    '--open <q=from:to>',
    'remove these positions of each cell after every step, or with p= these momenta',
    spelledOpenings,
  ),
  repeats: true,
};

export const maxRateOption: Option<number | undefined> = option(
  '--max-rate <gamma>',
  'a resonance with a smaller decay rate counts as long-lived (default 1)',
  optional(spelled(decayRate)),
);

/** 'q=0.5', 'p=0.25', or a number, which is along q. */
const spelledAbsorber = new t.Type<Absorber, unknown>(
  'q=DISTANCE or p=DISTANCE, such as q=0.5',
  absorberCodec.is,
  (input, context) => {
    const [, along = 'q', written = input] = (t.string.is(input) && /^([qp])=(.*)$/.exec(input)) || [];
    const distance = readNumber(written);
    if (t.UnknownRecord.is(input)) return absorberCodec.validate(input, context);
    return t.number.is(distance)
      ? absorberCodec.validate({ along, distance }, context)
      : t.failure(input, context);
  },
  t.identity,
);

export const absorberOption: Option<Absorber | undefined> = option(
  '--absorber <q=distance>',
  "for --rates: remove what is further than this from the island's centre, in q or with p= in p (default q=1)",
  optional(spelledAbsorber),
);
