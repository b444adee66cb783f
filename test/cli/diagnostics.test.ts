import { firstValueFrom, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { asFlag, asKeyword, mention, mentionsIn, respelled } from '../../src/base/mentions.js';
import { histogram, levelsOf, silence, silenced, unfold } from '../../src/index.js';
import { inFields } from '../../src/web/view/field-names.js';
import { FILE_LAYOUT } from '../../src/web/view/file-form.js';
import { floodspec, floodspecJson } from '../support/cli.js';
import { sector } from '../support/made-levels.js';
import { lastOf } from '../support/spacings.js';

it.each([
  ['skipBad', true, '--skip-bad', 'skip_bad=True', '“Bad rows” = skip'],
  ['matrix', true, '--matrix', 'matrix=True', '“Numbers are” = a matrix'],
  ['tolerance', 1e-7, '--tolerance 1e-7', 'tolerance=1e-7', '“Tolerance” = 1e-7'],
  ['where', 'E!=0', "--where 'E!=0'", 'where="E!=0"', '“Where” = E!=0'],
  ['period', 2 * Math.PI, '--period 2pi', 'period="2pi"', '“Period of phases” = 2π'],
  ['column', undefined, '--column', '`column`', '“Column or array”'],
  [
    'kick',
    { from: 1, to: 2, count: 3 },
    '--kick 1:2:3',
    'kick=(1, 2, 3)',
    "the command's option kick = 1:2:3",
  ],
])('the cure %s = %j is a flag, a keyword or a field', (key, value, ...spelled) => {
  const text = mention(key, value);
  expect([respelled(text, asFlag), respelled(text, asKeyword), inFields(text, FILE_LAYOUT)]).toEqual(spelled);
  expect(mentionsIn(text)).toEqual({ [key]: value ?? null });
});

describe('in the library', () => {
  const doubled = levelsOf(sector('goe', 200).flatMap((level) => [level, level]));
  const total = lastOf([doubled], unfold(), histogram());

  it('a warning has a code, figures and a cure that works, and names no flag', () => {
    expect(total.diagnostics).toMatchObject([
      {
        code: 'repeated-levels',
        message: total.warnings[0],
        figures: { count: 200, levels: 400 },
        cure: { distinct: true },
      },
    ]);
    expect(total.warnings[0]).not.toContain('--');
    expect(lastOf([doubled], unfold(total.diagnostics[0].cure), histogram())).toMatchObject({
      total: 199,
      warnings: [],
    });
  });

  it('a code can be silenced, and an unknown one is refused', async () => {
    expect(await firstValueFrom(of(total).pipe(silence('repeated-levels')))).toEqual({
      ...total,
      warnings: [],
      diagnostics: [],
    });
    expect(silenced({ theory: total }, 'gaps').theory.warnings).toEqual(total.warnings);
    expect(silenced({ theory: total }, 'repeated-levels').theory.warnings).toEqual([]);
    expect(() => silenced(total, 'repeats')).toThrow('codes.0 must be one of');
  });

  it("a user's own text travels as a warning too", () =>
    expect(
      lastOf([{ ...levelsOf(sector('goe', 200)), warnings: ['Mine.'] }], unfold(), histogram()).diagnostics,
    ).toEqual([{ code: 'custom', message: 'Mine.' }]));
});

describe('in the command', () => {
  const args = 'spacings --map standard -N 20 --theta 0';

  it('the JSON has both forms, worded as flags', async () => {
    const { warnings, diagnostics } = await floodspecJson(args);
    expect(diagnostics.map(({ message }) => message)).toEqual(warnings);
    expect(diagnostics[1]).toEqual({
      code: 'parity',
      message: expect.stringContaining('--theta 0.25'),
      cure: { theta: 0.25 },
    });
  });

  it('--silence leaves out a code everywhere, and refuses an unknown one', async () => {
    const { stdout, stderr } = await floodspec(`${args} --silence parity,no-island --json`);
    expect([JSON.parse(stdout).diagnostics, stderr]).toEqual([[], '']);
    const { rows } = await floodspecJson(
      'sweep --map standard -N 120 --theta 0 --over K=10 --silence parity',
    );
    expect(rows[0].diagnostics.map(({ code }) => code)).not.toContain('parity');
    expect(await floodspec(`${args} --silence parrot`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--silence must be .* not "parrot"/),
    });
  });
});
