import { counted, size } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type ViewOptions, view } from "mrpyca";
import { call, type Flags } from "../call.js";
import { addReadFlags } from "../flags.js";
import { print, printJson, say } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("view")
    .summary("explore recordings in the browser")
    .description("Serve the explorer on this machine only, and print its address. Without a file, it opens an example.")
    .argument("[files...]", "archives and other recordings, their folders or URLs; or - for standard input")
    .option("--port <number>", "default: any free port")
    .option("--export <folder>", "write the page and its archives for a static host, and serve nothing")
    .option("--json", "print the address, or what was exported, as one JSON object")
    .addHelpText(
      "after",
      "\nExamples:\n  mrpyca view pump.csv\n  mrpyca view archives/\n  mrpyca view archives/ --export site",
    );
  addReadFlags(command).action(run);
}

async function run(paths: string[], flags: Flags<ViewOptions>): Promise<void> {
  const page = import.meta.resolve("@mrpyca/explorer/index.html");
  const result = await call(flags, (hooks) => view(paths, { ...flags, ...hooks, page } as ViewOptions));
  if (flags.json) printJson(result);
  else if ("url" in result) {
    print(result.url);
    say("Open that address in a browser. Press Ctrl-C to stop.");
  } else {
    say(`wrote ${result.file} and ${counted(result.archives, "archive")} of ${size(result.bytes)}`);
    say(`Copy ${flags.export} to any static host. Whoever can open the page can fetch every row and column.`);
  }
}
