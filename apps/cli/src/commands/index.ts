import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { type IndexEntry, openIndexFolder, updateIndexFolder } from "@mrpyca/io/node";
import { InputError, OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import type { Command } from "commander";
import { isFolder } from "../files.js";
import { addFleetFlags, addReadFlags, type FleetFlags, type ReadFlags } from "../flags.js";
import { runFleet, settingsOf } from "../fleet/fleet.js";
import { listInputs } from "../fleet/inputs.js";
import { print, printJson, say, table } from "../terminal.js";

type Flags = ReadFlags & FleetFlags & { output: string; remove?: string[] };

/** Finished files join the manifest at most this often, so that a run that is cut short keeps most of its work. */
const COMMIT_MS = 2000;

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
    if (!entry)
      throw new InputError(`${folder} has no series named "${wanted}". List them with "mrpyca index -o FOLDER".`);
    return entry.name;
  });
  await updateIndexFolder(folder, { remove });
  say(`${folder}: removed ${remove.join(", ")}`);
}

function list({ output, json }: Flags): void {
  const series = openIndexFolder(output).map(({ name, rows, names }) => ({ name, rows, channels: names }));
  if (json) printJson({ series });
  else
    print(
      table(
        [
          ["series", "channels", "rows"],
          ...series.map(({ name, rows, channels }) => [name, channels.join(", "), String(rows)]),
        ],
        2,
      ),
    );
}

async function addFiles(paths: string[], flags: Flags): Promise<void> {
  const { output } = flags;
  if (existsSync(output) && !isFolder(output)) throw new OptionError(`${output} is a file, but an index is a folder.`);
  if (paths.some((path) => resolve(path) === resolve(output)))
    throw new OptionError("The index must be a folder of its own.");
  const inputs = listInputs(paths, output);
  const indexed = existsSync(output) && readdirSync(output).some((file) => /^manifest-\d+\.json$/.test(file));
  const known = new Map((indexed ? openIndexFolder(output) : []).map(({ name, notes }) => [name, notes]));
  for (const { name, path } of flags.force ? [] : inputs) {
    const source = String(known.get(name)?.source ?? resolve(path));
    if (source === resolve(path) || !existsSync(source)) continue;
    throw new OptionError(
      `${output} already has a series named ${name}, from ${source}. Give --force to replace it with ${path}.`,
    );
  }

  const staged: IndexEntry[] = [];
  let committing = Promise.resolve();
  let committed = performance.now();
  const commit = (): Promise<void> => {
    committed = performance.now();
    committing = committing.then(() =>
      staged.length > 0 ? updateIndexFolder(output, { put: staged.splice(0) }) : undefined,
    );
    return committing;
  };
  await runFleet(inputs, flags, {
    jobOf: ({ path, name }, stamp) => ({
      command: "index",
      input: resolve(path),
      flags: { ...settingsOf(flags), output: resolve(output), name, stamp },
    }),
    isDone: ({ name }, stamp) => known.get(name)?.stamp === stamp,
    record(_input, _stamp, { entry }) {
      staged.push(entry as IndexEntry);
      // A failure here comes up again in `finish`.
      if (performance.now() - committed > COMMIT_MS) commit().catch(() => {});
    },
    finish: commit,
  });
  if (!flags.json) say(`The index holds ${counted(openIndexFolder(output).length, "recording")}.`);
}
