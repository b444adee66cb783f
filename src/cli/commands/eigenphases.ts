import { lastValueFrom, of } from 'rxjs';
import { warningsAbout } from '../../solvers/warnings.js';
import { defineCommand, jsonOption, type Command } from '../command.js';
import { solverOptions, solving } from '../options/solver.js';
import { systemOf, systemOptions } from '../options/system.js';
import { print, printJson, warn } from '../output.js';
import { whileDrawing } from '../terminal/live.js';
import { ProgressMeter } from '../terminal/progress.js';

export const command: Command = defineCommand({
  summary: 'Print the N certified eigenphases of one quantum map, ascending in [0, 2π), one a line',
  options: { ...systemOptions, ...solverOptions, json: jsonOption },
  examples: [
    'eigenphases -M 21 -N 265 --theta 0.3',
    'eigenphases -M 6765 -N 85361 > phases.txt',
    'eigenphases -M 34 -N 735 --method band --json',
  ],
  async run(options) {
    const meter = new ProgressMeter(1);
    const spectra = of(systemOf(options).member(0)).pipe(solving(options, meter));
    const spectrum = await whileDrawing(
      process.stderr,
      () => meter.line(),
      () => lastValueFrom(spectra),
    );
    const warnings = warningsAbout(spectrum, options.method);
    warnings.forEach(warn);
    const { parameters, method, seed, blocks, certificate, phases } = spectrum;
    if (!options.json) return print(`${phases.join('\n')}\n`);
    const { M, N, theta, thetaP, map } = parameters;
    const system = { M, N, theta, thetaP, map: { name: map.name, parameters: map.parameters } };
    return printJson({ ...system, method, seed, blocks, certificate, warnings, phases: [...phases] });
  },
});
