/** A warning travels with its value. Where values merge, so do their warnings, with the same result in any order. */

export const NO_WARNINGS: readonly string[] = Object.freeze([]);

/** Those of both, each once and sorted. `known` must be so already. */
export const mergeWarnings = (
  known: readonly string[] = NO_WARNINGS,
  more: readonly string[] = NO_WARNINGS,
): readonly string[] =>
  more.every((text) => known.includes(text)) ? known : [...new Set([...known, ...more])].sort();
