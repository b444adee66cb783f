import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { buildPropagator, eigenphases, ensemble } from '../../src/index.js';
import { queueExecutor } from '../../src/node.js';
import { freePort, until } from '../store/support.js';
import { scratch, start } from './cli.js';

export const PASSWORD = 's3cret/#x';

/** A Redis of this test's own. It keeps nothing on disk, so a restart empties it. */
export async function redis(...more: string[]) {
  const port = await freePort();
  const args = [
    '--port',
    `${port}`,
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    '--requirepass',
    PASSWORD,
    '--dir',
    scratch(),
    ...more,
  ];
  let server;
  const up = async () => {
    server = spawn('redis-server', args);
    let log = '';
    server.stdout.on('data', (text) => (log += text));
    await once(server, 'spawn');
    await until(() => log.includes('Ready to accept connections') || server.exitCode !== null);
    expect(server.exitCode, log).toBeNull();
  };
  const down = () => (server.kill('SIGKILL'), once(server, 'exit'));
  await up();
  const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD, maxRetriesPerRequest: null }).on(
    'error',
    () => undefined,
  );
  onTestFinished(() => {
    client.disconnect();
    server.kill('SIGKILL');
  });
  const active = () => client.lrange('bull:floodspec:active', 0, -1);
  return {
    port,
    url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    client,
    up,
    down,
    active,
  };
}

export function background(...args: Parameters<typeof start>) {
  const started = start(...args);
  onTestFinished(() => void started.child.kill('SIGKILL'));
  return started;
}

export const worker = (url: string) => background(`worker --redis ${url} --threads 1`);
export const onQueue = (options, url: string, settings = {}) =>
  ensemble(options).pipe(
    buildPropagator(),
    eigenphases({ executor: queueExecutor(url, { warn: () => undefined, ...settings }) }),
  );
