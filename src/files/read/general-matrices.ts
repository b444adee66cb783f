/** A matrix that is neither Hermitian nor unitary gives complex levels. */
import { lastValueFrom, from, toArray } from 'rxjs';
import { diagnosticsOf, located } from '../../base/diagnostics.js';
import { eachInSlices, type ProgressOptions } from '../../operators/each-in-slices.js';
import { matrixKindOf } from '../../solvers/matrix/kind.js';
import { matrixJobOf } from '../../solvers/matrix/matrix.js';
import { complexSpectrumTask } from '../../solvers/open/general.js';
import type { Remarks } from './options.js';
import type { NamedMatrix } from './select/matrices.js';
import type { NamedSpectrum } from './spectra.js';

/** One with an empty triangle is more likely half of a Hermitian matrix, and its eigenvalues are only its diagonal. A ratio takes 3 levels. */
export function isGeneral(matrix: NamedMatrix): boolean {
  const { N, re, im } = matrixJobOf(matrix, { copy: false });
  const fills = (side: number): boolean =>
    re.some((value, i) => (value !== 0 || Boolean(im?.[i])) && side * ((i % N) - Math.floor(i / N)) > 0);
  return N > 2 && matrixKindOf(matrix) === undefined && fills(1) && fills(-1);
}

/** The levels that rounding leaves undetermined are noise, and are left out. */
export async function complexLevelsIn(
  matrices: readonly NamedMatrix[],
  remarks: Remarks,
  { progress }: ProgressOptions,
): Promise<NamedSpectrum[]> {
  const solving = eachInSlices(
    (matrix: NamedMatrix) => complexSpectrumTask(matrixJobOf(matrix, { copy: false })),
    progress,
  );
  const all = await lastValueFrom(from(matrices).pipe(solving, toArray()));
  const worst = all.reduce(
    (most, { certificate }) => Math.max(most, certificate.trace, certificate.traceOfSquare),
    0,
  );
  remarks.notes.push(
    `The ${all.length > 1 ? 'first ' : ''}matrix is neither Hermitian nor unitary, so the eigenvalues are taken as complex levels. ` +
      `They match tr A and tr A² to ${worst.toExponential(0)}.`,
  );
  return all.map((spectrum, i) => {
    remarks.warnings.push(...diagnosticsOf(spectrum).map((one) => located(one, '', ' They are left out.')));
    const doubtful = new Set(spectrum.undetermined);
    const [re, im] = [spectrum.re, spectrum.im].map((part) => part.filter((_, n) => !doubtful.has(n)));
    return { name: matrices[i].name, levels: { re, im } };
  });
}
