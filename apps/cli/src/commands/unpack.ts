import { CHOICES, counted } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type UnpackOptions, unpack } from "mrpyca";
import { call, type Flags } from "../call.js";
import { addFleetFlags, choice, duringFlag, list } from "../flags.js";
import { concludeFolder, isFolderResult } from "../print/folder.js";
import { printJson, say, warn } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("unpack")
    .summary("write the rows of an archive as a table")
    .description("Write every row of an archive, or of a range of it. Only the bytes that are needed are read.")
    .argument("<archives...>", "a .mrp file or its URL, - for standard input, or several or folders with -o FOLDER")
    .option("-o, --output <path>", "the file to write; default: standard output")
    .addOption(choice("--to <format>", "default: by the name of the output, or csv", CHOICES.to))
    .option("--rows <first:end>", "only these rows, counted from 0, without the end")
    .option("--from <time>", "only from this time")
    .option("--until <time>", "and up to this time, which is included")
    .addOption(duringFlag("the rows of each of these periods, with the columns period and offset"))
    .option("--group <name>", "only the rows of this group")
    .option("--columns <a,b>", "only these columns, with the time and the groups", list)
    .option("--max-error <error>", "rebuild from the coarsest level within this: 0.5, 1% or temp=0.5,rh=2")
    .option("--level <number>", "rebuild from this level; 0 is the coarsest")
    .option("--sort", "in order of time; default: as they are stored")
    .option("--step <time>", "the values at even steps: 60, 500ms or 5min; for means, see stats")
    .option("--skip-damaged", "write what is sound of a damaged archive")
    .option("--json", "with -o, print one JSON object in place of the summary");
  addFleetFlags(command).action(run);
}

async function run(paths: string[], flags: Flags<UnpackOptions>): Promise<void> {
  const options = { output: "-", ...flags, allowEmpty: false };
  const result = await call(options, (hooks) => unpack(paths, { ...options, ...hooks } as UnpackOptions));
  if (isFolderResult(result)) return concludeFolder(result, flags.json);
  if (flags.json) return printJson(result);
  if (options.output !== "-") say(`wrote ${options.output}, ${counted(result.rows, "row")}`);
  warn(result.warnings);
}
