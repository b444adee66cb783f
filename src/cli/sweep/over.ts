/** Reads `--over NAME=from:to:count` and `--over NAME=a,b,c`. */
import * as t from 'io-ts';
import { assignments, finite } from '../../base/codecs.js';
import { spelledRange, type Range } from '../../quantum/range.js';

const entry = spelledRange(finite);

/** Numbers and ranges, in a list or in a text with commas. */
const values = new t.Type<(number | Range)[], unknown>(
  'from:to:count or a,b,c',
  t.array(entry).is,
  (input, context) => {
    const parts = t.string.is(input) ? input.split(',') : [input].flat();
    const read: (number | Range)[] = [];
    for (const part of parts) {
      const result = entry.validate(part, context);
      if (result._tag === 'Left') return result;
      read.push(result.right);
    }
    return t.success(read);
  },
  t.identity,
);

export const sweptValues = assignments(values, 'NAME=from:to:count or NAME=a,b,c, such as K=0.5:10:20');
