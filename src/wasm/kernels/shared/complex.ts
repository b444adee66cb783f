/** The product (re + i im)(wr + i wi), lane by lane. */
import { madd, msub, mul } from './simd';

// @inline
export function realOfProduct(re: v128, im: v128, wr: v128, wi: v128): v128 {
  return msub(im, wi, mul(re, wr));
}

// @inline
export function imaginaryOfProduct(re: v128, im: v128, wr: v128, wi: v128): v128 {
  return madd(im, wr, mul(re, wi));
}
