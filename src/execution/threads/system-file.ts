import { existsSync, readFileSync } from 'node:fs';

/** The text of a file in which Linux describes the process, or '' where there is none. */
export function systemFile(path: string): string {
  try {
    return existsSync(path) ? readFileSync(path, 'latin1') : '';
  } catch {
    return '';
  }
}
