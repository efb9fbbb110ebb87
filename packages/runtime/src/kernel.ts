// Runs a set of hot loops in WebAssembly SIMD where the engine allows it, and as plain JavaScript elsewhere.
import { LimitError } from "@mrpyca/series";
import { type Arena, type Build, compileVectorBuild, createArena, type ScalarBuild } from "./instances.js";
import { ArenaFull, arenaBytes, type Workspace, workspaceIn } from "./workspace.js";

/** `"simd"` is WebAssembly with 128-bit vectors; `"scalar"` is the same code as JavaScript. Their results are equal. */
export type KernelName = "simd" | "scalar";

export interface KernelRunner<Kernel> extends Build<Kernel> {
  /** Lends `work` a workspace with room for `bytes`. Its arrays must not outlive the call. */
  run<Result>(bytes: number, work: (space: Workspace<Kernel>) => Result): Result;
  /** The same where `bytes` is only an estimate. If that falls short, `work` starts over, so it must have no side effects. */
  runGrowing<Result>(bytes: number, work: (space: Workspace<Kernel>) => Result): Result;
  name(): KernelName;
}

const SMALLEST_ARENA = 2 ** 20;
/** An arena up to this size is kept for the next call, because touching fresh pages costs more than most calls. */
const LARGEST_KEPT = 2 ** 26;
/** Some engines refuse a larger WebAssembly memory, so larger work runs as JavaScript. */
export const LARGEST_VECTOR_ARENA: number = 2 ** 30;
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

/** Pairs the two builds of one source, the first as text. Nothing is compiled before the first call. */
export function defineKernel<Kernel>(
  names: readonly string[],
  vectorBuild: string,
  scalar: ScalarBuild,
): KernelRunner<Kernel> {
  let compiled: WebAssembly.Module | null | undefined;
  const idle: Record<KernelName, Arena[]> = { simd: [], scalar: [] };
  const runner: KernelRunner<Kernel> = {
    names,
    scalar,
    vector,
    name,
    run: (bytes, work) => run(bytes, work, false),
    runGrowing: (bytes, work) => run(bytes, work, true),
  };

  function vector(): WebAssembly.Module | null {
    if (compiled === undefined) compiled = compileVectorBuild(vectorBuild);
    return compiled;
  }

  function name(): KernelName {
    return vector() && !scalarOnly ? "simd" : "scalar";
  }

  /** An arena is taken from the idle ones while in use, so a nested call gets its own. */
  function takeArena(kind: KernelName, needed: number): Arena {
    const kept = idle[kind].pop();
    return kept && kept.buffer.byteLength >= needed ? kept : createArena(roomFor(needed), kind === "simd");
  }

  function run<Result>(bytes: number, work: (space: Workspace<Kernel>) => Result, grows: boolean): Result {
    const needed = arenaBytes(bytes);
    const kind = needed < LARGEST_VECTOR_ARENA ? name() : "scalar";
    const arena = takeArena(kind, needed);
    let isWorthKeeping = arena.buffer.byteLength <= LARGEST_KEPT;
    try {
      return work(workspaceIn(arena, runner));
    } catch (error) {
      if (!(grows && error instanceof ArenaFull && error.arena === arena)) throw error;
      isWorthKeeping = false;
      const twiceIfAddressable = Math.min(2 * error.bytes, LARGEST_ARENA - arenaBytes(0));
      return run(Math.max(error.bytes, twiceIfAddressable), work, true);
    } finally {
      if (isWorthKeeping) idle[kind].push(arena);
    }
  }

  return runner;
}

/** An arena that will be kept is rounded up to a power of two, so that it serves the next calls too. */
export function roomFor(needed: number): number {
  if (needed > LARGEST_ARENA) {
    const gigabytes = Math.ceil(needed / 2 ** 30);
    throw new LimitError(
      `One step needs ${gigabytes} GB of working memory; the limit is 4. Work on fewer rows at a time.`,
    );
  }
  if (needed > LARGEST_KEPT) return needed;
  return Math.max(SMALLEST_ARENA, 2 ** Math.ceil(Math.log2(needed)));
}
