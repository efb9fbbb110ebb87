import { toSource } from "@mrpyca/io/internal";
import { MrpycaError } from "@mrpyca/series";
import type { OpenOptions } from "@mrpyca/store";
import { fetchUrl } from "@mrpyca/store/internal";
import { isNamedAsRecording } from "../outputs/output-names.js";
import { type Location, type OpenArchive, once } from "./location.js";

/** An archive is read in ranges, and any other file is fetched whole. */
export function locateUrl(url: string): Location {
  // The query may hold a key.
  const name = url.replace(/[?#].*/, "");
  const isNamedAsTable = isNamedAsRecording(name) && !/\.mrp$/i.test(name);
  return {
    name,
    path: url,
    source: once(async () => toSource(await fetchUrl(url, name), name)),
    isArchive: async () => !isNamedAsTable,
    openArchive: async (options) => (isNamedAsTable ? undefined : openUrl(url, options)),
  };
}

async function openUrl(url: string, options: OpenOptions | undefined): Promise<OpenArchive | undefined> {
  const { ArchiveFile } = await import("@mrpyca/store/archive/internal");
  try {
    return { file: await ArchiveFile.open(url, options), close: async () => {} };
  } catch (error) {
    if (error instanceof MrpycaError && error.code === "NOT_AN_ARCHIVE") return undefined;
    throw error;
  }
}
