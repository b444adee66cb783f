import { fieldsIn, integerIn, spelled, withDefault } from '../../base/codecs.js';
import { messageOf, SolveError } from '../../base/errors.js';
import { countOf } from '../../base/numbers.js';
import { MisfitError } from '../../maps/define-map.js';
import { forEachParameter } from '../../maps/families/table.js';
import { mapJson, type KickedMap } from '../../maps/kicked-map.js';
import { checkMap } from '../../properties/own-code.js';
import { checkQuantumMap } from '../../properties/spectra.js';
import { mapsOf, type Maps } from '../../quantum/ensemble-maps.js';
import { describeParameters, type ParameterRecord, type ParameterSet } from '../../quantum/parameters.js';
import { solverFields } from '../../solvers/spectrum.js';
import { defineCommand, jsonOption, option, type Command, type ValuesOf } from '../command.js';
import { ensembleOptions, mapOptions } from '../options/system.js';
import { print, printJson } from '../output.js';

const options = {
  ...mapOptions,
  set: ensembleOptions.set,
  ...forEachParameter((_, key) => ensembleOptions[key]),
  runs: option(
    '--runs <n>',
    'random systems to check (default 100)',
    withDefault(spelled(integerIn(1, 1_000_000)), 100),
  ),
  maxN: option('--max-n <N>', 'their largest N (default 64)', withDefault(spelled(integerIn(1, 1000)), 64)),
  seed: option('--seed <n>', 'seeds them (default 1)', spelled(solverFields.seed)),
  json: jsonOption,
};

interface Verified {
  readonly passed: boolean;
  readonly runs: number;
  /** The smallest system that was found to break a law, unless the classical map does. */
  readonly counterexample?: ParameterRecord;
  readonly failure?: string;
}

async function verified({ runs, maxN, seed, ...values }: ValuesOf<typeof options>): Promise<Verified> {
  // The help loads every command, and need not wait for fast-check.
  const [fc, { parameterSets }] = await Promise.all([
    import('fast-check'),
    import('../../properties/arbitraries.js'),
  ]);
  let maps: Maps;
  try {
    maps = mapsOf(fieldsIn(mapOptions, values));
    for (const end of new Set([0, maps.count - 1])) maps.at(end);
  } catch (error) {
    if (error instanceof MisfitError) return { passed: false, runs: 0, failure: error.message };
    throw error;
  }
  const systems = parameterSets({ maxN, thetaP: true, maps: fc.nat(maps.count - 1).map(maps.at) });
  const checked = new WeakSet<KickedMap>();
  const law = (system: ParameterSet): void => {
    if (!checked.has(system.map)) checkMap(system.map);
    checked.add(system.map);
    checkQuantumMap(system);
  };
  const { failed, numRuns, counterexample, errorInstance } = fc.check(fc.property(systems, law), {
    seed,
    numRuns: runs,
  });
  if (!failed || counterexample === null) return { passed: true, runs: numRuns };
  const [found] = counterexample;
  return {
    passed: false,
    runs: numRuns,
    counterexample: { ...found, map: mapJson(found.map) },
    failure: messageOf(errorInstance),
  };
}

export const command: Command = defineCommand({
  summary:
    "Check a map's periodicity and derivatives, and its unitarity, symmetry and spectra on random sizes and phases",
  options,
  examples: [
    'verify --map standard --kick 0.5:20:40',
    "verify --kinetic 'p^2/2' --potential 'A cos(2 pi q)' --set A=0.1:2:20 --runs 50 --seed 7",
  ],
  async run(values, _, warnings) {
    const result = await verified(values);
    const { passed, runs, counterexample, failure } = result;
    if (values.json) await printJson({ ...result, seed: values.seed, ...warnings.all });
    else if (passed)
      await print(
        `The laws hold for ${countOf(runs, 'random system')} up to N = ${values.maxN} (seed ${values.seed}).\n`,
      );
    if (passed) return;
    const where = counterexample ? `for ${describeParameters(counterexample)}` : 'by the classical map';
    throw new SolveError(`A law is broken ${where} (seed ${values.seed}). ${failure}`, counterexample);
  },
});
