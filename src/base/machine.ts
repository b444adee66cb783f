/** What can be learnt about the machine without an import that a browser lacks. */
import { lazy } from './lazy.js';

interface Modules {
  readonly 'node:os': { totalmem(): number };
  readonly 'node:fs': {
    existsSync(path: string): boolean;
    readFileSync(path: string, encoding: string): string;
  };
}

interface Runtime {
  readonly process?: {
    readonly constrainedMemory?: () => number | undefined;
    readonly getBuiltinModule?: <Name extends keyof Modules>(name: Name) => Modules[Name];
  };
  readonly navigator?: { readonly deviceMemory?: number };
}

/** The text of a file in which Linux describes the process, or '' where there is none. */
export function systemFile(path: string): string {
  try {
    const files = (globalThis as Runtime).process?.getBuiltinModule?.('node:fs');
    return files?.existsSync(path) ? files.readFileSync(path, 'latin1') : '';
  } catch {
    return '';
  }
}

/** The least of some limits. What is no positive number sets none. */
export const leastLimit = (...limits: readonly number[]): number =>
  Math.min(...limits.filter((limit) => limit > 0));

/**
 * The folders of the process's control groups for a controller, and of their ancestors, whose limits hold too.
 * A container sees its own group at the top, whatever its path.
 */
export function controlGroups(controller: 'cpu' | 'memory', read: typeof systemFile): string[] {
  return [...read('/proc/self/cgroup').matchAll(/^\d+:([^:\n]*):(.*)$/gm)].flatMap(
    ([, controllers, path]) => {
      const isVersion2 = controllers === '';
      if (!isVersion2 && !controllers.split(',').includes(controller)) return [];
      const top = isVersion2 ? '/sys/fs/cgroup' : `/sys/fs/cgroup/${controller}`;
      const parts = path.replace(/\/$/, '').split('/');
      return parts.map((_, i) => top + parts.slice(0, i + 1).join('/'));
    },
  );
}

/** In bytes, or Infinity. Slurm limits the job, and leaves the group of the task itself free. */
export const memoryQuota = (read: typeof systemFile): number =>
  leastLimit(
    ...controlGroups('memory', read).map((group) =>
      Number(read(`${group}/memory.max`) || read(`${group}/memory.limit_in_bytes`)),
    ),
  );

const ownQuota = lazy(() => memoryQuota(systemFile));

/** The bytes of the machine's memory, or its control groups' limit if that is less. Infinity if neither is known. */
export function machineBytes(): number {
  const { process, navigator } = globalThis as Runtime;
  return leastLimit(
    ownQuota(),
    process?.constrainedMemory?.() ?? 0,
    process?.getBuiltinModule?.('node:os').totalmem() ?? 0,
    (navigator?.deviceMemory ?? 0) * 2 ** 30,
  );
}
