/** The build puts the package's code into this file, so that an installation does without its 137 packages. */
import complementaryErrorFunction from '@stdlib/math-base-special-erfc';

export const erfc: (x: number) => number = complementaryErrorFunction;
