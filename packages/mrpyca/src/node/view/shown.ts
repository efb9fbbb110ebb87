// The archives that a page shows. What is not an archive yet is packed into one, exactly.
import { uniqueNames } from "@mrpyca/io/internal";
import { isUrl } from "@mrpyca/store/internal";
import type { ReadSettings } from "@mrpyca/workflow";
import type { Control } from "../../control.js";
import { LeftOut } from "../../inputs/left-out.js";
import { changesRows, type Location, type OpenArchive } from "../../inputs/location.js";
import { openedAhead } from "../../inputs/open-ahead.js";
import { collect } from "../../outputs/write.js";
import { type Content, contentOfBytes, contentOfFile, contentOfRanges } from "./content.js";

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

/** With `leavesOut`, one that cannot be read is only warned of. */
export async function listShown(
  locations: readonly Location[],
  settings: ReadSettings,
  control: Control,
  leavesOut: boolean,
): Promise<Shown[]> {
  const found: Omit<Shown, "url">[] = [];
  const leftOut = new LeftOut(locations, { mayLack: false });
  for (const [i, location] of openedAhead(locations)) {
    try {
      const inPlace = await contentInPlace(location, settings);
      found.push({ name: location.name, ...(inPlace ?? { content: await packed(location, settings, control) }) });
    } catch (error) {
      if (!leavesOut) throw error;
      leftOut.addAndWarn(locations[i], error, control);
    }
  }
  const names = uniqueNames(found.map(({ name }) => name));
  const urls = urlsFor(names);
  return found.map((own, i) => ({ ...own, name: names[i], url: urls[i] }));
}

/** `inputs` are how a command names them all. */
export function startFileOf(
  shown: readonly Omit<Shown, "content">[],
  { columns }: ReadSettings,
  inputs?: readonly unknown[],
): string {
  const archives = shown.map(({ name, url, path }) => ({ name, url, path }));
  return `${JSON.stringify({ archives, inputs, options: { columns } })}\n`;
}

/** Undefined unless it is an archive that is wanted as it is stored, or a series of an index. */
export async function contentInPlace(
  location: Location,
  settings: ReadSettings,
): Promise<Pick<Shown, "content" | "path"> | undefined> {
  const { path, indexed } = location;
  if (indexed) return { content: contentOfBytes(async () => collect((await location.source()).open())) };
  if (changesRows(settings)) return undefined;
  if (path !== undefined && !isUrl(path))
    return (await location.isArchive?.()) ? { path, content: contentOfFile(path) } : undefined;
  if (!(await location.openArchive())) return undefined;
  return { content: contentOfRanges(async () => ((await location.openArchive()) as OpenArchive).file.source) };
}

/** `columns` only says what the page draws first. */
async function packed(location: Location, settings: ReadSettings, control: Control): Promise<Content> {
  const { packInMemory } = await import("../../pack/pack-files.js");
  const { data, warnings } = await packInMemory([location], { ...settings, columns: undefined }, control.forPart());
  for (const warning of warnings) control.warn(warning);
  return contentOfBytes(() => data);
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
