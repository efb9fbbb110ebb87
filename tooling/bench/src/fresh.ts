import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { COMMAND } from "@mrpyca-tooling/testkit";
import { timed } from "./timing.js";

/** Runs a task of archive-probe.js in a process of its own. `bytes` is its peak memory. */
export function probeArchive(...args: (string | number)[]): { milliseconds: number; bytes: number } {
  const script = fileURLToPath(new URL("archive-probe.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, ...args.map(String)], { encoding: "utf8" }));
}

const REPORT_PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** The same for a whole command. */
export function measureCommand(args: readonly string[]): { milliseconds: number; bytes: number } {
  const [{ stderr, status }, milliseconds] = timed(() =>
    spawnSync(process.execPath, ["--import", REPORT_PEAK, COMMAND, ...args], { encoding: "utf8" }),
  );
  if (status !== 0) throw new Error(stderr);
  return { milliseconds, bytes: 1024 * Number(stderr.trim().split("\n").at(-1)) };
}
