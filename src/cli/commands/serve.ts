import { integerIn, spelled, text, withDefault } from '../../base/codecs.js';
import { defineCommand, option, type Command } from '../command.js';
import { note, print } from '../output.js';
import { servePage } from '../serve/page-server.js';

const DEFAULT_PORT = 8610;
const LOOPBACK = '127.0.0.1';

export const command: Command = defineCommand({
  summary: 'Serve the live page, where the browser computes the spectra and draws them as they come',
  options: {
    port: option(
      '--port <p>',
      `the port, or 0 for any free one (default ${DEFAULT_PORT})`,
      withDefault(spelled(integerIn(0, 65_535)), DEFAULT_PORT),
    ),
    host: option(
      '--host <address>',
      `the address to listen on (default ${LOOPBACK}: this machine only)`,
      withDefault(text, LOOPBACK),
    ),
  },
  examples: ['serve', 'serve --port 0'],
  async run(options, _, warnings) {
    const { address, family, port } = await servePage(options.host, options.port);
    if (!/^(127\.|::1$)/.test(address))
      warnings.warn('Other machines on the network can open the page.', 'open-server');
    await print(`http://${family === 'IPv6' ? `[${address}]` : address}:${port}/\n`);
    note('Open this address in a browser. Ctrl-C stops the server.');
  },
});
