import type { ValuesOf } from '../command.js';
import type { Addition } from './addition.js';

export const statisticsOptions = {};

export const statisticsAddition: (
  options: ValuesOf<typeof statisticsOptions>,
) => Promise<Addition | undefined> = () => Promise.resolve(undefined);
