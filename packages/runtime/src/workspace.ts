import type { Arena, Build } from "./instances.js";

/** Memory that kernels can work in. Pass them only arrays from here. New arrays hold stale data. */
export interface FlatMemory {
  floats(length: number): Float64Array;
  integers(length: number): Uint32Array;
  bytes(length: number): Uint8Array;
  /** Runs `work`, and then takes back every array that it got. None of them may outlive the call. */
  scoped<Result>(work: () => Result): Result;
  /** The functions of any kernel, on this memory. */
  kernelOf<Kernel>(build: Build<Kernel>): Kernel;
}

/** Flat memory, and the kernel that it was lent for. */
export interface Workspace<Kernel> extends FlatMemory {
  readonly kernel: Kernel;
}

/** An arena ran out. `bytes` would have held the array that did not fit. */
export class ArenaFull extends RangeError {
  declare readonly arena: Arena;
  declare readonly bytes: number;

  constructor(arena: Arena, bytes: number) {
    super("A kernel needs more than was reserved.");
    this.arena = arena;
    this.bytes = bytes;
  }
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
export function workspaceIn<Kernel>(arena: Arena, build: Build<Kernel>): Workspace<Kernel> {
  const { buffer, kernelOf } = arena;
  let next = FIRST_ADDRESS;
  const take = (bytes: number): number => {
    const address = next;
    next += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    if (next + ALIGNMENT > buffer.byteLength) throw new ArenaFull(arena, next);
    return address;
  };
  return {
    kernel: kernelOf(build),
    kernelOf,
    floats: (length) => new Float64Array(buffer, take(length * 8), length),
    integers: (length) => new Uint32Array(buffer, take(length * 4), length),
    bytes: (length) => new Uint8Array(buffer, take(length), length),
    scoped(work) {
      const before = next;
      const result = work();
      next = before;
      return result;
    },
  };
}
