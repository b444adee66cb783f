import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createSecureContext, createServer } from 'node:tls';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { queueExecutor } from '../../src/node.js';
import { all } from '../store/support.js';
import { floodspec, floodspecJson } from '../support/cli.js';
import { background, onQueue, PASSWORD, redis } from '../support/queue.js';

const cwd = mkdtempSync(join(tmpdir(), 'floodspec-tls-'));
const pem = (name: string) => readFileSync(join(cwd, name), 'utf8');
afterAll(() => rmSync(cwd, { recursive: true }));

beforeAll(() => {
  const certify = (name: string, more = '') => {
    const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem${more}`;
    execFileSync('openssl', args.split(' '), { cwd, stdio: 'pipe' });
  };
  certify('ca');
  certify('server', ' -CA ca.pem -CAkey ca.key -addext subjectAltName=DNS:localhost');
  certify('client', ' -CA ca.pem -CAkey ca.key');
});

/** A Redis behind a proxy that has a certificate only for those who ask for localhost, and wants theirs. */
async function hostedRedis() {
  const { port } = await redis();
  const context = createSecureContext({ ca: pem('ca.pem'), cert: pem('server.pem'), key: pem('server.key') });
  const proxy = createServer(
    {
      ca: pem('ca.pem'),
      requestCert: true,
      SNICallback: (name, answer) => answer(null, name === 'localhost' ? context : undefined),
    },
    (outer) => {
      const inner = connect(port, '127.0.0.1');
      outer.pipe(inner).pipe(outer);
      inner.on('error', () => outer.destroy());
      outer.on('error', () => inner.destroy());
    },
  ).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  return (host: string) =>
    `rediss://:${encodeURIComponent(PASSWORD)}@${host}:${(proxy.address() as AddressInfo).port}`;
}

const LOGIN = '--redis-ca ca.pem --redis-cert client.pem --redis-key client.key';

it("a run over TLS, with the server's name, a private authority and a client certificate, gives the plain counts", async () => {
  const urlOf = await hostedRedis();
  background(`worker --redis ${urlOf('127.0.0.1')} --redis-server-name localhost ${LOGIN} --threads 1`, {
    cwd,
  });
  const job = 'spacings -M 5 -N 63 --thetas 40';
  const { stdout, stderr } = await floodspec(`${job} --redis ${urlOf('localhost')} ${LOGIN} --json`, { cwd });
  expect(stderr).not.toContain('error');
  expect(JSON.parse(stdout).counts).toEqual((await floodspecJson(job)).counts);

  const tls = { ca: pem('ca.pem'), cert: pem('client.pem') + pem('client.key') };
  expect(await all(onQueue({ M: 1, N: 5, thetas: 3 }, urlOf('localhost'), { tls }))).toHaveLength(3);
});

it('a handshake that fails names what is missing', async () => {
  const urlOf = await hostedRedis();
  for (const [args, cure] of [
    [urlOf('localhost'), 'give that with --redis-ca'],
    [`${urlOf('localhost')} --redis-ca ca.pem`, 'with --redis-cert and --redis-key'],
    [`${urlOf('127.0.0.1')} ${LOGIN}`, '--redis-server-name'],
  ])
    expect(await floodspec(`worker --redis ${args}`, { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cure),
    });
});

it('certificates that cannot work are refused before any connection, and no key is shown', async () => {
  const url = (await hostedRedis())('localhost');
  for (const [args, fault] of [
    [`worker --redis ${url} --redis-ca none.pem`, '--redis-ca none.pem cannot be read'],
    [`worker --redis ${url} --redis-ca ca.key`, '--redis-ca holds no certificate'],
    [`worker --redis ${url} --redis-cert client.pem`, '--redis-key is missing'],
    [`worker --redis ${url} --redis-key client.key`, '--redis-cert is missing'],
    [`worker --redis ${url} --redis-cert client.pem --redis-key ca.key`, '--redis-key is not the key'],
    [`worker --redis ${url.replace('rediss', 'redis')} --redis-ca ca.pem`, '--redis-ca belongs to TLS'],
    ['spacings -M 1 -N 5 --redis-ca ca.pem', '--redis-ca belongs to a queue'],
  ])
    expect(await floodspec(args, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(fault),
    });
  expect(() => queueExecutor(url, { tls: { key: [pem('ca.key')] as never } })).toThrow(
    /^tls.key must be PEM text(?!.*BEGIN)/s,
  );
});
