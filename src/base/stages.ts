import { inputError } from './errors.js';

const MAKERS = {
  propagator: 'buildPropagator()',
  band: 'transformToBand()',
  spectrum: 'eigenphases()',
  levels: 'levelsOf()',
  spacings: 'unfold()',
} as const;

export type Kind = keyof typeof MAKERS;

/** In plain JavaScript nothing else stops stages in the wrong order. Throws an `InputError` that names the missing one. */
export function expectKind(value: unknown, stage: string, kinds: readonly Kind[]): void {
  if (kinds.includes((value as { kind?: Kind } | null | undefined)?.kind as Kind)) return;
  throw inputError(
    stage,
    `takes what ${kinds.map((kind) => MAKERS[kind]).join(' or ')} gives: put that before it`,
  );
}
