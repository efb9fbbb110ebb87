import type { Readable } from "node:stream";
import { isPlainText } from "@mrpyca/io/archive/internal";
import { parseDuration, peek } from "@mrpyca/io/internal";
import { spool } from "@mrpyca/io/node";
import { OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { figure } from "@mrpyca/workflow";
import { isFolder } from "@mrpyca/workflow/node";
import { followPipe, type PackReport, type PackSettings, packFiles } from "@mrpyca/workflow/pack-file";
import type { Command } from "commander";
import { describeChannelSizes } from "../archives.js";
import { exitingOnSignals, STANDARD_INPUT, stoppingOnSignals, TERMINAL_FILES } from "../files.js";
import { addFleetFlags, addReadFlags, type FleetFlags, repeated } from "../flags.js";
import { printJson, say, warn } from "../terminal.js";

type Flags = PackSettings & FleetFlags & { flush?: string };

const DEFAULT_FLUSH = "1s";

export function register(program: Command): void {
  const command = program
    .command("pack")
    .summary("store recordings in a small archive")
    .description("Store every row and column in an archive: a small .mrp file that opens at any place and resolution.")
    .argument("<files...>", "files or folders, or - to follow standard input")
    .requiredOption(
      "-o, --output <path>",
      "NAME.mrp for one archive in order of time, or a folder for one of each file",
    )
    .option("--max-error <error>", "keep every value within this: 0.5, 1% or temp=0.5,rh=2; default: exactly")
    .option("--append", "add to the archive, if there is one, the rows that it lacks")
    .option("--rename <new=old>", "a column that the archive has under another name; it is remembered", repeated)
    .option("--flush <time>", `follow a pipe, and make the rows safe on disk this often; default ${DEFAULT_FLUSH}`)
    .option("--json", "print one JSON object in place of the summary");
  addReadFlags(
    addFleetFlags(command),
    "put the rows in order of time; with --append, merge late ones into their place",
  ).action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  // Unless asked to, a named pipe is read to its end first, so that a percentage is of its whole range.
  const isFollowed = paths.length === 1 && (paths[0] === "-" || flags.flush !== undefined);
  const pipe = isFollowed ? await (await import("../live-files.js")).openLive(paths[0]) : undefined;
  if (flags.flush !== undefined && !pipe)
    throw new OptionError("--flush applies only to a pipe: a named one, or - for standard input.");
  const isOne = paths.length === 1 && !isFolder(paths[0]);
  const toFolder =
    isFolder(flags.output) || flags.output.endsWith("/") || (!/\.mrp$/i.test(flags.output) && (!isOne || flags.queue));
  if (toFolder && !pipe) {
    const { runToFolder } = await import("../fleet/to-folder.js");
    return runToFolder("pack", paths, flags, "mrp");
  }
  if (flags.queue !== undefined)
    throw new OptionError("--queue makes an archive of each file, so -o must name a folder.");
  const inputs = isOne ? paths : await filesAmong(paths, flags.output);
  const report = await (pipe
    ? packPipe(paths[0], pipe, flags)
    : exitingOnSignals(() => packFiles(inputs, flags, TERMINAL_FILES)));
  if (flags.json) return printJson(report);
  warn(report.warnings);
  say(summaryOf(report, flags));
  say(describeChannelSizes(report));
}

/** A text table is followed as it comes. The first signal ends it in good order, and a second at once. */
async function packPipe(path: string, pipe: Readable, flags: Flags): Promise<PackReport> {
  const name = path === "-" ? STANDARD_INPUT : path;
  const intervalMs = parseDuration("--flush", flags.flush ?? DEFAULT_FLUSH, 1000);
  const { first, chunks } = await peek(pipe);
  try {
    if (!first || flags.sort || !isPlainText(name, first, flags)) {
      const source = await spool(chunks, name);
      return await exitingOnSignals(() => packFiles([path], flags, { ...TERMINAL_FILES, open: async () => source }));
    }
    return await stoppingOnSignals((signal) => followPipe(name, chunks, flags, { intervalMs, signal }));
  } finally {
    pipe.destroy();
  }
}

function summaryOf({ file, rows, added, skipped, bytes, inputBytes, lossless }: PackReport, { append }: Flags): string {
  const share = inputBytes && added === rows ? ` (${figure((100 * bytes) / inputBytes, 3)}% of the input)` : "";
  const news = append ? `added ${counted(added, "row")}; now ` : "";
  const repeats = skipped > 0 ? `; left out ${counted(skipped, "row")} that it has already` : "";
  return `${file}: ${news}${counted(rows, "row")} in ${counted(bytes, "byte")}${share}, ${lossless ? "lossless" : "within bounds"}${repeats}`;
}

async function filesAmong(paths: readonly string[], output: string): Promise<string[]> {
  const { listInputs } = await import("../fleet/inputs.js");
  return listInputs(paths, output).map(({ path }) => path);
}
