import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, measure, OptionError, type Pyramid, type Series } from "@mrpyca/series";
import { allRows, checkOptionNames, isSearchedAsStored, show } from "@mrpyca/series/internal";
import { fileError } from "../file-error.js";
import { decodeMrp } from "../mrp/decode.js";
import { encodeMrp } from "../mrp/encode.js";
import { hasAllFrames } from "../mrp/frames.js";
import { writeFileAtomic } from "./atomic.js";
import { generationOf, ID, type IndexEntry, type Manifest, readManifest, tryCommit } from "./manifest.js";

/** An entry that can read its files. `createIndex` of @mrpyca/search takes a list of these. */
export interface OpenIndexEntry extends IndexEntry {
  /** Whether the series has groups, angles or a log scale, which its summary does not describe. */
  readonly eager?: boolean | undefined;
  loadSummary(): Series;
  load(): Series;
}

/** What {@link stageSeries} writes. */
export interface SeriesToStage {
  name: string;
  series: Series;
  /** Its last level must keep every row. */
  pyramid: Pyramid;
  /** From `summarize` of @mrpyca/search. */
  summary: Series;
  notes?: IndexEntry["notes"] | undefined;
}

/** A change to an index folder. */
export interface IndexChange {
  /** From {@link stageSeries}. Each takes the place of any entry of the same name. */
  put?: readonly IndexEntry[] | undefined;
  /** Names. */
  remove?: readonly string[] | undefined;
}

/** The endings of an entry's two files. */
const SERIES = ".mrp";
const SUMMARY = ".summary.mrp";
/** Files that no manifest lists may belong to a writer still at work, until they are this old. */
const ABANDONED_MS = 7 * 86_400_000;

/** The series of an index folder, in order of name. Only the manifest is read until one is asked to load. */
export function openIndexFolder(folder: string): OpenIndexEntry[] {
  const { generation, entries } = readManifest(folder);
  if (generation === 0) {
    throw new InputError(`${folder} is not an index: it has no manifest. Make one with "mrpyca index".`, {
      file: folder,
    });
  }
  const read = ({ id, name }: IndexEntry, part: string): Series => {
    const path = join(folder, id + part);
    try {
      return decodeMrp(readFileSync(path), { name: path }).series;
    } catch (error) {
      if (readManifest(folder).entries.some((entry) => entry.id === id)) {
        throw fileError(error, `read ${name} from`, path);
      }
      throw new InputError(`${name} was replaced or removed in ${folder} during the search. Search again.`, {
        file: name,
        code: "FILE_CHANGED",
      });
    }
  };
  return entries.map((entry) => ({
    ...entry,
    ...(entry.notes.eager === 1 && { eager: true }),
    load: () => read(entry, SERIES),
    loadSummary: () => read(entry, SUMMARY),
  }));
}

/** Whether both its files are there, with every frame and the right checksums. Nothing is decoded but their headers. */
export function isEntryWhole(folder: string, { id }: IndexEntry): boolean {
  try {
    return [SERIES, SUMMARY].every((part) => hasAllFrames(readFileSync(join(folder, id + part))));
  } catch {
    return false;
  }
}

/** Writes a series' files into an index folder, making that if need be. They count once {@link updateIndexFolder} puts the entry. */
export async function stageSeries(folder: string, item: SeriesToStage): Promise<IndexEntry> {
  checkOptionNames(item, ["name", "series", "pyramid", "summary", "notes"]);
  const { name, series, pyramid, summary, notes = {} } = item;
  if (typeof name !== "string") throw new OptionError(`name must be text, but is ${show(name)}.`, { option: "name" });
  const seriesBytes = encodeMrp(series, pyramid);
  const summaryBytes = encodeMrp(summary, { levels: [measure(summary, allRows(summary.rows))] });
  if (pyramid.levels.at(-1)?.indices.length !== series.rows) {
    throw new OptionError("A stored pyramid must go down to every row.");
  }
  makeFolder(folder);
  const id = crypto.randomUUID();
  await writeFileAtomic(join(folder, id + SERIES), seriesBytes);
  await writeFileAtomic(join(folder, id + SUMMARY), summaryBytes);
  const eager = !isSearchedAsStored(series);
  return { name, id, rows: series.rows, names: series.names, notes: eager ? { ...notes, eager: 1 } : notes };
}

/** Adds, replaces and removes series in one step. A killed process leaves the index as it was; writers may overlap. */
export async function updateIndexFolder(folder: string, change: IndexChange): Promise<void> {
  checkOptionNames(change, ["put", "remove"]);
  const { put = [], remove = [] } = change;
  makeFolder(folder);
  let before: Manifest;
  let entries: IndexEntry[];
  do {
    before = readManifest(folder);
    entries = changed(before.entries, put, remove);
  } while (!(await tryCommit(folder, before, entries)));

  const listed = new Set(entries.map(({ id }) => id));
  const dropped = new Set([...before.entries, ...put].map(({ id }) => id).filter((id) => !listed.has(id)));
  tidy(folder, before.generation, listed, dropped);
}

function changed(entries: readonly IndexEntry[], put: readonly IndexEntry[], remove: readonly string[]): IndexEntry[] {
  const named = new Map([...entries, ...put].map((entry) => [entry.name, entry]));
  for (const name of remove) named.delete(name);
  return [...named.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Removes the manifests up to `replaced`, the files of dropped entries, and what killed writers left long ago. */
function tidy(folder: string, replaced: number, listed: Set<string>, dropped: Set<string>): void {
  for (const file of readdirSync(folder)) {
    const path = join(folder, file);
    const id = file.replace(/^\./, "").split(".")[0];
    const outdated = generationOf(file) > 0 && generationOf(file) <= replaced;
    const unlisted = ID.test(id) && !listed.has(id) && /\.(mrp|draft|tmp)$/.test(file);
    if (outdated || dropped.has(id) || (unlisted && isAbandoned(path))) rmSync(path, { force: true });
  }
}

function isAbandoned(path: string): boolean {
  const changedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - changedAt > ABANDONED_MS;
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError(error, "make the folder", folder);
  }
}
