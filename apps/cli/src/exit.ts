import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/**
 * Before it ends, Node waits for the optimising compiler's threads. If the heap is at its limit, one of those may be
 * waiting for the main thread to collect garbage, and the process hangs for good. A collection now leaves them room.
 */
export function prepareToExit(): void {
  setFlagsFromString("--expose-gc");
  const collectGarbage: () => void = runInNewContext("gc");
  collectGarbage();
}

/** Ends the process at once. */
export function exit(code: number): never {
  prepareToExit();
  return process.exit(code);
}
