import { activeKernel } from "@mrpyca/cost";
import { OUTPUT_FORMATS } from "@mrpyca/io/internal";
import { OptionError } from "@mrpyca/series";
import { METHODS, methodNamed } from "@mrpyca/workflow/methods";
import { type SimplifySettings, simplifyFile } from "@mrpyca/workflow/simplify-file";
import { type Command, Option } from "commander";
import { isFleet, TERMINAL_FILES } from "../files.js";
import {
  addErrorFlags,
  addFleetFlags,
  addPlotFlags,
  addReadFlags,
  addSizeFlags,
  choice,
  type FleetFlags,
  maxErrorFlag,
  parseRho,
  positive,
} from "../flags.js";
import { summaryOf } from "../summary.js";
import { printJson, say, warn } from "../terminal.js";

const NOT_WITH_STREAM =
  "segments ratio rmsError plot plotRows plotFrom plotUntil json to sort effort weights alpha rho".split(" ");

export function register(program: Command): void {
  const command = program
    .command("simplify")
    .summary("keep the rows that reproduce a recording best")
    .description("Keep the rows that reproduce a recording best, and write them as they were written.")
    .argument("<files...>", "a file, - for standard input, or several files or folders with -o FOLDER")
    .optionsGroup("Target (give one; default --segments 1000):");
  addSizeFlags(command)
    .addOption(maxErrorFlag("guarantee this on every row"))
    .addOption(
      new Option("--rms-error <error>", "meet this in each channel, given likewise").conflicts([
        "segments",
        "ratio",
        "maxError",
      ]),
    )
    .optionsGroup("Output:")
    .option("-o, --output <path>", "write here, in the format of its extension; default: standard output")
    .addOption(choice("--to <format>", "the output's format", OUTPUT_FORMATS))
    .option("--row-column", "add a last column with each row's position; default: where there is no time")
    .option("--no-row-column", "never add it")
    .option("--json", "print one JSON object in place of the rows and the summary");
  addPlotFlags(command, "draw the original, the result and the residual")
    .optionsGroup("Method:")
    .option("--method <name>", METHODS.map(({ name }) => name).join(", "), "simplify")
    .option("--alpha <width>", "the corridor of pyca and mr-pyca; default 8", positive)
    .option("--rho <share>", "the step between levels of mr-pyca; default 0.5", parseRho)
    .addOption(
      new Option("--stream", "write rows as they are decided, in constant memory; needs --max-error").conflicts(
        NOT_WITH_STREAM,
      ),
    )
    .option("--max-interval <time>", "with --stream, the longest time between kept rows: 60 or 5min");
  addReadFlags(addFleetFlags(addErrorFlags(command)))
    .addHelpText(
      "after",
      `
Examples:
  mrpyca simplify pump.csv --segments 500 -o small.csv --plot small.svg
  mrpyca simplify room.csv --max-error temp=0.5,rh=2
  mrpyca simplify plant.csv --by tag --hold setpoint --angles wind --max-error 1%
  mrpyca simplify hike.gpx --max-error 5 -o short.gpx
  tail -f -n +1 log.csv | mrpyca simplify - --stream --max-error 0.1`,
    )
    .action(run);
}

async function run(
  files: string[],
  flags: SimplifySettings & FleetFlags & { stream?: boolean; maxInterval?: string },
): Promise<void> {
  if (flags.stream) {
    if (isFleet(files, flags)) throw new OptionError("--stream takes one input.");
    const { simplifyStream } = await import("../simplify-stream.js");
    return simplifyStream(files[0], flags);
  }
  if (flags.maxInterval !== undefined) throw new OptionError("--max-interval works only with --stream.");
  if (isFleet(files, flags)) {
    methodNamed(flags.method);
    if (flags.plot !== undefined) throw new OptionError("--plot draws one file, not several.");
    const { runToFolder } = await import("../fleet/to-folder.js");
    return runToFolder("simplify", files, flags, flags.to);
  }
  const report = await simplifyFile(files[0], flags, TERMINAL_FILES);
  // `signals` is wording, which a program must not come to rely on.
  if (flags.json) return printJson({ ...report, signals: undefined, kernel: activeKernel() });
  warn(report.warnings);
  say(summaryOf(report, flags));
}
