import { resolve } from "node:path";
import { InputError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { openIndexFolder, updateIndexFolder } from "@mrpyca/store/node";
import type { ReadSettings } from "@mrpyca/workflow";
import type { Command } from "commander";
import { addFleetFlags, addReadFlags, type FleetFlags } from "../flags.js";
import { runToIndex } from "../fleet/to-index.js";
import { print, printJson, say, table } from "../terminal.js";

type Flags = ReadSettings & FleetFlags & { output: string; remove?: string[] };

export function register(program: Command): void {
  const command = program
    .command("index")
    .summary("add recordings to a search index")
    .description("Add recordings to an index folder, replacing those that changed. With no files, list what it holds.")
    .argument("[files...]", "files or folders")
    .requiredOption("-o, --output <folder>", "the index; it is made if need be")
    .option("--remove <names...>", "take these series out")
    .option("--json", "print one JSON object");
  addReadFlags(addFleetFlags(command)).action(async (paths: string[], { remove, ...flags }: Flags) => {
    if (remove) await removeSeries(flags.output, remove);
    if (paths.length > 0) await addFiles(paths, flags);
    else if (!remove || flags.json) list(flags);
  });
}

async function removeSeries(folder: string, names: string[]): Promise<void> {
  const entries = openIndexFolder(folder);
  const remove = names.map((wanted) => {
    const entry =
      entries.find(({ name }) => name === wanted) ?? entries.find(({ notes }) => notes.source === resolve(wanted));
    if (!entry) {
      throw new InputError(`${folder} has no series named "${wanted}". List them with "mrpyca index -o FOLDER".`);
    }
    return entry.name;
  });
  await updateIndexFolder(folder, { remove });
  say(`${folder}: removed ${remove.join(", ")}`);
}

function list({ output, json }: Flags): void {
  const series = openIndexFolder(output).map(({ name, rows, names }) => ({ name, rows, channels: names }));
  const rows = series.map(({ name, rows, channels }) => [name, channels.join(", "), String(rows)]);
  if (json) printJson({ series });
  else print(table([["series", "channels", "rows"], ...rows], 2));
}

async function addFiles(paths: string[], flags: Flags): Promise<void> {
  await runToIndex(paths, flags);
  if (!flags.json) say(`The index holds ${counted(openIndexFolder(flags.output).length, "recording")}.`);
}
