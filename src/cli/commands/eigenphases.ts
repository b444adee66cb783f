import { lastValueFrom, tap } from 'rxjs';
import { optional, text } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { mapJson } from '../../maps/kicked-map.js';
import { membersOf } from '../../operators/ensemble.js';
import { solving } from '../../operators/solving.js';
import type { Spectrum } from '../../solvers/spectrum.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { executorOf, solverOptions } from '../options/solver.js';
import { ensembleOfSize, ensembleOptions, hasRange } from '../options/system.js';
import { print, printJson } from '../output.js';
import { whileDrawing } from '../terminal/live.js';
import { ProgressMeter } from '../terminal/progress.js';

/** Ten million phases in one text would pass the length that a string may have. */
const PHASES_PER_WRITE = 2 ** 16;

/** The JSON of one spectrum, but for its phases. */
function describe({ parameters, method, seed, blocks, certificate, accuracy }: Spectrum): object {
  const { M, N, theta, thetaP, map } = parameters;
  const system = { M, N, theta, thetaP, map: mapJson(map) };
  return { ...system, method, seed, blocks, certificate, accuracy };
}

async function printPhases(phases: Float64Array): Promise<void> {
  for (let from = 0; from < phases.length; from += PHASES_PER_WRITE)
    await print(`${phases.subarray(from, from + PHASES_PER_WRITE).join('\n')}\n`);
}

export const command: Command = defineCommand({
  summary: 'Print the N certified eigenphases of one quantum map, ascending in [0, 2π), one a line',
  options: {
    ...ensembleOptions,
    preset: { ...ensembleOptions.preset, description: `M and N of ${ensembleOptions.preset.description}` },
    theta: { ...ensembleOptions.theta, description: 'Bloch phase θ, in turns (default 0)' },
    ...solverOptions,
    out: option(
      '--out <file.npy>',
      'write the phases for NumPy; ranges and --thetas give a row for each member',
      optional(text),
    ),
    json: jsonOption,
  },
  examples: [
    'eigenphases -M 21 -N 265 --theta 0.3',
    'eigenphases -M 6765 --d 12 --out phases.npy',
    'eigenphases -M 5 -N 63 --s1 5:20:50 --out rows.npy',
    'eigenphases -M 34 -N 735 --method band --json',
  ],
  async run(options, _, warnings) {
    const { method, seed, threads, out, json } = options;
    // Several phases are an ensemble, which takes the defaults of `spacings`.
    const theta = options.theta ?? ((options.thetas ?? 1) > 1 ? undefined : 0);
    const ensemble = ensembleOfSize({ ...options, theta });
    if (ensemble.size > 1 && out === undefined)
      throw inputError('out', `is missing: give a .npy file for these ${ensemble.size} spectra, or no range`);
    const hasRows = options.thetas !== undefined || hasRange(options) || ensemble.size > 1;
    const file =
      out === undefined
        ? undefined
        : await (await import('../phases-file.js')).phasesFile(out, ensemble, hasRows);

    const progress = new ProgressMeter(ensemble.size);
    const members: object[] = [];
    const spectra = membersOf(ensemble).pipe(
      solving({ method, seed, progress, executor: executorOf(threads) }),
      tap((spectrum) => {
        warnings.take(spectrum);
        file?.add(spectrum);
        if (json) members[spectrum.parameters.index] = describe(spectrum);
      }),
    );
    const { phases } = await whileDrawing(
      process.stderr,
      () => progress.line(),
      () => lastValueFrom(spectra),
    );
    await file?.write();
    if (!json) return file === undefined ? printPhases(phases) : undefined;
    if (file === undefined) return printJson({ ...members[0], ...warnings.all, phases: [...phases] });
    return printJson({ ...(hasRows ? { members } : members[0]), ...warnings.all, out });
  },
});
