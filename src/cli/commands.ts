import type { Command } from './command.js';
import * as eigenphases from './commands/eigenphases.js';
import * as spacings from './commands/spacings.js';

/**
 * The commands, in the order of the help. Node takes over a millisecond for each file, so the two that are run
 * most come in one bundle with all they need. The others are loaded when they are asked for.
 */
export const COMMANDS: Readonly<Record<string, () => Promise<{ readonly command: Command }>>> = {
  spacings: () => Promise.resolve(spacings),
  eigenphases: () => Promise.resolve(eigenphases),
  sweep: () => import('./commands/sweep.js'),
  theory: () => import('./commands/theory.js'),
  portrait: () => import('./commands/portrait.js'),
  husimi: () => import('./commands/husimi.js'),
  evolve: () => import('./commands/evolve.js'),
  eigenstates: () => import('./commands/eigenstates.js'),
  propagator: () => import('./commands/propagator.js'),
  dynamics: () => import('./commands/dynamics.js'),
  drifts: () => import('./commands/drifts.js'),
  verify: () => import('./commands/verify.js'),
  resonances: () => import('./commands/resonances.js'),
  reproduce: () => import('./commands/reproduce.js'),
  analyze: () => import('./commands/analyze.js'),
  merge: () => import('./commands/merge.js'),
  export: () => import('./commands/export.js'),
  worker: () => import('./commands/worker.js'),
  serve: () => import('./commands/serve.js'),
};
