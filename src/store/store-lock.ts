/**
 * One writer to a store. Each contender makes a file of its own and then looks for others, so no two can
 * both find themselves alone, and a dead writer's file can be removed without a race. The name says whose
 * it is. For a writer on another machine, whose process cannot be seen, the content is a heartbeat.
 */
import { createHash, randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { attempt, codeOf, patiently, refusal } from './store-files.js';

export interface Lock {
  /** False once another writer has taken this one for dead. */
  readonly isHeld: () => boolean;
  readonly release: () => void;
}

/** In milliseconds. */
const HEARTBEAT = 1000;
const SILENCE_OF_THE_DEAD = 15_000;
const LOOK_AGAIN = 200;
/** A heartbeat this old needs no watching, however the machines' clocks differ. */
const LONG_DEAD = 600_000;
/** Two that start at the same moment see each other, step back, and try again. */
const ATTEMPTS = 4;

const LOCK_NAME = /^writer-([0-9a-f]+)-(\d+)-(\d+)-[0-9a-f]+\.lock$/;

/** Within one place, process ids mean the same. A copy of the folder is another place. */
function placeOf(folder: string): string {
  const boot = attempt(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));
  const namespace = attempt(() => readlinkSync('/proc/self/ns/pid'));
  // The number of a folder on Windows has more bits than a double.
  const parts = [hostname(), boot, namespace, statSync(folder, { bigint: true }).ino];
  return createHash('sha256').update(parts.join()).digest('hex').slice(0, 12);
}

/** When a process began, which tells it from a later one with its id. Only Linux says. */
function birthOf(pid: number): string | undefined {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'ended' : fields?.[19];
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

const contentOf = (path: string): string | undefined => attempt(() => readFileSync(path, 'utf8'));

async function isBeating(path: string, silence: number): Promise<boolean> {
  let first = contentOf(path);
  const changed = attempt(() => statSync(path).mtimeMs);
  if (changed !== undefined && Date.now() - changed > LONG_DEAD) return false;
  for (let waited = 0; waited < silence; waited += LOOK_AGAIN) {
    await sleep(LOOK_AGAIN);
    const latest = contentOf(path);
    if (latest === undefined && !existsSync(path)) return false;
    // A file that cannot be read just now, as happens on Windows, says nothing of its writer.
    first ??= latest;
    if (latest !== undefined && latest !== first) return true;
  }
  return false;
}

async function isAlive(folder: string, name: string, silence: number): Promise<boolean> {
  const [, place, pid, birth] = LOCK_NAME.exec(name) as RegExpExecArray;
  if (place === placeOf(folder)) {
    if (!exists(Number(pid))) return false;
    const actual = birthOf(Number(pid));
    if (actual !== undefined) return actual === birth;
  }
  return isBeating(join(folder, name), silence);
}

function makeLock(path: string): Lock {
  let [beats, isHeld] = [0, true];
  const beat = (): void => {
    try {
      writeFileSync(path, `process ${process.pid} on ${hostname()}\n${beats++}\n`, { flag: 'r+' });
    } catch (error) {
      // A full disk is for the writer of the records to report.
      if (codeOf(error) === 'ENOENT') isHeld = false;
    }
  };
  closeSync(openSync(path, 'wx'));
  beat();
  const timer = setInterval(beat, HEARTBEAT).unref();
  return {
    isHeld: () => isHeld,
    release: () => {
      clearInterval(timer);
      attempt(() => patiently(() => rmSync(path)));
    },
  };
}

/** The lock file of a living writer other than `own`. Those of dead ones are removed on the way. */
async function rivalOf(folder: string, own: string, silence: number): Promise<string | undefined> {
  for (const name of readdirSync(folder).filter((other) => other !== own && LOCK_NAME.test(other))) {
    if (await isAlive(folder, name, silence)) return name;
    patiently(() => rmSync(join(folder, name), { force: true }));
  }
  return undefined;
}

/** Fails with an `InputError` while another writer lives. */
export async function lockStore(folder: string, silence: number = SILENCE_OF_THE_DEAD): Promise<Lock> {
  for (let attempts = 1; ; attempts++) {
    const random = randomBytes(4);
    const own = `writer-${placeOf(folder)}-${process.pid}-${birthOf(process.pid) ?? 0}-${random.toString('hex')}.lock`;
    const lock = makeLock(join(folder, own));
    const rival = await rivalOf(folder, own, silence).catch((error: unknown) => {
      lock.release();
      throw error;
    });
    if (rival === undefined) return lock;
    lock.release();
    await sleep(20 + random[0] / 4);
    const owner = contentOf(join(folder, rival))?.split('\n')[0];
    if (owner !== undefined || attempts === ATTEMPTS) {
      throw refusal(
        folder,
        `is locked by another writer, ${owner || 'which has just begun'}: wait until it ends, or give each run and each shard a folder of its own`,
      );
    }
  }
}
