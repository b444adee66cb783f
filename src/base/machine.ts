/** What can be learnt about the machine without an import that a browser lacks. */

interface Runtime {
  readonly process?: {
    readonly constrainedMemory?: () => number | undefined;
    readonly getBuiltinModule?: (name: 'node:os') => { totalmem(): number };
  };
  readonly navigator?: { readonly deviceMemory?: number };
}

/** The bytes of the machine's memory, or its control group's limit if that is less. Infinity if neither is known. */
export function machineBytes(): number {
  const { process, navigator } = globalThis as Runtime;
  const limits = [
    process?.constrainedMemory?.(),
    process?.getBuiltinModule?.('node:os').totalmem(),
    (navigator?.deviceMemory ?? 0) * 2 ** 30,
  ];
  return Math.min(...limits.map((bytes) => (bytes !== undefined && bytes > 0 ? bytes : Infinity)));
}
