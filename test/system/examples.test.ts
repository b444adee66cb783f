import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { CHECKS } from '../support/example-checks.js';

const FOLDER = fileURLToPath(new URL('../../examples/', import.meta.url));

it.each(readdirSync(FOLDER).filter((name) => name.endsWith('.ts')))(
  'examples/%s shows what it says',
  async (name) => {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, ['--import', 'tsx', name], {
      cwd: FOLDER,
    });
    expect(stderr).toBe('');
    CHECKS[name](stdout);
  },
);
