import { defineConfig, type Plugin } from 'vite';
import { licences } from '../../scripts/licences.js';

/** The files in the page's bundle and in its workers', which are built first. */
const bundled: string[] = [];

const listing = (): Plugin => ({
  name: 'list-bundled-files',
  renderChunk: (_, { moduleIds }) => void bundled.push(...moduleIds.filter((id) => !id.startsWith('\0'))),
});

const licensing: Plugin = {
  name: 'licences',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source: licences(bundled) });
  },
};

export default defineConfig({
  root: import.meta.dirname,
  // Relative URLs let the page stand under any path of any host.
  base: './',
  plugins: [listing(), licensing],
  worker: { format: 'es', plugins: () => [listing()] },
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    target: 'es2023',
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
