import { Command as Parser } from 'commander';
import { vi } from 'vitest';

/** Runs a command from the source, so that it sees mocked modules. Returns its help and what it printed. */
export async function runInProcess(command: (parser: Parser) => void, args: string) {
  const parser = new Parser().exitOverride();
  command(parser);
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((printed[name] += text))),
  );
  try {
    await parser.parseAsync(args.split(' '), { from: 'user' });
  } finally {
    spies.forEach((spy) => spy.mockRestore());
  }
  return { ...printed, help: parser.helpInformation() };
}
