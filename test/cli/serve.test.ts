import { request } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { floodspec } from '../support/cli.js';
import { startServer } from '../support/server.js';

let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server.stop());

/** `fetch` would tidy the path before it is sent. */
const statusOf = (path: string, method = 'GET') =>
  new Promise((resolve, reject) =>
    request(server.url, { path, method }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(),
  );

it('prints its URL, on 127.0.0.1, and serves the page with all that it names', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const response = await fetch(`${server.url}?M=1&N=13`);
  expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
  const page = await response.text();
  expect(page).toContain("default-src 'none'");
  const types = new Set();
  for (const [, link] of page.matchAll(/(?:src|href)="([^"]+)"/g)) {
    expect(link).toMatch(/^(\.\/assets\/|data:)/);
    const { ok, headers } = await fetch(new URL(link, server.url));
    expect(ok).toBe(true);
    types.add(headers.get('content-type')!.split(';')[0]);
  }
  expect(types).toEqual(new Set(['text/javascript', 'text/css', 'image/svg+xml']));
});

it.each([
  '/../index.js',
  '/../../package.json',
  '/assets/../../bin/floodspec.js',
  '/%2e%2e/index.js',
  '/..%2findex.js',
  '/..\\index.js',
  '//index.html',
  '/assets/',
  '/%',
  '/index.html%00',
])('has nothing at %s', async (path) => expect(await statusOf(path)).toBe(404));

it('answers GET and HEAD only', async () => {
  expect([await statusOf('/', 'HEAD'), await statusOf('/', 'POST')]).toEqual([200, 405]);
});

it('listens where --host says', async () => {
  const { url, stop } = await startServer('--host', 'localhost');
  const { ok } = await fetch(url).finally(stop);
  expect([ok, url]).toEqual([true, expect.stringMatching(/^http:\/\/(127\.0\.0\.1|\[::1\]):/)]);
});

it('says so when the port is taken', async () => {
  const { port } = new URL(server.url);
  expect(await floodspec(`serve --port ${port}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: `error: --port ${port} is already in use on 127.0.0.1: give another, or 0 for any free one\n`,
  });
});

it.each([
  [['--port', '65536'], '--port must be a whole number from 0 to 65535, not 65536'],
  [['--port', 'http'], '--port must be a whole number from 0 to 65535, not "http"'],
  // Node would take an empty host for every address of the machine.
  [['--host', ''], '--host must be a text that is not empty, not ""'],
])('refuses %j', async (args, message) => {
  expect(await floodspec(['serve', ...args])).toMatchObject({ status: 2, stderr: `error: ${message}\n` });
});
