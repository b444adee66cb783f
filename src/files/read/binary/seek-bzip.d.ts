declare module '@openpgp/seek-bzip' {
  interface Input {
    readByte(): number;
    read(buffer: Uint8Array, offset: number, length: number): number;
  }
  const bzip: { decode(input: Input, output: { writeByte(byte: number): void }): void };
  export default bzip;
}
