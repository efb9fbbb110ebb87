import { formatOfName, type OutputFormat } from "@mrpyca/io";
import { planUnpacking, type UnpackOptions, writeUnpacked } from "@mrpyca/io/archive/internal";
import { OUTPUT_FORMATS } from "@mrpyca/io/internal";
import { counted } from "@mrpyca/series/internal";
import { type ArchiveFile, channelsOf } from "@mrpyca/store/archive/internal";
import { parseAmounts } from "@mrpyca/workflow";
import { checkOutputName, checkOutputs, parseRows, withoutGz, zippedFor } from "@mrpyca/workflow/node";
import { type Command, Option } from "commander";
import { openInPlace, openWhole } from "../archives.js";
import { writeOutput } from "../files.js";
import { choice, list, wholeNumber } from "../flags.js";
import { say, warn } from "../terminal.js";

interface Flags extends Omit<UnpackOptions, "rows" | "maxError"> {
  output?: string;
  to?: OutputFormat;
  rows?: string;
  maxError?: string;
  skipDamaged?: boolean;
}

export function register(program: Command): void {
  program
    .command("unpack")
    .summary("write the rows of an archive as a table")
    .description("Write every row of an archive, or of a range of it. Only the bytes that are needed are read.")
    .argument("<archive>", "a .mrp file or its URL, or - for standard input")
    .option("-o, --output <path>", "the file to write; default: standard output")
    .addOption(choice("--to <format>", "default: by the name of the output, or csv", OUTPUT_FORMATS))
    .addOption(
      new Option("--rows <first:end>", "only these rows, counted from 0, without the end").conflicts(["from", "until"]),
    )
    .option("--from <time>", "only from this time")
    .option("--until <time>", "and up to this time, which is included")
    .option("--columns <a,b>", "only these columns, with the time and the groups", list)
    .addOption(
      new Option(
        "--max-error <error>",
        "rebuild from the coarsest level within this: 0.5, 1% or temp=0.5,rh=2",
      ).conflicts("level"),
    )
    .option("--level <number>", "rebuild from this level; 0 is the coarsest", wholeNumber(0))
    .option("--sort", "in order of time; default: as they are stored")
    .option("--step <time>", "resample to even steps: 60, 500ms or 5min")
    .option("--skip-damaged", "write what is sound of a damaged archive")
    .action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  const { output, skipDamaged } = flags;
  const name = withoutGz(output ?? "");
  if (!flags.to) checkOutputName("unpack", output, "table");
  checkOutputs([path], [output]);
  const { file, close } = (await openInPlace(path, skipDamaged)) ?? (await openWhole(path, skipDamaged));
  try {
    const unpacking = await planUnpacking(file, optionsOf(file, flags));
    const chunks = writeUnpacked(unpacking, flags.to ?? formatOfName(name) ?? "csv");
    await writeOutput(output, zippedFor(output ?? "", chunks));
    if (output !== undefined && output !== "-") say(`wrote ${output}, ${counted(unpacking.count, "row")}`);
  } finally {
    warn(file.warnings);
    await close();
  }
}

function optionsOf(file: ArchiveFile, { rows, maxError, ...flags }: Flags): UnpackOptions {
  const names = channelsOf(file.schema).map(({ name }) => name);
  return {
    ...flags,
    rows: rows === undefined ? undefined : parseRows("--rows", rows, file.name, file.rows),
    maxError:
      maxError === undefined ? undefined : parseAmounts("--max-error", maxError, names, Number.POSITIVE_INFINITY),
  };
}
