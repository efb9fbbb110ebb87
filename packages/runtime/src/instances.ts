// Binds either build of a kernel to a block of memory. Both take arrays as addresses in that block.

/** A build's functions, by number. */
export type Exports = Record<string, (...args: never[]) => unknown>;

/** The build for hosts without WebAssembly: a function that makes an instance. */
export type ScalarBuild = (buffer: ArrayBuffer) => Exports;

/** A `WebAssembly.Module`. That name is among the DOM's types, which a project for Node need not have. */
type CompiledModule = object;

/** The two builds of one source. */
export interface Build<Kernel> {
  /** Null where there is no WebAssembly, no SIMD, or a content security policy that forbids it. */
  vector(): CompiledModule | null;
  readonly scalar: ScalarBuild;
  /** What the functions are called, in the order of their numbers. */
  readonly names: readonly string[];
  /** Never set: it carries the type of the functions. */
  readonly functions?: Kernel;
}

/** One block of memory, and the kernels that have been bound to it. */
export interface Arena {
  readonly buffer: ArrayBuffer;
  kernelOf<Kernel>(build: Build<Kernel>): Kernel;
}

const PAGE_BYTES = 65_536;

/** Each byte is a character, counted down from this one, so the common ones are printable. That gzips smaller than base 64. */
const ZERO_BYTE = 123;

export function compileVectorBuild(text: string): CompiledModule | null {
  try {
    const binary = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) binary[i] = ZERO_BYTE - text.charCodeAt(i);
    return new WebAssembly.Module(binary);
  } catch {
    return null;
  }
}

/** Runs as WebAssembly if `vectors` is set, and both the module and the memory can be had. */
export function createArena(bytes: number, vectors: boolean): Arena {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const vectorMemory = vectors ? tryVectorMemory(pages) : undefined;
  const memory = vectorMemory ?? { buffer: new ArrayBuffer(pages * PAGE_BYTES) };
  const bound = new Map<unknown, unknown>();
  return {
    buffer: memory.buffer,
    kernelOf<Kernel>(build: Build<Kernel>): Kernel {
      if (!bound.has(build)) {
        const module = vectorMemory && build.vector();
        const exports = module
          ? new WebAssembly.Instance(module, { env: { memory: vectorMemory as WebAssembly.Memory } }).exports
          : build.scalar(memory.buffer);
        bound.set(build, takingArrays(build.names, exports as Exports));
      }
      return bound.get(build) as Kernel;
    },
  };
}

/** Undefined if it is refused. Each reserves gigabytes of address space, which a limited process may not have. */
function tryVectorMemory(pages: number): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: pages });
  } catch {
    return undefined;
  }
}

/** The functions by name, called with typed arrays in place of their addresses. */
function takingArrays(names: readonly string[], exports: Exports): Exports {
  const functions = Object.values(exports).map((call, number) => [
    names[number],
    (...args: unknown[]): unknown => {
      for (let i = 0; i < args.length; i++) {
        if (typeof args[i] === "object") args[i] = (args[i] as ArrayBufferView).byteOffset | 0;
      }
      return call(...(args as never[]));
    },
  ]);
  return Object.fromEntries(functions);
}
