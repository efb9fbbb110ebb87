import { counted } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type IndexOptions, index } from "mrpyca";
import { call, type Flags } from "../call.js";
import { addFleetFlags, addReadFlags } from "../flags.js";
import { concludeFolder, isFolderResult } from "../print/folder.js";
import { print, printJson, say, table } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("index")
    .summary("add recordings to a search index")
    .description(
      "Add recordings to an index folder, replacing those that changed. With no files, list what it holds. Archives need no index: pack them, and search their folder.",
    )
    .argument("[files...]", "files or folders")
    .requiredOption("-o, --output <folder>", "the index; it is made if need be")
    .option("--remove <names...>", "take these series out")
    .option("--json", "print one JSON object");
  addReadFlags(addFleetFlags(command)).action(run);
}

async function run(paths: string[], flags: Flags<IndexOptions>): Promise<void> {
  const result = await call(flags, (hooks) => index(paths, { ...flags, ...hooks }));
  const { series, removed } = result;
  if (removed) say(`${flags.output}: removed ${removed.join(", ")}`);
  if (isFolderResult(result)) {
    concludeFolder(result, flags.json);
    if (!flags.json) say(`The index holds ${counted(series.length, "recording")}.`);
  } else if (flags.json) {
    printJson(result);
  } else if (!removed) {
    const rows = series.map(({ name, rows, channels }) => [name, channels.join(", "), String(rows)]);
    print(table([["series", "channels", "rows"], ...rows], 2));
  }
}
