import { CHOICES } from "@mrpyca/workflow";
import { METHODS } from "@mrpyca/workflow/methods";
import { type Command, Option } from "commander";
import { type SimplifyOptions, simplify } from "mrpyca";
import { call, type Flags } from "../call.js";
import {
  addErrorFlags,
  addFleetFlags,
  addPlotFlags,
  addReadFlags,
  addSizeFlags,
  choice,
  maxErrorFlag,
} from "../flags.js";
import { concludeFolder, isFolderResult } from "../print/folder.js";
import { summaryOf, summaryOfStream } from "../print/simplified.js";
import { printJson, say, warn } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("simplify")
    .summary("keep the rows that reproduce a recording best")
    .description("Keep the rows that reproduce a recording best, and write them as they were written.")
    .argument("<files...>", "a file or its URL, - for standard input, or several files or folders with -o FOLDER")
    .optionsGroup("Target (give one; default --segments 1000):");
  addSizeFlags(command)
    .addOption(maxErrorFlag("guarantee this on every row"))
    .option("--rms-error <error>", "meet this in each channel, given likewise")
    .optionsGroup("Output:")
    .option("-o, --output <path>", "write here, in the format of its extension; default: standard output")
    .addOption(choice("--to <format>", "the output's format", CHOICES.to))
    .option("--row-column", "add a last column with each row's position; default: where there is no time")
    .option("--no-row-column", "never add it")
    .option("--json", "print one JSON object in place of the rows and the summary");
  addPlotFlags(command, "draw the original, the result and the residual")
    .optionsGroup("Method:")
    .option("--method <name>", METHODS.map(({ name }) => name).join(", "), "simplify")
    .option("--alpha <width>", "the corridor of pyca and mr-pyca; default 8")
    .option("--rho <share>", "the step between levels of mr-pyca; default 0.5")
    .addOption(
      new Option("--stream", "write rows as they are decided, in constant memory; needs --max-error").conflicts("json"),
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

async function run(paths: string[], flags: Flags<SimplifyOptions>): Promise<void> {
  // With --json the rows are not printed, and so have a format only where -o names a place for them.
  const rows = flags.json && flags.output === undefined ? { to: undefined } : { output: flags.output ?? "-" };
  const { result, signal } = await call(flags, async (hooks) => ({
    result: await simplify(paths, { ...flags, ...rows, ...hooks } as SimplifyOptions),
    signal: hooks.signal,
  }));
  if (isFolderResult(result)) return concludeFolder(result, flags.json);
  if (flags.json) return printJson(result);
  warn(result.warnings);
  say("indices" in result ? summaryOf(result, flags) : summaryOfStream(result));
  // A stream that a signal has ended is whole as far as it goes, but the exit code tells.
  signal.throwIfAborted();
}
