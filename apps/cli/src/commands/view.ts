import { type ReadSettings, readOptionsOf } from "@mrpyca/workflow";
import type { Command } from "commander";
import { openSource } from "../files.js";
import { addReadFlags, numberWhere } from "../flags.js";
import { serveExplorer } from "../server.js";
import { print, say } from "../terminal.js";

export function register(program: Command): void {
  const port = numberWhere(
    "a port from 0 to 65535",
    (value) => Number.isInteger(value) && value >= 0 && value <= 65_535,
  );
  const command = program
    .command("view")
    .summary("explore a recording in the browser")
    .description("Serve the explorer on this machine only, and print its address. Without a file, it opens an example.")
    .argument("[file]", "a file, or - for standard input")
    .option("--port <number>", "default: any free port", port);
  addReadFlags(command).action(async (path: string | undefined, flags: ReadSettings & { port?: number }) => {
    const file = path === undefined ? undefined : { source: await openSource(path), options: readOptionsOf(flags) };
    print(await serveExplorer(flags.port ?? 0, file));
    say("Open that address in a browser. Press Ctrl-C to stop.");
  });
}
