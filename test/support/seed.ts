import fc from 'fast-check';
import { beforeEach } from 'vitest';

const seed = Number(process.env.SEED ?? 20120326);
fc.configureGlobal({ seed });

beforeEach(({ task, onTestFailed }) => {
  onTestFailed(() => {
    console.error(`Replay with: SEED=${seed} npm test -- ${task.file.name}`);
  });
});
