import { activeKernel } from "@mrpyca/cost";
import { OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { type Command, Option } from "commander";
import { isFleet } from "../files.js";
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
import { type SimplifyFlags, type SimplifyReport, simplifyFile } from "../jobs/simplify-file.js";
import { METHODS, methodNamed } from "../methods.js";
import { duration, figure, printJson, say, table, warn } from "../terminal.js";

const LISTED_CHANNELS = 12;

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
    .addOption(
      choice("--to <format>", "the output's format", ["csv", "tsv", "json", "jsonl", "parquet", "geojson", "gpx"]),
    )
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
      new Option("--stream", "write rows as they are decided, in constant memory; needs --max-error").conflicts([
        ...["segments", "ratio", "rmsError", "plot", "json", "to", "sort", "effort", "weights", "alpha", "rho"],
      ]),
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
  flags: SimplifyFlags & FleetFlags & { stream?: boolean; maxInterval?: string },
): Promise<void> {
  if (flags.stream) {
    if (isFleet(files, flags)) throw new OptionError("--stream takes one input.");
    return (await import("../jobs/simplify-stream.js")).simplifyStream(files[0], flags);
  }
  if (flags.maxInterval !== undefined) throw new OptionError("--max-interval works only with --stream.");
  if (isFleet(files, flags)) {
    methodNamed(flags.method);
    if (flags.plot !== undefined) throw new OptionError("--plot draws one file, not several.");
    return (await import("../fleet/to-folder.js")).runToFolder("simplify", files, flags, flags.to);
  }
  const report = await simplifyFile(files[0], flags);
  if (flags.json) return printJson({ ...report, kernel: activeKernel() });
  warn(report.warnings);
  say(summary(report, flags));
}

function summary(
  { file, rows, indices, segments, method, error, channels, seconds }: SimplifyReport,
  flags: SimplifyFlags,
): string {
  const share = Number(((100 * indices.length) / rows).toPrecision(2));
  const listed = channels.slice(0, LISTED_CHANNELS);
  const written = [flags.output, flags.plot].filter((path) => path !== undefined && path !== "-");
  return [
    `${file}: kept ${indices.length.toLocaleString("en-US")} of ${counted(rows, "row")} (${share}%), ${counted(segments, "segment")}, error ${figure(error)}`,
    table(
      [
        ["channel", "rms error", "max error"],
        ...listed.map(({ name, rmsError, maxError }) => [name, figure(rmsError), figure(maxError)]),
      ],
      1,
      "  ",
    ),
    ...(channels.length > listed.length
      ? [`  and ${counted(channels.length - listed.length, "more channel")}; see --json`]
      : []),
    `${method} took ${duration(seconds)} on the ${activeKernel() === "simd" ? "SIMD" : "scalar"} kernel${written.length > 0 ? `; wrote ${written.join(" and ")}` : ""}`,
  ].join("\n");
}
