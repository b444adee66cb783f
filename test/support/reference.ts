import { readdirSync, readFileSync } from 'node:fs';

const FIXTURES = new URL('../fixtures/reference/', import.meta.url);

export const reference = (name: string) =>
  JSON.parse(readFileSync(new URL(`${name}.json`, FIXTURES), 'utf8'));

export const referenceSpectra = readdirSync(new URL('eigenphases', FIXTURES)).map((name) => {
  const [M, N, s1, theta] = /^M(.+)-N(.+)-s(.+)-theta(.+)\.txt$/.exec(name)!.slice(1).map(Number);
  const lines = readFileSync(new URL(`eigenphases/${name}`, FIXTURES), 'utf8')
    .trim()
    .split('\n');
  return { M, N, s1, theta, phases: lines.map(Number) };
});
