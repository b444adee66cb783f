/** A warning is data, and travels with its value. Where values merge, so do their warnings, alike in any order. */
import type { DiagnosticCode } from './diagnostic-codes.js';
import { mentionsIn, respelled, type OptionValue, type Spelling } from './mentions.js';

/** A warning as data. */
export interface Diagnostic {
  /** What kind of doubt it is. Test this, and not the message, whose words may change. */
  readonly code: DiagnosticCode;
  /** What was found, and what to do about it. */
  readonly message: string;
  /** The numbers that it rests on, if it has any. */
  readonly figures?: Readonly<Record<string, number>>;
  /** The options that the message names, each with the value that it proposes, or else with null. */
  readonly cure?: Readonly<Record<string, OptionValue | null>>;
}

/** A result with what to know before trusting it. */
export interface Warned {
  /** The message of each of the `diagnostics`. */
  readonly warnings: readonly string[];
  /** The warnings as data. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The message names options with `mention`. */
export function diagnostic(
  code: DiagnosticCode,
  message: string,
  figures?: Diagnostic['figures'],
): Diagnostic {
  const cure = message.includes('`') ? mentionsIn(message) : {};
  return { code, message, ...(figures && { figures }), ...(Object.keys(cure).length > 0 && { cure }) };
}

export const UNWARNED: Warned = Object.freeze({
  warnings: Object.freeze([]),
  diagnostics: Object.freeze([]),
});

/** The two fields of a result. */
export const warned = (diagnostics: readonly Diagnostic[]): Warned =>
  diagnostics.length === 0 ? UNWARNED : { warnings: diagnostics.map(({ message }) => message), diagnostics };

/** Those of a value that a user may have made or changed. Its `warnings` decide, and a text of their own is 'custom'. */
export function diagnosticsOf({
  warnings,
  diagnostics = UNWARNED.diagnostics,
}: Partial<Warned>): readonly Diagnostic[] {
  if (warnings === undefined) return diagnostics;
  if (warnings.length === diagnostics.length && warnings.every((text, i) => text === diagnostics[i].message))
    return diagnostics;
  return warnings.map(
    (message) => diagnostics.find((one) => one.message === message) ?? { code: 'custom', message },
  );
}

/** Those of both, each once and sorted. `known` must be so already. */
export function mergeDiagnostics(
  known: readonly Diagnostic[],
  more: readonly Diagnostic[],
): readonly Diagnostic[] {
  const isKnown = ({ code, message }: Diagnostic): boolean =>
    known.some((one) => one.message === message && one.code === code);
  if (more.every(isKnown)) return known;
  const byKey = new Map([...known, ...more].map((one) => [`${one.message} ${one.code}`, one]));
  return [...byKey.keys()].sort().map((key) => byKey.get(key) as Diagnostic);
}

/** Those of several values, each once, in their order. */
export const allDiagnostics = (values: readonly (Partial<Warned> | undefined)[]): Diagnostic[] => [
  ...new Map(
    values.flatMap((value) => diagnosticsOf(value ?? UNWARNED)).map((one) => [one.message, one]),
  ).values(),
];

/** The same warning, with words before and after it that tell where it holds. */
export const located = (one: Diagnostic, before: string, after = ''): Diagnostic => ({
  ...one,
  message: before + one.message + after,
});

/** The warning, with its cure in the terms of a front end. */
export const worded = (one: Diagnostic, spell: Spelling): Diagnostic =>
  one.cure === undefined ? one : { ...one, message: respelled(one.message, spell) };
