// Runs a set of hot loops in WebAssembly SIMD where the engine allows it, and as plain JavaScript elsewhere.
import { LimitError } from "@mrpyca/series";
import { compileVectorBuild, type ScalarBuild, scalarArena, vectorArena } from "./instances.js";
import { type Arena, arenaBytes, type Workspace, workspaceIn } from "./workspace.js";

/** `"simd"` is WebAssembly with 128-bit vectors; `"scalar"` is the same code as JavaScript. Their results are equal. */
export type KernelName = "simd" | "scalar";

export interface KernelRunner<Kernel> {
  /** Lends `work` a workspace with room for `bytes`. Its arrays must not outlive the call. */
  run<Result>(bytes: number, work: (space: Workspace<Kernel>) => Result): Result;
  name(): KernelName;
}

const SMALLEST_ARENA = 2 ** 20;
/** An arena up to this size is kept for the next call, because touching fresh pages costs more than most calls. */
const LARGEST_KEPT = 2 ** 26;
/** Some engines refuse a larger WebAssembly memory, so larger work runs as JavaScript. */
const LARGEST_VECTOR_ARENA = 2 ** 30;
/** Addresses have 32 bits. */
const LARGEST_ARENA = 2 ** 32;

let scalarOnly = false;

/** Runs `work` on the JavaScript build of every kernel, so that tests and benchmarks can compare the two. */
export function withScalarKernel<Result>(work: () => Result): Result {
  const before = scalarOnly;
  scalarOnly = true;
  try {
    return work();
  } finally {
    scalarOnly = before;
  }
}

/** Pairs the two builds of one source, the first in base 64. Nothing is compiled before the first call. */
export function defineKernel<Kernel>(vectorBuild: string, scalarBuild: ScalarBuild): KernelRunner<Kernel> {
  let compiled: WebAssembly.Module | null | undefined;
  const idle: Record<KernelName, Arena<Kernel>[]> = { simd: [], scalar: [] };

  function name(): KernelName {
    if (compiled === undefined) compiled = compileVectorBuild(vectorBuild);
    return compiled && !scalarOnly ? "simd" : "scalar";
  }

  /** An arena is taken from the idle ones while in use, so a nested call gets its own. */
  function takeArena(kind: KernelName, needed: number): Arena<Kernel> {
    const kept = idle[kind].pop();
    if (kept && kept.buffer.byteLength >= needed) return kept;
    const size = roomFor(needed);
    const vector = kind === "simd" && compiled ? vectorArena<Kernel>(compiled, size) : undefined;
    return vector ?? scalarArena(scalarBuild, size);
  }

  function run<Result>(bytes: number, work: (space: Workspace<Kernel>) => Result): Result {
    const needed = arenaBytes(bytes);
    const kind = needed < LARGEST_VECTOR_ARENA ? name() : "scalar";
    const arena = takeArena(kind, needed);
    try {
      return work(workspaceIn(arena));
    } finally {
      if (arena.buffer.byteLength <= LARGEST_KEPT) idle[kind].push(arena);
    }
  }

  return { run, name };
}

/** An arena that will be kept is rounded up to a power of two, so that it serves the next calls too. */
function roomFor(needed: number): number {
  if (needed > LARGEST_ARENA) {
    const gigabytes = Math.ceil(needed / 2 ** 30);
    throw new LimitError(
      `One step needs ${gigabytes} GB of working memory; the limit is 4. Work on fewer rows at a time.`,
    );
  }
  if (needed > LARGEST_KEPT) return needed;
  return Math.max(SMALLEST_ARENA, 2 ** Math.ceil(Math.log2(needed)));
}
