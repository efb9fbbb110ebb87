import { counted, figure } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type PyramidOptions, pyramid } from "mrpyca";
import { call, type Flags } from "../call.js";
import { addErrorFlags, addFleetFlags, addReadFlags } from "../flags.js";
import { concludeFolder, isFolderResult } from "../print/folder.js";
import { printJson, say, table, warn } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("pyramid")
    .summary("store nested levels in a .mrp file")
    .description(
      "Build nested levels, coarsest first, and store them in a .mrp file, which every command reads. For new data, use pack.",
    )
    .argument("<files...>", "a file, - for standard input, or several files or folders with -o FOLDER")
    .requiredOption("-o, --output <path>", "the .mrp file to write")
    .option("--segments <count>", "the segments of the coarsest level; default 8")
    .option("--rho <share>", "each level's share of the next one's segments; default 0.25")
    .option("--json", "print one JSON object in place of the summary")
    .optionsGroup("Stopping early (default: lossless):")
    .option("--max-error <error>", "stop at the first level within this: 0.5, 1% or temp=0.5,rh=2")
    .option("--rms-error <error>", "the same, for the root-mean-square error")
    .option("--error <error>", "the same, for the error over all channels");
  addReadFlags(addFleetFlags(addErrorFlags(command))).action(run);
}

async function run(paths: string[], flags: Flags<PyramidOptions>): Promise<void> {
  const result = await call(flags, (hooks) => pyramid(paths, { ...flags, ...hooks }));
  if (isFolderResult(result)) return concludeFolder(result, flags.json);
  if (flags.json) return printJson(result);
  const { file, rows, levels, bytes, lossless, warnings } = result;
  warn(warnings);
  say(`${file}: ${counted(rows, "row")} in ${counted(levels.length, "level")}`);
  const sizes = levels.map(({ segments, error }) => [String(segments), figure(error)]);
  say(table([["segments", "error"], ...sizes], 0, "  "));
  say(`wrote ${flags.output}, ${counted(bytes, "byte")}, ${lossless ? "lossless" : "without the finer levels"}`);
}
