/** Lets an instance's global variables be carried over to another instance of the same module. */

const HEADER_BYTES = 8;
const GLOBAL_SECTION = 6;
const EXPORT_SECTION = 7;
const GLOBAL_KIND = 3;
/** No name in a kernel's source begins so. */
const PREFIX = '#';

/** An unsigned LEB128 number, and where it ends. */
function numberAt(bytes: Uint8Array, from: number): [value: number, end: number] {
  const [rest, end] = bytes[from] < 128 ? [0, from + 1] : numberAt(bytes, from + 1);
  return [(bytes[from] % 128) + 128 * rest, end];
}

const encoded = (value: number): number[] =>
  value < 128 ? [value] : [128 + (value % 128), ...encoded(Math.floor(value / 128))];

function exportOf(index: number): number[] {
  const name = [...(PREFIX + index)].map((character) => character.charCodeAt(0));
  return [name.length, ...name, GLOBAL_KIND, ...encoded(index)];
}

/** The same module, which also exports each of its globals. It must import none. */
export function withGlobalsExported(module: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  let globals = 0;
  for (let at = HEADER_BYTES; at < module.length;) {
    const [size, start] = numberAt(module, at + 1);
    const [count, entries] = numberAt(module, start);
    if (module[at] === GLOBAL_SECTION) globals = count;
    if (module[at] === EXPORT_SECTION && globals > 0) {
      const added = Array.from({ length: globals }, (_, index) => exportOf(index)).flat();
      const section = [...encoded(count + globals), ...module.subarray(entries, start + size), ...added];
      const [before, after] = [module.subarray(0, at + 1), module.subarray(start + size)];
      return Uint8Array.from([...before, ...encoded(section.length), ...section, ...after]);
    }
    at = start + size;
  }
  return module;
}

/** Constants are equal already, and so are never written. */
export function copyGlobals(from: WebAssembly.Exports, to: WebAssembly.Exports): void {
  for (const name of Object.keys(from).filter((key) => key.startsWith(PREFIX))) {
    const [source, target] = [from[name], to[name]] as WebAssembly.Global[];
    if (!Object.is(source.value, target.value)) target.value = source.value;
  }
}
