import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs a task of archive-probe.js in a process of its own. `bytes` is its peak memory. */
export function probeArchive(...args: (string | number)[]): { milliseconds: number; bytes: number } {
  const script = fileURLToPath(new URL("archive-probe.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, ...args.map(String)], { encoding: "utf8" }));
}
