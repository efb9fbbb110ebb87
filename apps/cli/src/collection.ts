// The recordings that some paths stand for, where a folder is one of archives or an index.
import { basename, dirname } from "node:path";
import { InputError } from "@mrpyca/series";
import { isIndexFolder, isUrl } from "@mrpyca/store/node/internal";
import { isFolder, withoutGz } from "@mrpyca/workflow/node";
import { STANDARD_INPUT } from "./files.js";
import { findInputs, type NamedInput } from "./fleet/inputs.js";

export interface Collection {
  readonly indexes: readonly string[];
  readonly inputs: readonly NamedInput[];
  /** The folders that are no index, and how many of their files were passed over. */
  readonly folders: string;
  readonly passedOver: number;
}

/** Of a folder, only the .mrp files count, and not those of an index within it, nor any in the folder `output`. */
export function collectionOf(given: readonly string[], output?: string): Collection {
  const indexes = given.filter((path) => isFolder(path) && isIndexFolder(path));
  const paths = given.filter((path) => !indexes.includes(path));
  const local = paths.filter((path) => path !== "-" && !isUrl(path));
  const listed = local.length > 0 ? findInputs(local, output).inputs : [];
  const innerIndexes = new Set([...new Set(listed.map(({ path }) => dirname(path)))].filter(isIndexFolder));
  const named = new Set(local);
  const files = listed.filter(
    ({ path }) => named.has(path) || (/\.mrp$/i.test(withoutGz(path)) && !innerIndexes.has(dirname(path))),
  );
  const others = [...new Set(paths)].filter((path) => !named.has(path)).map((path) => ({ path, name: nameOf(path) }));
  const folders = local.filter(isFolder).join(", ");
  if (files.length === 0 && listed.length > 0) {
    throw new InputError(
      `There are no archives in ${folders}, and no index. Make some with "mrpyca pack", or name the files.`,
    );
  }
  return { indexes, inputs: [...files, ...others], folders, passedOver: listed.length - files.length };
}

/** The query of a URL may hold a key. */
export function nameOf(path: string): string {
  if (isUrl(path)) return path.replace(/[?#].*/, "");
  return path === "-" ? STANDARD_INPUT : basename(path);
}
