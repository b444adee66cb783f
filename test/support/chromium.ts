import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The browser that CHROMIUM names, or else the first on the PATH. */
function chromiumPath() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const path = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (path === undefined) throw new Error('Install chromium, or give its path in the variable CHROMIUM.');
  return path;
}

/** Without Chromium's own traffic. */
export const chromiumOptions = () => ({
  executablePath: chromiumPath(),
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
});

/** Headless. Close it when done. */
export const launchBrowser = () => chromium.launch(chromiumOptions());
