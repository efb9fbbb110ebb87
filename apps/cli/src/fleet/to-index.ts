// Many files in, and an index folder that holds them.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { OptionError } from "@mrpyca/series";
import { type IndexEntry, openIndexFolder, updateIndexFolder } from "@mrpyca/store/node";
import { isEntryWhole, isIndexFolder } from "@mrpyca/store/node/internal";
import type { ReadSettings } from "@mrpyca/workflow";
import { isFolder } from "@mrpyca/workflow/node";
import type { FleetFlags } from "../flags.js";
import { warn } from "../terminal.js";
import { runFleet, settingsOf } from "./fleet.js";
import { listInputs, type NamedInput } from "./inputs.js";

/** Finished files join the manifest at most this often, so that a run that is cut short keeps most of its work. */
const COMMIT_MS = 2000;

type EntriesByName = ReadonlyMap<string, IndexEntry>;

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
  const known = entriesIn(output);
  if (!flags.force) refuseTakenNames(inputs, known, output);

  const committer = new Committer(output, known);
  await runFleet(inputs, flags, {
    jobOf: ({ path, name }, stamp) => ({
      command: "index",
      input: resolve(path),
      flags: { ...settingsOf(flags), output: resolve(output), name, stamp },
    }),
    isDone({ name }, stamp) {
      const entry = known.get(name);
      return entry?.notes.stamp === stamp && isEntryWhole(output, entry);
    },
    record: (_input, _stamp, { entry }) => committer.add(entry as IndexEntry),
    finish: () => committer.commit(),
  });
}

function entriesIn(folder: string): EntriesByName {
  const entries = isIndexFolder(folder) ? openIndexFolder(folder) : [];
  return new Map(entries.map((entry) => [entry.name, entry]));
}

/** A name may pass to another file once its own is gone, as when a folder has moved. */
function refuseTakenNames(inputs: readonly NamedInput[], known: EntriesByName, folder: string): void {
  for (const { name, path } of inputs) {
    const source = String(known.get(name)?.notes.source ?? resolve(path));
    if (source === resolve(path) || !existsSync(source)) continue;
    throw new OptionError(
      `${folder} already has a series named ${name}, from ${source}. Give --force to replace it with ${path}.`,
    );
  }
}

/** Puts staged entries in the manifest, one change after another. */
class Committer {
  readonly #folder: string;
  /** As the index was when the run began. */
  readonly #known: EntriesByName;
  readonly #staged: IndexEntry[] = [];
  #latest = Promise.resolve();
  #latestAt = performance.now();

  constructor(folder: string, known: EntriesByName) {
    this.#known = known;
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
      if (this.#staged.length > 0) await updateIndexFolder(this.#folder, { put: this.#takeUnchallenged() });
    });
    return this.#latest;
  }

  /** Another run may have put a newer entry in the meantime. */
  #takeUnchallenged(): IndexEntry[] {
    const now = entriesIn(this.#folder);
    return this.#staged.splice(0).filter(({ name }) => {
      const isChallenged = now.has(name) && now.get(name)?.id !== this.#known.get(name)?.id;
      if (isChallenged) warn([`${name} was indexed by another run in the meantime, and was left as it is.`]);
      return !isChallenged;
    });
  }
}
