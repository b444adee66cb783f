/** Serves the built page. Its files are read once, at the start, so no request ever names a path on disk. */
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { quote } from '../../base/decode.js';
import { inputError, messageOf, ResourceError } from '../../base/errors.js';
import { packageFile } from '../../base/node/package-files.js';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
};

/** A worker obeys the policy that comes with its own script, and not the one in the page. */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'";

/** The content of each file, by the path of its URL. */
async function pageFiles(): Promise<Map<string, Buffer>> {
  const folder = packageFile('dist/web');
  const names = await readdir(folder, { recursive: true }).catch((): string[] => []);
  if (!names.includes('index.html'))
    throw new ResourceError(`The page is missing from ${folder}: run npm run build, or install again`);
  const files = new Map<string, Buffer>();
  for (const name of names.filter((some) => Object.hasOwn(TYPES, extname(some))))
    files.set(`/${name.replaceAll(sep, '/')}`, await readFile(join(folder, name)));
  return files;
}

const answering =
  (files: ReadonlyMap<string, Buffer>): RequestListener =>
  ({ method, url = '' }, response) => {
    const send = (status: number, ending: string, body: Buffer | string, headers = {}): void => {
      response.writeHead(status, {
        'Content-Type': `${TYPES[ending]}; charset=utf-8`,
        'Content-Length': Buffer.byteLength(body),
        'X-Content-Type-Options': 'nosniff',
        ...headers,
      });
      response.end(body);
    };
    if (method !== 'GET' && method !== 'HEAD')
      return send(405, '.txt', 'Only GET and HEAD are served.\n', { Allow: 'GET, HEAD' });
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const body = files.get(path);
    if (body === undefined) return send(404, '.txt', 'Not found. The page is at /.\n');
    return send(200, extname(path), body, {
      // An asset's name holds a hash of its content, and each run loads its workers anew.
      'Cache-Control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      ...(path.endsWith('.js') && { 'Content-Security-Policy': WORKER_POLICY }),
    });
  };

function listenError(error: NodeJS.ErrnoException, host: string, port: number): Error {
  const cure = 'give another, or 0 for any free one';
  if (error.code === 'EADDRINUSE') return inputError('port', `${port} is already in use on ${host}: ${cure}`);
  if (error.code === 'EACCES') return inputError('port', `${port} needs more rights than you have: ${cure}`);
  if (
    error.syscall === 'getaddrinfo' ||
    ['EADDRNOTAVAIL', 'EAFNOSUPPORT', 'EINVAL'].includes(`${error.code}`)
  )
    return inputError('host', `must be an address of this machine, such as 127.0.0.1, not ${quote(host)}`);
  return new ResourceError(`Could not serve the page: ${messageOf(error)}`);
}

/** Resolves with the address once it listens, and serves until the process ends. Port 0 takes a free one. */
export async function servePage(host: string, port: number): Promise<AddressInfo> {
  const server = createServer(answering(await pageFiles())).listen(port, host);
  await once(server, 'listening').catch((error: Error) => Promise.reject(listenError(error, host, port)));
  return server.address() as AddressInfo;
}
