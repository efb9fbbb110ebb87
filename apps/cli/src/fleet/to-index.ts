// Many files in, and an index folder that holds them.
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { OptionError } from "@mrpyca/series";
import { type IndexEntry, openIndexFolder, updateIndexFolder } from "@mrpyca/store/node";
import type { ReadSettings } from "@mrpyca/workflow";
import { isFolder } from "@mrpyca/workflow/node";
import type { FleetFlags } from "../flags.js";
import { runFleet, settingsOf } from "./fleet.js";
import { listInputs, type NamedInput } from "./inputs.js";

/** Finished files join the manifest at most this often, so that a run that is cut short keeps most of its work. */
const COMMIT_MS = 2000;

type NotesByName = Map<string, IndexEntry["notes"]>;

export async function runToIndex(
  paths: readonly string[],
  flags: ReadSettings & FleetFlags & { output: string },
): Promise<void> {
  const { output } = flags;
  if (existsSync(output) && !isFolder(output)) throw new OptionError(`${output} is a file, but an index is a folder.`);
  if (paths.some((path) => resolve(path) === resolve(output))) {
    throw new OptionError("The index must be a folder of its own.");
  }
  const inputs = listInputs(paths, output);
  const known = notesIn(output);
  if (!flags.force) refuseTakenNames(inputs, known, output);

  const committer = new Committer(output);
  await runFleet(inputs, flags, {
    jobOf: ({ path, name }, stamp) => ({
      command: "index",
      input: resolve(path),
      flags: { ...settingsOf(flags), output: resolve(output), name, stamp },
    }),
    isDone: ({ name }, stamp) => known.get(name)?.stamp === stamp,
    record: (_input, _stamp, { entry }) => committer.add(entry as IndexEntry),
    finish: () => committer.commit(),
  });
}

function notesIn(folder: string): NotesByName {
  const isIndex = existsSync(folder) && readdirSync(folder).some((file) => /^manifest-\d+\.json$/.test(file));
  const entries = isIndex ? openIndexFolder(folder) : [];
  return new Map(entries.map(({ name, notes }) => [name, notes]));
}

/** A name may pass to another file once its own is gone, as when a folder has moved. */
function refuseTakenNames(inputs: readonly NamedInput[], known: NotesByName, folder: string): void {
  for (const { name, path } of inputs) {
    const source = String(known.get(name)?.source ?? resolve(path));
    if (source === resolve(path) || !existsSync(source)) continue;
    throw new OptionError(
      `${folder} already has a series named ${name}, from ${source}. Give --force to replace it with ${path}.`,
    );
  }
}

/** Puts staged entries in the manifest, one change after another. */
class Committer {
  readonly #folder: string;
  readonly #staged: IndexEntry[] = [];
  #latest = Promise.resolve();
  #latestAt = performance.now();

  constructor(folder: string) {
    this.#folder = folder;
  }

  add(entry: IndexEntry): void {
    this.#staged.push(entry);
    // A failure here comes up again in the last commit.
    if (performance.now() - this.#latestAt > COMMIT_MS) this.commit().catch(() => {});
  }

  commit(): Promise<void> {
    this.#latestAt = performance.now();
    this.#latest = this.#latest.then(async () => {
      if (this.#staged.length > 0) await updateIndexFolder(this.#folder, { put: this.#staged.splice(0) });
    });
    return this.#latest;
  }
}
