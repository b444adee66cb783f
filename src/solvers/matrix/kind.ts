/** Decides whether a matrix is Hermitian or unitary, up to the rounding of its entries. */
import { finish, type Task } from '../../base/task.js';
import { lastDigit, NO_DEFECT, sizesOf, unitaryDefect, type Sizes } from './defects.js';
import type { MatrixJob } from './job.js';
import { matrixJobOf, placeOf, type Matrix } from './matrix.js';

/** The kinds of matrix that can be solved. A real symmetric one is Hermitian, and a real orthogonal one unitary. */
export type MatrixKind = 'hermitian' | 'unitary';

export interface Classified {
  readonly kind: MatrixKind;
  readonly defect: number;
  /** The size of the largest entry. */
  readonly largest: number;
}

/** Larger entries could add up to an eigenvalue that no level may have. */
const MAX_ENTRY = 1e295;
/** What single precision or an integrator leaves in a matrix, however many digits it is then written with. */
const COMPUTED_DEFECT = 1e-5;
/**
 * No rounding excuses more than these. Rounding keeps a Hermitian matrix Hermitian but for rare ties, whereas it
 * spoils every row of a unitary one.
 */
const LARGEST_DEFECT = { hermitian: 3e-4, unitary: 0.05 };
/** Entries rounded to the unit q give ‖A†A − 1‖ ≈ 1.2 q √N, and a few times that where their errors are alike. */
const UNITARY_ROUNDING = 4;

/** It is judged against the entries off the diagonal: a large diagonal must not hide that the rest is lopsided. */
function allowedAsymmetry({ largest, largestOffDiagonal }: Sizes, unit: number): number {
  const rounding = Math.min(1.5 * unit, LARGEST_DEFECT.hermitian * largestOffDiagonal);
  return Math.max(rounding, COMPUTED_DEFECT * largestOffDiagonal, NO_DEFECT * largest);
}

const allowedUnitaryDefect = (N: number, unit: number): number =>
  Math.max(COMPUTED_DEFECT, Math.min(UNITARY_ROUNDING * unit * Math.sqrt(N), LARGEST_DEFECT.unitary));

function badEntry({ N, re, im }: MatrixJob): string {
  const isBad = (value: number): boolean => !(Math.abs(value) <= MAX_ENTRY);
  const part = im === undefined || re.some(isBad) ? re : im;
  const index = part.findIndex(isBad);
  const found = `${part === im ? 'has the imaginary part' : 'is'} ${part[index]}`;
  return `must hold numbers within ±${MAX_ENTRY}, but ${placeOf(index, N)} ${found}`;
}

export const figure = (value: number): string => value.toExponential(1);

/** The kind of a matrix, or why it has none, worded to follow its name. Of two kinds it takes the nearer. */
export function* classify(matrix: MatrixJob): Task<Classified | { readonly refusal: string }> {
  const sizes = yield* sizesOf(matrix);
  const { largest, asymmetry } = sizes;
  if (!(largest <= MAX_ENTRY)) return { refusal: badEntry(matrix) };
  if (asymmetry === 0) return { kind: 'hermitian', defect: 0, largest };

  const unit = lastDigit(matrix, largest);
  const hermitian = { defect: asymmetry / largest, allowed: allowedAsymmetry(sizes, unit) / largest };
  const isHermitian = hermitian.defect <= hermitian.allowed;
  if (isHermitian && hermitian.defect <= NO_DEFECT)
    return { kind: 'hermitian', defect: hermitian.defect, largest };

  const unitary = { defect: yield* unitaryDefect(matrix), allowed: allowedUnitaryDefect(matrix.N, unit) };
  if (unitary.defect <= unitary.allowed && !(isHermitian && hermitian.defect <= unitary.defect))
    return { kind: 'unitary', defect: unitary.defect, largest };
  if (isHermitian) return { kind: 'hermitian', defect: hermitian.defect, largest };
  return {
    refusal:
      `is neither Hermitian nor unitary: A − A† reaches ${figure(hermitian.defect)} of the largest entry, and ` +
      `‖A†A − 1‖ is ${figure(unitary.defect)}, where rounding would explain ${figure(hermitian.allowed)} and ` +
      `${figure(unitary.allowed)}. Give the whole matrix, with both triangles and all digits, or find its ` +
      'eigenvalues elsewhere and give those',
  };
}

/**
 * The kind that the solver would take a matrix for, or undefined if it would refuse its entries. O(N²). Throws an
 * `InputError` for a wrong shape or size.
 */
export function matrixKindOf(matrix: Matrix): MatrixKind | undefined {
  const found = finish(classify(matrixJobOf(matrix, { copy: false })));
  return 'kind' in found ? found.kind : undefined;
}
