/** The types of HDF5, as the fields of a stored array. */
import type { Metadata } from 'h5wasm';
import type { Field } from './stored.js';

/** The library's H5T_class_t. */
export const TYPE = {
  integer: 0,
  float: 1,
  string: 3,
  bits: 4,
  compound: 6,
  reference: 7,
  enum: 8,
  list: 9,
  complex: 11,
};
/** The parts of a complex number, as h5py, Julia and MATLAB name them. */
const COMPLEX_PARTS = /^(r,i|re_?,im_?|real,imag)$/i;

/** Beside NumPy's letters, P is a pointer to a text, and R a reference to another array. */
function kindOf({ type, signed, vlen, ref_type, compound_type: compound }: Metadata): string {
  const members = compound?.members ?? [];
  const isComplex =
    COMPLEX_PARTS.test(members.map(({ name }) => name).join()) &&
    members.every(
      (part, i) => part.type === TYPE.float && part.size === members[0].size && part.offset === i * part.size,
    );
  if (isComplex || type === TYPE.complex) return 'c';
  if (type === TYPE.integer || type === TYPE.enum) return signed ? 'i' : 'u';
  if (type === TYPE.string) return vlen ? 'P' : 'S';
  return type === TYPE.float ? 'f' : type === TYPE.bits ? 'b' : ref_type === 'object' ? 'R' : 'V';
}

/** Whether any part of an element is little-endian in the file. A text of any length counts as such. */
const hasLittle = ({ littleEndian, compound_type: compound }: Metadata): boolean =>
  compound?.members.some(hasLittle) ?? littleEndian;

/** h5py's truth values are an enum too, and stay 0 and 1. */
function namesOf({ enum_type: type }: Metadata): Field['names'] {
  const members = Object.entries(type?.members ?? { TRUE: 1 });
  return members.some(([name]) => name === 'TRUE')
    ? undefined
    : new Map(members.map(([name, value]) => [value, name]));
}

/** The library makes an element little-endian if all of it is big-endian, and leaves one of mixed orders as it is. */
export function fieldsOf(whole: Metadata): Field[] {
  const fieldOf = (type: Metadata & Partial<Field>): Field => ({
    name: type.name,
    kind: kindOf(type),
    size: type.size,
    offset: type.offset ?? 0,
    little: hasLittle(type) || !hasLittle(whole),
    names: namesOf(type),
  });
  return (kindOf(whole) === 'c' ? [whole] : (whole.compound_type?.members ?? [whole])).map(fieldOf);
}

/** The bits of the fraction in IEEE's half precision, and in x86's long double. */
const USUAL_FRACTIONS: Readonly<Record<number, number | undefined>> = { 2: 10, 16: 64 };

/**
 * Whether the file describes floats of this size that are laid out otherwise, as bfloat16 and quadruple precision
 * are. h5wasm neither tells nor converts them, so this looks for their datatype message (IV.A.2.d of the format).
 */
export function hasUnusualFloats(file: Uint8Array, size: number): boolean {
  const usual = USUAL_FRACTIONS[size];
  if (usual === undefined) return false;
  for (let at = file.indexOf(size, 4); at >= 0; at = file.indexOf(size, at + 1)) {
    if ((file[at - 4] & 15) !== TYPE.float || file.subarray(at + 1, at + 6).some(Boolean)) continue;
    const [bits, , exponentAt, exponent, fractionAt, fraction] = file.subarray(at + 6, at + 12);
    const fits = fractionAt === 0 && exponentAt === fraction && file[at - 2] === fraction + exponent;
    if (fits && bits === 1 + exponent + fraction && exponent > 0 && fraction > 0 && fraction !== usual)
      return true;
  }
  return false;
}
