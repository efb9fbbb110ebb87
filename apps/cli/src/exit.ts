import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { say } from "./terminal.js";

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

/** A reader such as `head` may close the pipe once it has enough. The work goes on, and decides the exit code. */
export function exitOnWriteErrors(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE") return;
      if (stream === process.stdout) say(`error: Cannot write the output: ${error.message}.`);
      exit(1);
    });
  }
}
