import { activeKernel } from "@mrpyca/cost";
import { OUTPUT_FORMATS } from "@mrpyca/io/internal";
import { OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { duration, figure, percentage } from "@mrpyca/workflow";
import { METHODS, methodNamed } from "@mrpyca/workflow/methods";
import { type SimplifyReport, type SimplifySettings, simplifyFile } from "@mrpyca/workflow/simplify-file";
import { type Command, Option } from "commander";
import { isFleet, TERMINAL_FILES } from "../files.js";
import {
  addErrorFlags,
  addFleetFlags,
  addReadFlags,
  addSizeFlags,
  choice,
  type FleetFlags,
  numberWhere,
  parseRho,
} from "../flags.js";
import { printJson, say, table, warn } from "../terminal.js";

const LISTED_CHANNELS = 12;
const NOT_WITH_STREAM = "segments ratio rmsError plot json to sort effort weights alpha rho".split(" ");

export function register(program: Command): void {
  const command = program
    .command("simplify")
    .summary("keep the rows that reproduce a recording best")
    .description("Keep the rows that reproduce a recording best, and write them as they were written.")
    .argument("<files...>", "a file, - for standard input, or several files or folders with -o FOLDER")
    .optionsGroup("Target (give one; default --segments 1000):");
  addSizeFlags(command)
    .addOption(
      new Option("--max-error <error>", "guarantee this on every row: 0.5, 1% or temp=0.5,rh=2").conflicts([
        "segments",
        "ratio",
      ]),
    )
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
    .option("--plot <file.svg>", "draw the original and the result")
    .option("--json", "print one JSON object in place of the rows and the summary")
    .optionsGroup("Method:")
    .option("--method <name>", METHODS.map(({ name }) => name).join(", "), "simplify")
    .option(
      "--alpha <width>",
      "the corridor of pyca and mr-pyca; default 8",
      numberWhere("above 0", (alpha) => alpha > 0),
    )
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
  if (flags.json) return printJson({ ...report, kernel: activeKernel() });
  warn(report.warnings);
  say(summary(report, flags));
}

function summary(report: SimplifyReport, { output, plot }: SimplifySettings): string {
  const { file, rows, indices, segments, method, error, channels, seconds } = report;
  const kept = `${indices.length.toLocaleString("en-US")} of ${counted(rows, "row")} (${percentage(indices.length, rows)})`;
  const kernel = activeKernel() === "simd" ? "SIMD" : "scalar";
  const written = [output, plot].filter((path) => path !== undefined && path !== "-");
  const wrote = written.length > 0 ? `; wrote ${written.join(" and ")}` : "";
  return [
    `${file}: kept ${kept}, ${counted(segments, "segment")}, error ${figure(error)}`,
    tableOfErrors(channels),
    `${method} took ${duration(seconds)} on the ${kernel} kernel${wrote}`,
  ].join("\n");
}

function tableOfErrors(channels: SimplifyReport["channels"]): string {
  const listed = channels.slice(0, LISTED_CHANNELS);
  const rows = listed.map(({ name, rmsError, maxError }) => [name, figure(rmsError), figure(maxError)]);
  const errors = table([["channel", "rms error", "max error"], ...rows], 1, "  ");
  const more = channels.length - listed.length;
  return more > 0 ? `${errors}\n  and ${counted(more, "more channel")}; see --json` : errors;
}
