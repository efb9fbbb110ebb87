import { counted, figure } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type PackOptions, type PackResult, pack } from "mrpyca";
import { call, type Flags } from "../call.js";
import { addFleetFlags, addReadFlags, repeated } from "../flags.js";
import { describeChannelSizes } from "../print/archive-sizes.js";
import { concludeFolder, isFolderResult } from "../print/folder.js";
import { printJson, say, warn } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("pack")
    .summary("store recordings in a small archive")
    .description("Store every row and column in an archive: a small .mrp file that opens at any place and resolution.")
    .argument("<files...>", "files, folders or URLs, or - to follow standard input")
    .requiredOption(
      "-o, --output <path>",
      "NAME.mrp for one archive in order of time, or a folder for one of each file",
    )
    .option("--max-error <error>", "keep every value within this: 0.5, 1% or temp=0.5,rh=2; default: exactly")
    .option("--append", "add to the archive, if there is one, the rows that it lacks")
    .option("--rename <new=old>", "a column that the archive has under another name; it is remembered", repeated)
    .option("--flush <time>", "follow a pipe, and make the rows safe on disk this often; default 1s")
    .option("--json", "print one JSON object in place of the summary");
  addReadFlags(
    addFleetFlags(command),
    "put the rows in order of time; with --append, merge late ones into their place",
  ).action(run);
}

async function run(paths: string[], flags: Flags<PackOptions>): Promise<void> {
  const result = await call(flags, (hooks) => pack(paths, { ...flags, ...hooks }));
  if (isFolderResult(result)) return concludeFolder(result, flags.json);
  if (flags.json) return printJson(result);
  warn(result.warnings);
  say(summaryOf(result, flags));
  say(describeChannelSizes(result));
}

function summaryOf(
  { file, rows, added, skipped, bytes, inputBytes, lossless }: PackResult,
  { append }: PackOptions,
): string {
  const share = inputBytes && added === rows ? ` (${figure((100 * bytes) / inputBytes, 3)}% of the input)` : "";
  const news = append ? `added ${counted(added, "row")}; now ` : "";
  const repeats = skipped > 0 ? `; left out ${counted(skipped, "row")} that it has already` : "";
  return `${file}: ${news}${counted(rows, "row")} in ${counted(bytes, "byte")}${share}, ${lossless ? "lossless" : "within bounds"}${repeats}`;
}
