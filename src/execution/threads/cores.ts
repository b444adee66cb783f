/** How many cores the process may keep busy. Node counts those that it may run on, which can be many more. */
import { availableParallelism } from 'node:os';
import { lazy } from '../../base/lazy.js';
import { controlGroups, leastLimit, systemFile } from '../../base/machine.js';

type Environment = Readonly<Record<string, string | undefined>>;

const countIn = (text: string | undefined): number => leastLimit(Number.parseInt(text ?? ''));

/** The least CPU quota of the process's control groups and their ancestors, in cores, or Infinity. */
export function cpuQuota(read: typeof systemFile): number {
  const quotas = controlGroups('cpu', read).map((group) => {
    const [quota, period] = (
      read(`${group}/cpu.max`) ||
      ['quota', 'period'].map((part) => read(`${group}/cpu.cfs_${part}_us`)).join(' ')
    ).split(' ');
    return Number(quota) / Number(period);
  });
  return leastLimit(...quotas);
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
