// Binds either build of a kernel to a block of memory. Both take arrays as addresses in that block.
import type { Arena } from "./workspace.js";

/** A build's functions, by name. */
export type Exports = Record<string, (...args: never[]) => unknown>;

/** The build for hosts without WebAssembly: a function that makes an instance. */
export type ScalarBuild = (imports: { env: { memory: { buffer: ArrayBuffer } } }) => Exports;

const PAGE_BYTES = 65_536;

/** Null where there is no WebAssembly, no SIMD, or a content security policy that forbids it. */
export function compileVectorBuild(base64: string): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  } catch {
    return null;
  }
}

/** Undefined if the memory is refused. Each reserves gigabytes of address space, which a limited process may not have. */
export function vectorArena<Kernel>(module: WebAssembly.Module, bytes: number): Arena<Kernel> | undefined {
  let memory: WebAssembly.Memory;
  try {
    memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  } catch {
    return undefined;
  }
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { kernel: takingArrays(exports as Exports), buffer: memory.buffer };
}

export function scalarArena<Kernel>(instantiate: ScalarBuild, bytes: number): Arena<Kernel> {
  const buffer = new ArrayBuffer(Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES);
  return { kernel: takingArrays(instantiate({ env: { memory: { buffer } } })), buffer };
}

/** The same functions, called with typed arrays in place of their addresses. */
function takingArrays<Kernel>(exports: Exports): Kernel {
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
