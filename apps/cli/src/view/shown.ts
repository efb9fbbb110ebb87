// The archives that a page shows. What is not an archive yet is packed into one, exactly.

import { rmSync } from "node:fs";
import { mkdtemp, readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { uniqueNames } from "@mrpyca/io/internal";
import { InputError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { batchOf, packBatch } from "@mrpyca/store/archive/internal";
import { type OpenIndexEntry, openIndexFolder } from "@mrpyca/store/node";
import { startsAsArchive } from "@mrpyca/store/node/internal";
import { type ReadSettings, readOptionsOf } from "@mrpyca/workflow";
import { changesRows } from "../archives.js";
import { collectionOf } from "../collection.js";
import { exitingOnSignals, TERMINAL_FILES } from "../files.js";
import { warn } from "../terminal.js";
import { type Content, contentOfBytes, contentOfFile } from "./content.js";

export interface Shown {
  readonly name: string;
  /** From the page. It is the path of an exported file too. */
  readonly url: string;
  readonly content: Content;
  /** As the user gave it, if that file is the archive. */
  readonly path?: string | undefined;
}

export const ARCHIVES_FOLDER = "archives";
/** So much of a name goes into that of its file. */
const NAME_KEPT = 100;

/** `output` is a folder that is never looked into. */
export async function listShown(paths: readonly string[], flags: ReadSettings, output?: string): Promise<Shown[]> {
  const { indexes, inputs, folders, passedOver } = collectionOf(paths, output);
  if (passedOver > 0)
    warn([`Only the archives in ${folders} are shown, and not ${counted(passedOver, "other file")}.`]);
  const found: Omit<Shown, "url">[] = indexes.flatMap(openIndexFolder).map((entry) => ({
    name: entry.name,
    content: contentOfBytes(() => packEntry(entry)),
  }));
  for (const { name, path } of inputs) {
    const isAsStored = !changesRows(flags) && (await startsAsArchive(path));
    found.push(
      isAsStored ? { name, path, content: contentOfFile(path) } : { name, content: await packed(path, flags) },
    );
  }
  if (found.length === 0) throw new InputError(`There is no series in ${paths.join(", ")}.`);
  const names = uniqueNames(found.map(({ name }) => name));
  const urls = urlsFor(names);
  return found.map((own, i) => ({ ...own, name: names[i], url: urls[i] }));
}

export function startFileOf(shown: readonly Omit<Shown, "content">[], { columns }: ReadSettings): string {
  return `${JSON.stringify({ archives: shown.map(({ name, url, path }) => ({ name, url, path })), options: { columns } })}\n`;
}

function packEntry({ load, notes }: OpenIndexEntry): Uint8Array {
  const batch = batchOf(load());
  const { time } = batch.schema;
  const utcOffset = Number(notes.utcOffset ?? 0);
  const local = time && utcOffset !== 0 ? { ...time, style: "date" as const, utcOffset } : time;
  return packBatch({ ...batch, schema: { ...batch.schema, time: local } });
}

/** By way of a file, so that it is just what `mrpyca pack` makes. `columns` only says what the page draws first. */
async function packed(path: string, flags: ReadSettings): Promise<Content> {
  const { packFiles } = await import("@mrpyca/workflow/pack-file");
  const { columns: _columns, ...reading } = readOptionsOf(flags);
  const folder = await mkdtemp(join(tmpdir(), "mrpyca-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const output = join(folder, "packed.mrp");
  process.once("exit", remove);
  try {
    warn((await exitingOnSignals(() => packFiles([path], { ...reading, output }, TERMINAL_FILES))).warnings);
    const bytes = await readFile(output);
    return contentOfBytes(() => bytes);
  } finally {
    process.off("exit", remove);
    remove();
  }
}

/** Names that need no escaping in a URL, that no host hides, and that differ even where case does not count. */
function urlsFor(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const plain = name
      .replace(/\.\w+(\.gz)?$/, "")
      .replace(/\W+/g, "-")
      .replace(/^[-_]+|-+$/g, "");
    const stem = plain.slice(-NAME_KEPT) || "archive";
    let own = stem;
    for (let count = 2; taken.has(own.toLowerCase()); count++) own = `${stem}-${count}`;
    taken.add(own.toLowerCase());
    return `${ARCHIVES_FOLDER}/${own}.mrp`;
  });
}
