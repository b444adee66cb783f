import type { SizedFile } from './npy.js';

/** A plain zip file ends at 4 GiB. This leaves room for its directory. */
export const MAX_NPZ_BYTES = 2 ** 32 - 2 ** 16;

/** The same data give the same file, whenever it is written. */
const TIME_STAMP = new Date(2000, 0, 1);

/** An .npz as `numpy.savez` writes it: a zip of .npy files, without compression. */
export async function npzOf(arrays: Readonly<Record<string, SizedFile>>): Promise<Iterable<Uint8Array>> {
  const { Zip, ZipPassThrough } = await import('fflate');
  return (function* () {
    const ready: Uint8Array[] = [];
    const zip = new Zip((error, chunk) => {
      if (error !== null) throw error;
      ready.push(chunk);
    });
    for (const [name, { chunks }] of Object.entries(arrays)) {
      const entry = Object.assign(new ZipPassThrough(`${name}.npy`), { mtime: TIME_STAMP });
      zip.add(entry);
      for (const chunk of chunks()) {
        entry.push(chunk);
        yield* ready.splice(0);
      }
      entry.push(new Uint8Array(), true);
    }
    zip.end();
    yield* ready;
  })();
}
