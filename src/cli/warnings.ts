/** The warnings of one command, in its user's terms. */
import type { DiagnosticCode } from '../base/diagnostic-codes.js';
import {
  diagnostic,
  diagnosticsOf,
  warned,
  worded,
  type Diagnostic,
  type Warned,
} from '../base/diagnostics.js';
import type { Warn } from '../base/node/warn.js';
import { note, spelling } from './output.js';

/** Shows each warning once, unless its code is silenced, and keeps them for a report. */
export class Warnings {
  private readonly seen = new Map<string, Diagnostic>();

  constructor(private readonly silenced: readonly DiagnosticCode[] = []) {}

  /** The fields of a result as the command reports them. */
  of(value: Partial<Warned>): Warned {
    const audible = diagnosticsOf(value).filter(({ code }) => !this.silenced.includes(code));
    return warned(audible.map((one) => worded(one, spelling())));
  }

  readonly add = (one: Diagnostic): void => {
    if (this.seen.has(one.message) || this.silenced.includes(one.code)) return;
    this.seen.set(one.message, one);
    note(`warning: ${one.message}`, one.code);
  };

  /** Adds those of a result. */
  readonly take = (value: Partial<Warned>): void => diagnosticsOf(value).forEach(this.add);

  readonly warn: Warn = (text, code) => this.add(diagnostic(code, text));

  /** The fields for the JSON report. */
  get all(): Warned {
    return this.of({ diagnostics: [...this.seen.values()] });
  }
}
