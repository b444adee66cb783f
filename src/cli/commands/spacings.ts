import { defineCommand, type Command } from '../command.js';
import { ensembleOf, ensembleOptions } from '../options/system.js';
import { present, untilOptions, viewOptions } from '../spacings/present.js';
import { runOf, sourceExamples, sourceOptions } from '../spacings/source.js';

export const command: Command = defineCommand({
  summary: "Histogram an ensemble's level spacings, live on a terminal, and compare them with the laws",
  options: { ...ensembleOptions, ...sourceOptions, ...viewOptions, ...untilOptions },
  examples: [
    'spacings --preset fig3b',
    'spacings -M 21 -N 265 --s1 5:20:50 --thetas 19 --json',
    'spacings --preset fig3a --scale log --min 1e-4 --bins 30',
    'spacings --map standard --kick 10 -N 1000 --thetas 20 --stat ratios fits',
    'spacings -M 21 -N 265 --s1 5:20:1000 --thetas 1000 --until-error 0.01',
    ...sourceExamples,
  ],
  run: (options, _, warnings) => present(runOf(ensembleOf(options), options, warnings), options),
});
