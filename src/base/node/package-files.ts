import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// The package finds itself by name, which works from the library and from the bundled command alike.
const require = createRequire(import.meta.url);

/** The path of a file of this package, such as 'dist/web'. */
export const packageFile = (path: string): string =>
  join(dirname(require.resolve('floodspec/package.json')), path);

export const packageVersion = (): string =>
  (require('floodspec/package.json') as { version: string }).version;
