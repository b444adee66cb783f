/** The list of warnings, from the table of their codes. */
import { DIAGNOSTIC_GROUPS } from '../../dist/base/diagnostic-codes.js';

/** @returns {string} the text of the page */
export const warningReference = () =>
  [
    '# The list of warnings\n',
    'Each warning has one of these codes, and its message gives the cure. [The page on warnings](../warnings.md) shows how to test for a code, and how to silence it.\n',
    ...Object.entries(DIAGNOSTIC_GROUPS).flatMap(([heading, codes]) => [
      `## ${heading}\n`,
      '| Code | Meaning |',
      '| --- | --- |',
      ...Object.entries(codes).map(([code, meaning]) => `| \`${code}\` | ${meaning} |`),
      '',
    ]),
  ].join('\n');
