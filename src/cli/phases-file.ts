/** `eigenphases --out FILE.npy` */
import { inputError } from '../base/errors.js';
import { npyOfArray } from '../files/write/npy.js';
import { checkWritable, writeWhole } from '../files/write/output-file.js';
import type { Ensemble } from '../quantum/ensemble.js';
import type { Spectrum } from '../solvers/spectrum.js';

/** The rows wait in memory until all are solved. This many phases take 2 GiB. */
const MAX_PHASES = 2 ** 28;

export interface PhasesFile {
  /** Takes the members' spectra in any order. */
  readonly add: (spectrum: Spectrum) => void;
  readonly write: () => Promise<void>;
}

/** Throws an `InputError` now if the file could not be written later. Without rows the array has one axis. */
export async function phasesFile(path: string, ensemble: Ensemble, hasRows: boolean): Promise<PhasesFile> {
  const [{ size }, { N }] = [ensemble, ensemble.member(0)];
  if (!/\.npy$/i.test(path))
    throw inputError('out', 'must end in .npy: for text, leave it out and redirect the output');
  if (size * N > MAX_PHASES) {
    throw inputError(
      'out',
      `holds at most ${MAX_PHASES} phases, not ${size * N}: store the run with spacings --out, and export it`,
    );
  }
  await checkWritable(path, 'out');
  const phases = new Float64Array(size * N);
  const array = npyOfArray({ type: 'float', shape: hasRows ? [size, N] : [N], parts: () => [phases] });
  return {
    add: (spectrum) => phases.set(spectrum.phases, spectrum.parameters.index * N),
    write: () => writeWhole(path, array.chunks()),
  };
}
