import erfc from '@stdlib/math-base-special-erfc';

export { erfc };
