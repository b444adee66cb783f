import * as t from 'io-ts';
import { defer, map, type MonoTypeOperatorFunction } from 'rxjs';
import { decode, orThrow } from '../base/decode.js';
import { diagnosticCode, type DiagnosticCode } from '../base/diagnostic-codes.js';
import { diagnosticsOf, warned, type Warned } from '../base/diagnostics.js';

const checked = (codes: readonly DiagnosticCode[]): readonly DiagnosticCode[] =>
  orThrow(decode(t.type({ codes: t.array(diagnosticCode) }), { codes }, 'codes')).codes;

function without<Value extends object>(value: Value, codes: readonly DiagnosticCode[]): Value {
  const { warnings, theory } = value as Partial<Warned> & { readonly theory?: Warned };
  return {
    ...value,
    ...(warnings && warned(diagnosticsOf(value).filter(({ code }) => !codes.includes(code)))),
    ...(theory && { theory: without(theory, codes) }),
  };
}

/**
 * A result without the warnings of these codes, in its `theory` too. Its numbers stay as they are. Throws an
 * `InputError` for an unknown code.
 */
export const silenced = <Value extends object>(value: Value, ...codes: readonly DiagnosticCode[]): Value =>
  without(value, checked(codes));

/**
 * Emits each value at once, without the warnings of these codes. A total finds its own warnings anew, so put this
 * after it. It completes and fails with its source, and fails with an `InputError` for an unknown code, before it
 * subscribes.
 *
 * @example
 * spacings.pipe(histogram(), silence('time-reversal'))
 */
export const silence =
  <Value extends object>(...codes: readonly DiagnosticCode[]): MonoTypeOperatorFunction<Value> =>
  (source) =>
    defer(() => {
      checked(codes);
      return source.pipe(map((value) => without(value, codes)));
    });
