import type { ValuesOf } from '../command.js';
import type { Addition } from './addition.js';

export const plotOptions = {};

export const plotAddition: (options: ValuesOf<typeof plotOptions>) => Promise<Addition | undefined> = () =>
  Promise.resolve(undefined);
