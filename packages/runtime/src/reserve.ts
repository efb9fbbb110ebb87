// Memory for work that pauses, and so cannot borrow an arena for the length of one call.
import { createArena } from "./instances.js";
import { type KernelRunner, LARGEST_VECTOR_ARENA, roomFor } from "./kernel.js";
import { arenaBytes, type Workspace, workspaceIn } from "./workspace.js";

/** Sets `bytes` aside. Each call of the result hands all of them out anew, which ends the use of any earlier arrays. */
export function reserve<Kernel>(runner: KernelRunner<Kernel>, bytes: number): () => Workspace<Kernel> {
  const needed = arenaBytes(bytes);
  const arena = createArena(roomFor(needed), needed < LARGEST_VECTOR_ARENA && runner.name() === "simd");
  return () => workspaceIn(arena, runner);
}
