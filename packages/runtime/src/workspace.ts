/** Kernel functions, and the memory they work in. Pass them only arrays from here. New arrays hold stale data. */
export interface Workspace<Kernel> {
  readonly kernel: Kernel;
  floats(length: number): Float64Array;
  integers(length: number): Uint32Array;
  bytes(length: number): Uint8Array;
}

/** One instance of a kernel, bound to one block of memory. */
export interface Arena<Kernel> {
  readonly kernel: Kernel;
  readonly buffer: ArrayBuffer;
}

/** The compiler assumes that no array lies below this address, which lets it fold offsets into loads and stores. */
const FIRST_ADDRESS = 1024;
/** The size of a vector. */
const ALIGNMENT = 16;
/** Room for the alignment of each array, and for vector loads that overrun the last one. */
const SLACK = 1024;

/** The size of an arena whose arrays take `bytes` in all. */
export function arenaBytes(bytes: number): number {
  return FIRST_ADDRESS + bytes + SLACK;
}

/** Hands out an arena's memory from its start, one array after another. */
export function workspaceIn<Kernel>({ kernel, buffer }: Arena<Kernel>): Workspace<Kernel> {
  let next = FIRST_ADDRESS;
  const take = (bytes: number): number => {
    const address = next;
    next += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    return address;
  };
  return {
    kernel,
    floats: (length) => new Float64Array(buffer, take(length * 8), length),
    integers: (length) => new Uint32Array(buffer, take(length * 4), length),
    bytes: (length) => new Uint8Array(buffer, take(length), length),
  };
}
