import type { Command } from "commander";
import { type InspectOptions, inspect } from "mrpyca";
import { call, type Flags } from "../call.js";
import { addReadFlags } from "../flags.js";
import { describeInspected } from "../print/inspected.js";
import { printEach } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .summary("show how a file is read")
    .description("Show every decision made in reading a file. The flags below change them, here and in other commands.")
    .argument("<files...>", "files, folders or URLs, or - for standard input")
    .option("--json", "print one JSON object");
  addReadFlags(command).action(run);
}

async function run(paths: string[], flags: Flags<InspectOptions>): Promise<void> {
  printEach(await call(flags, (hooks) => inspect(paths, { ...flags, ...hooks })), flags.json, describeInspected);
}
