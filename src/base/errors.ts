/** One thing wrong with an input. */
export interface Issue {
  /** The option, key or file at fault. */
  readonly field: string;
  /** What is wrong and what is allowed, worded to follow the field's name. */
  readonly message: string;
}

/** Input that cannot be used. The command line exits with status 2. */
export class InputError extends Error {
  readonly _tag = 'InputError';
  override readonly name = 'InputError';
  /** Those of the member at fault, if it is one of an ensemble. */
  declare readonly parameters?: unknown;

  constructor(readonly issues: readonly Issue[]) {
    super(issues.map(({ field, message }) => `${field} ${message}`).join('\n'));
  }
}

/** A computation that gave no trustworthy result. The command line exits with status 1. */
export class SolveError<Parameters = unknown> extends Error {
  readonly _tag = 'SolveError';
  override readonly name = 'SolveError';

  constructor(
    message: string,
    /** What was being computed. */
    readonly parameters: Parameters,
  ) {
    super(message);
  }
}

/** A disk, a server or a thread that failed. The command line exits with status 1. */
export class ResourceError extends Error {
  readonly _tag = 'ResourceError';
  override readonly name = 'ResourceError';
}

/** A server that fails whatever the work is, so its error names no member. */
export class ServerError extends ResourceError {}

/** Every failure that floodspec expects. Tell them apart by `_tag`. */
export type FloodspecError = InputError | SolveError | ResourceError;

export const inputError = (field: string, message: string): InputError =>
  new InputError([{ field, message }]);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
