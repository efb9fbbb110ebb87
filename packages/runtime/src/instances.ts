// Binds either build of a kernel to a block of memory. Both take arrays as addresses in that block.

/** A build's functions, by name. */
export type Exports = Record<string, (...args: never[]) => unknown>;

/** The build for hosts without WebAssembly: a function that makes an instance. */
export type ScalarBuild = (imports: { env: { memory: { buffer: ArrayBuffer } } }) => Exports;

/** The two builds of one source. */
export interface Build<Kernel> {
  /** Null where there is no WebAssembly, no SIMD, or a content security policy that forbids it. */
  vector(): WebAssembly.Module | null;
  readonly scalar: ScalarBuild;
  /** Never set: it carries the type of the functions. */
  readonly functions?: Kernel;
}

/** One block of memory, and the kernels that have been bound to it. */
export interface Arena {
  readonly buffer: ArrayBuffer;
  kernelOf<Kernel>(build: Build<Kernel>): Kernel;
}

const PAGE_BYTES = 65_536;

/** Each byte is a character, moved on so far that the common ones are printable. That gzips a fifth smaller than base 64. */
const TEXT_SHIFT = 40;

export function compileVectorBuild(text: string): WebAssembly.Module | null {
  try {
    const binary = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i) - TEXT_SHIFT;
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
  const imports = { env: { memory } };
  const bound = new Map<unknown, unknown>();
  return {
    buffer: memory.buffer,
    kernelOf<Kernel>(build: Build<Kernel>): Kernel {
      if (!bound.has(build)) {
        const module = vectorMemory && build.vector();
        const exports = module
          ? new WebAssembly.Instance(module, imports as WebAssembly.Imports).exports
          : build.scalar(imports);
        bound.set(build, takingArrays(exports as Exports));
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

/** The same functions, called with typed arrays in place of their addresses. */
function takingArrays(exports: Exports): Exports {
  const functions = Object.entries(exports).map(([name, call]) => [
    name,
    (...args: unknown[]): unknown => {
      for (let i = 0; i < args.length; i++) {
        if (typeof args[i] === "object") args[i] = (args[i] as ArrayBufferView).byteOffset;
      }
      return call(...(args as never[]));
    },
  ]);
  return Object.fromEntries(functions);
}
