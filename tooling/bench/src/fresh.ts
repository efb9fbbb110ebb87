import { execFileSync, spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { COMMAND, ROOT } from "@mrpyca-tooling/testkit";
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

/** This checkout's command, and that of the built checkout that MRPYCA_CHECKOUT names. */
export function bothCommands(): [own: string, other: string] {
  const other = process.env.MRPYCA_CHECKOUT;
  if (!other) throw new Error("Set MRPYCA_CHECKOUT to the built checkout to compare with.");
  return [COMMAND, resolve(ROOT, other, "apps/cli/dist/main.js")];
}
