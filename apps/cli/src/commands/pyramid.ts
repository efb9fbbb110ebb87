import { counted } from "@mrpyca/series/internal";
import { figure } from "@mrpyca/workflow";
import { type PyramidSettings, pyramidFile } from "@mrpyca/workflow/pyramid-file";
import { type Command, Option } from "commander";
import { isFleet, TERMINAL_FILES } from "../files.js";
import {
  addErrorFlags,
  addFleetFlags,
  addReadFlags,
  type FleetFlags,
  nonNegative,
  parseRho,
  wholeNumber,
} from "../flags.js";
import { printJson, say, table, warn } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("pyramid")
    .summary("store nested levels in a .mrp file")
    .description("Build nested levels, coarsest first, and store them in a .mrp file, which every command reads.")
    .argument("<files...>", "a file, - for standard input, or several files or folders with -o FOLDER")
    .requiredOption("-o, --output <path>", "the .mrp file to write")
    .option("--segments <count>", "the segments of the coarsest level; default 8", wholeNumber(1))
    .option("--rho <share>", "each level's share of the next one's segments; default 0.25", parseRho)
    .option("--json", "print one JSON object in place of the summary")
    .optionsGroup("Stopping early (default: lossless):")
    .addOption(
      new Option("--max-error <error>", "stop at the first level within this: 0.5, 1% or temp=0.5,rh=2").conflicts([
        "rmsError",
        "error",
      ]),
    )
    .addOption(new Option("--rms-error <error>", "the same, for the root-mean-square error").conflicts("error"))
    .option("--error <error>", "the same, for the error over all channels", nonNegative);
  addReadFlags(addFleetFlags(addErrorFlags(command))).action(run);
}

async function run(files: string[], flags: PyramidSettings & FleetFlags): Promise<void> {
  if (isFleet(files, flags)) {
    const { runToFolder } = await import("../fleet/to-folder.js");
    return runToFolder("pyramid", files, flags, "mrp");
  }
  const report = await pyramidFile(files[0], flags, TERMINAL_FILES);
  if (flags.json) return printJson(report);
  const { file, rows, levels, bytes, lossless, warnings } = report;
  warn(warnings);
  say(`${file}: ${counted(rows, "row")} in ${counted(levels.length, "level")}`);
  const sizes = levels.map(({ segments, error }) => [String(segments), figure(error)]);
  say(table([["segments", "error"], ...sizes], 0, "  "));
  say(`wrote ${flags.output}, ${counted(bytes, "byte")}, ${lossless ? "lossless" : "without the finer levels"}`);
}
