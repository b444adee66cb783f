/** A complex vector, with its real and imaginary parts apart. */
export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const TWO_PI = 2 * Math.PI;
/** 2π − TWO_PI */
export const TWO_PI_REST = 2.4492935982947064e-16;

export const complexZeros = (length: number): ComplexVector => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

export const complexCopy = ({ re, im }: ComplexVector): ComplexVector => ({ re: re.slice(), im: im.slice() });

/** exp(2πi · scale · turns_k), as many as `factors` holds. Whole turns are dropped before they can cost digits. */
export function phaseFactors(
  turns: Float64Array,
  scale: number,
  factors = complexZeros(turns.length),
): ComplexVector {
  for (let k = 0; k < factors.re.length; k++) {
    const scaled = scale * turns[k];
    const angle = TWO_PI * (scaled - Math.round(scaled));
    factors.re[k] = Math.cos(angle);
    factors.im[k] = Math.sin(angle);
  }
  return factors;
}

/** x_k ← x_k y_k. The two may be the same. */
export function multiplyBy(x: ComplexVector, y: ComplexVector): void {
  const { re, im } = x;
  for (let k = 0; k < re.length; k++) {
    const real = re[k] * y.re[k] - im[k] * y.im[k];
    im[k] = re[k] * y.im[k] + im[k] * y.re[k];
    re[k] = real;
  }
}

/** The angle in [0, 2π). A tiny negative angle plus 2π rounds to 2π, and becomes 0. */
export function wrapAngle(angle: number): number {
  const wrapped = angle - TWO_PI * Math.floor(angle / TWO_PI);
  return wrapped > 0 && wrapped < TWO_PI ? wrapped : Number.isNaN(wrapped) ? NaN : 0;
}
