/** What `theory` and `spacings` share. */
import { optional, spelled } from '../../base/codecs.js';
import type { Flooding } from '../../flooding/flooding.js';
import { planck, SMALLEST_PLANCK } from '../../flooding/tunneling.js';
import type { Island } from '../../maps/islands/island.js';
import { option, type Option } from '../command.js';

export const planckOption = (byDefault: string): Option<number | undefined> =>
  option(
    '--h <planck>',
    `h at which the tunneling rates are taken, ${SMALLEST_PLANCK} or more (default ${byDefault})`,
    optional(spelled(planck)),
  );

/** The island's parameters and area, and its flooding as far as it is known. */
export const theoryJson = ({ parameters, area }: Island, flooding: Flooding | undefined): object => ({
  ...parameters,
  area,
  ...flooding,
});
