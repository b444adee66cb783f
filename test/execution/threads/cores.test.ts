import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { memoryQuota } from '../../../src/base/machine.js';
import { allocatedCores, cpuQuota } from '../../../src/execution/threads/cores.js';

const version1 = (group: string, quota: number) => ({
  [`/sys/fs/cgroup/cpu${group}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`/sys/fs/cgroup/cpu${group}/cpu.cfs_period_us`]: '100000\n',
});

it.each([
  ['a system without control groups', '', {}, Infinity],
  ['a container', '0::/\n', { '/sys/fs/cgroup/cpu.max': '250000 100000\n' }, 2.5],
  ['no quota', '0::/\n', { '/sys/fs/cgroup/cpu.max': 'max 100000\n' }, Infinity],
  [
    'a group whose parent has the lower quota',
    '0::/job/step:1\n',
    {
      '/sys/fs/cgroup/job/cpu.max': '150000 50000\n',
      '/sys/fs/cgroup/job/step:1/cpu.max': '800000 100000\n',
    },
    3,
  ],
  [
    'version 1',
    '5:cpuset:/x\n4:cpu,cpuacct:/job\n0::/\n',
    { ...version1('/job', 4e5), ...version1('/x', 1e5) },
    4,
  ],
  ['version 1 without a quota', '4:cpu:/\n', version1('', -1), Infinity],
  ["a container that is told the host's path", '4:cpu,cpuacct:/docker/ab12\n', version1('', 5e4), 0.5],
])('the CPU quota of %s', (_, groups, files, cores) => {
  expect(cpuQuota((path) => ({ '/proc/self/cgroup': groups, ...files })[path] ?? '')).toBe(cores);
});

it.each([
  ['no limit', '0::/a\n', { 'a/memory.max': 'max\n' }, Infinity],
  [
    "Slurm's job",
    '0::/job_7/step_0/task_0\n',
    { 'job_7/memory.max': '4096\n', 'job_7/step_0/task_0/memory.max': 'max\n' },
    4096,
  ],
  [
    'a job under version 1',
    '4:cpu:/x\n3:memory:/job/step\n',
    {
      'memory/job/memory.limit_in_bytes': '512\n',
      'memory/job/step/memory.limit_in_bytes': '9223372036854771712\n',
      'memory/x/memory.limit_in_bytes': '1\n',
    },
    512,
  ],
])('the memory quota of %s', (_, groups, files, bytes) => {
  const read = (path) =>
    path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? '');
  expect(memoryQuota(read)).toBe(bytes);
});

it.each([
  [{}, Infinity],
  [{ SLURM_CPUS_PER_TASK: '4', SLURM_CPUS_ON_NODE: '16' }, 4],
  [{ SLURM_CPUS_ON_NODE: '16' }, 16],
  [{ SLURM_CPUS_ON_NODE: '16', SLURM_STEP_TASKS_PER_NODE: '8(x2),7' }, 2],
  [{ SLURM_CPUS_PER_TASK: '', SLURM_CPUS_ON_NODE: '0', NCPUS: 'many' }, Infinity],
  [{ NSLOTS: '6' }, 6],
])('the allocation of %j is %d', (env, cores) => {
  expect(allocatedCores(env)).toBe(cores);
});

it('the default number of threads keeps to the allocation, and a given one does not', () => {
  const program = `import { threadExecutor } from './dist/execution/threads/thread-executor.js';
    process.stdout.write(threadExecutor().concurrency + ' ' + threadExecutor(3).concurrency)`;
  const env = { ...process.env, SLURM_CPUS_PER_TASK: '1' };
  expect(String(execFileSync(process.execPath, ['--input-type=module', '-e', program], { env }))).toBe('1 3');
});
