/** Checks the packed package with publint, and its types with attw. */
import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'floodspec-pack-'));
try {
  execSync(`npm pack --ignore-scripts --silent --pack-destination "${folder}"`);
  const packed = join(folder, readdirSync(folder)[0]);
  execSync(`npx publint run --strict "${packed}"`, { stdio: 'inherit' });
  execSync(`npx attw --profile esm-only --format ascii "${packed}"`, { stdio: 'inherit' });
} catch {
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
