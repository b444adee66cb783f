/** How many cores the process may keep busy. Node counts those that it may run on, which can be many more. */
import { availableParallelism } from 'node:os';
import { lazy } from '../../base/lazy.js';
import { systemFile } from './system-file.js';

type Environment = Readonly<Record<string, string | undefined>>;

const positive = (value: number): number => (value > 0 ? value : Infinity);
const countIn = (text: string | undefined): number => positive(Number.parseInt(text ?? ''));

/** '/a/b' gives '', '/a' and '/a/b'. A container sees its own group at the top, whatever its path. */
const withAncestors = (path: string): string[] =>
  path
    .replace(/\/$/, '')
    .split('/')
    .map((_, i, parts) => parts.slice(0, i + 1).join('/'));

/** The least CPU quota of the process's control groups and their ancestors, in cores, or Infinity. */
export function cpuQuota(read: (path: string) => string): number {
  const quotas = [...read('/proc/self/cgroup').matchAll(/^\d+:([^:\n]*):(.*)$/gm)].flatMap(
    ([, controllers, path]) => {
      const isVersion2 = controllers === '';
      if (!isVersion2 && !controllers.split(',').includes('cpu')) return [];
      return withAncestors(path).map((group) => {
        const [quota, period] = isVersion2
          ? read(`/sys/fs/cgroup${group}/cpu.max`).split(' ')
          : ['quota', 'period'].map((part) => read(`/sys/fs/cgroup/cpu${group}/cpu.cfs_${part}_us`));
        return positive(Number(quota) / Number(period));
      });
    },
  );
  return Math.min(...quotas);
}

/** Without a number for each task, the tasks of an `srun` share the job's cores on the node. */
function slurmCores(env: Environment): number {
  const [perTask, tasks] = [countIn(env.SLURM_CPUS_PER_TASK), countIn(env.SLURM_STEP_TASKS_PER_NODE)];
  const onNode = countIn(env.SLURM_CPUS_ON_NODE);
  return perTask < Infinity ? Math.min(perTask, onNode) : onNode / (tasks < Infinity ? tasks : 1);
}

/** Of PBS Pro, Torque, Grid Engine and LSF. */
const ALLOCATION_VARIABLES = ['NCPUS', 'PBS_NUM_PPN', 'NSLOTS', 'LSB_DJOB_NUMPROC'];

/** The cores that a batch system has given the job, or Infinity. */
export const allocatedCores = (env: Environment): number =>
  Math.min(slurmCores(env), ...ALLOCATION_VARIABLES.map((name) => countIn(env[name])));

/** The default number of threads. */
export const availableCores: () => number = lazy(() =>
  Math.max(
    1,
    Math.floor(Math.min(availableParallelism(), cpuQuota(systemFile), allocatedCores(process.env))),
  ),
);
