// Runs a set of hot loops in WebAssembly SIMD where the engine allows it, and in TypeScript elsewhere.

/** `"simd"` is WebAssembly with 128-bit vectors; `"scalar"` is the TypeScript fallback. Their results are equal. */
export type KernelName = "simd" | "scalar";

/** Kernel functions, and the memory they work in. Pass them only arrays from here. New arrays hold stale data. */
export interface Workspace<Kernel> {
  readonly kernel: Kernel;
  floats(length: number): Float64Array;
  integers(length: number): Uint32Array;
  bytes(length: number): Uint8Array;
}

export interface KernelRunner<Kernel> {
  /** Lends `work` a workspace with room for `bytes`. Its arrays must not outlive the call. */
  run<Result>(bytes: number, work: (space: Workspace<Kernel>) => Result): Result;
  name(): KernelName;
}

interface Arena<Kernel> {
  kernel: Kernel;
  buffer: ArrayBuffer;
}

const PAGE = 65_536;
/** Room for the alignment of each array, and for vector loads that overrun the last one. */
const SLACK = 1024;
/** An arena up to this size is kept for the next call, because touching fresh pages costs more than most calls. */
const LARGEST_KEPT = 64 * 2 ** 20;
/** Addresses stay positive as 32-bit integers. Larger work runs in TypeScript. */
const LARGEST_WASM = 2 ** 31;

let scalarOnly = false;

/** Runs `work` on the TypeScript kernels, so that tests and benchmarks can compare the two. */
export function withScalarKernel<Result>(work: () => Result): Result {
  const before = scalarOnly;
  scalarOnly = true;
  try {
    return work();
  } finally {
    scalarOnly = before;
  }
}

/** Pairs a compiled module, in base 64, with its TypeScript twin. Nothing is compiled before the first call. */
export function defineKernel<Kernel extends object>(wasm: string, scalar: Kernel): KernelRunner<Kernel> {
  let compiled: WebAssembly.Module | null | undefined;
  const idle: Record<KernelName, Arena<Kernel>[]> = { simd: [], scalar: [] };

  function name(): KernelName {
    if (compiled === undefined) compiled = compile(wasm);
    return compiled && !scalarOnly ? "simd" : "scalar";
  }

  function run<Result>(bytes: number, work: (space: Workspace<Kernel>) => Result): Result {
    const needed = bytes + SLACK;
    const kind = needed < LARGEST_WASM / 2 ? name() : "scalar";
    // Taken while in use, so a nested call gets its own.
    let arena = idle[kind].pop();
    if (!arena || arena.buffer.byteLength < needed) {
      const size = Math.max(16 * PAGE, needed > LARGEST_KEPT ? needed : 2 ** Math.ceil(Math.log2(needed)));
      const vector = kind === "simd" && compiled ? instantiate<Kernel>(compiled, size) : undefined;
      arena = vector ?? { kernel: scalar, buffer: new ArrayBuffer(size) };
    }
    try {
      return work(carve(arena));
    } finally {
      if (arena.buffer.byteLength <= LARGEST_KEPT) idle[kind].push(arena);
    }
  }

  return { run, name };
}

function compile(wasm: string): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(wasm), (byte) => byte.charCodeAt(0)));
  } catch {
    // No WebAssembly, no SIMD, or a content security policy that forbids it.
    return null;
  }
}

function instantiate<Kernel>(module: WebAssembly.Module, bytes: number): Arena<Kernel> | undefined {
  let memory: WebAssembly.Memory;
  try {
    memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  } catch {
    // Each memory reserves gigabytes of address space, which a limited process may not have.
    return undefined;
  }
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const functions = Object.entries(exports).map(([name, call]) => [
    name,
    (...args: unknown[]): unknown => {
      for (let i = 0; i < args.length; i++)
        if (typeof args[i] === "object") args[i] = (args[i] as Uint8Array).byteOffset;
      return (call as (...args: unknown[]) => unknown)(...args);
    },
  ]);
  return { kernel: Object.fromEntries(functions), buffer: memory.buffer };
}

function carve<Kernel>({ kernel, buffer }: Arena<Kernel>): Workspace<Kernel> {
  let used = 0;
  const take = (bytes: number): number => {
    const offset = used;
    used += Math.ceil(bytes / 16) * 16;
    return offset;
  };
  return {
    kernel,
    floats: (length) => new Float64Array(buffer, take(length * 8), length),
    integers: (length) => new Uint32Array(buffer, take(length * 4), length),
    bytes: (length) => new Uint8Array(buffer, take(length), length),
  };
}
