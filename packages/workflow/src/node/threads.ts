import { setFlagsFromString } from "node:v8";

/** Where a pool of threads finds `runJob`. */
export const JOB_MODULE: { filename: string; name: string } = {
  filename: import.meta.resolve("@mrpyca/workflow/node"),
  name: "runJob",
};

/**
 * For the threads started after this. A heap that starts small has a full collection every few files, and each drops
 * compiled code. And with every core busy, the collector's helper threads only wait for one another.
 */
export function tuneThreads(): void {
  setFlagsFromString("--initial-old-space-size=256 --no-parallel-scavenge");
  // Each full collection drops the code of a file's short-lived functions, and no core is free to optimise them again.
  // A larger budget leaves that to the loops over rows. Later engines lack the flag, and would say so.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=600000");
}
