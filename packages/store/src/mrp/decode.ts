import { InputError } from "@mrpyca/series";
import { checkCount, checkOptionNames, show } from "@mrpyca/series/internal";
import { assemble, type StoredPyramid } from "./assemble.js";
import { checkFileStart, damaged, frameEnd, PREFIX, readFrame, VERSION } from "./frames.js";
import { type Level, toHeader, toLevel } from "./parts.js";

/** Options of {@link decodeMrp}. */
export interface DecodeOptions {
  /** The file's name, for messages. */
  name?: string | undefined;
  /** Reads no more than this many levels. */
  levels?: number | undefined;
  /** The bytes may be only the start of the file, as in a download. Every whole level is read; one is needed. */
  partial?: boolean | undefined;
}

/** Reads a .mrp file, checking every size against the bytes at hand before anything is allocated for it. */
export function decodeMrp(bytes: Uint8Array, options: DecodeOptions = {}): StoredPyramid {
  checkOptionNames(options, ["name", "levels", "partial"]);
  if (!(bytes instanceof Uint8Array)) throw new InputError(`A .mrp file must be a Uint8Array, but is ${show(bytes)}.`);
  const name = options.name ?? "The data";
  const version = checkFileStart(name, bytes);
  if (version !== VERSION.pyramid) {
    throw new InputError(`${name} has format version ${version}: it is an archive. Open it with openArchive.`, {
      file: name,
    });
  }
  const header = toHeader(name, readFrame(name, bytes, PREFIX));
  const wanted = Math.min(header.levels, checkCount("levels", options.levels ?? header.levels));
  const levels: Level[] = [];
  let offset = frameEnd(bytes, PREFIX);
  while (levels.length < wanted) {
    const end = frameEnd(bytes, offset);
    if (options.partial && levels.length > 0 && end > bytes.length) break;
    levels.push(toLevel(name, header, readFrame(name, bytes, offset), levels.length));
    offset = end;
  }
  if (levels.length === header.levels && offset < bytes.length) throw damaged(name, "bytes follow its last level");
  return assemble(name, header, levels);
}
