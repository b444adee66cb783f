import CRC32 from 'crc-32';

/** The CRC-32 that zlib computes. Node has its own only from 20.15 on. */
export const crc32 = (bytes: Uint8Array): number => CRC32.buf(bytes) >>> 0;
