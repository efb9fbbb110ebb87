// The files that some paths stand for.
import { type Dirent, readdirSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { InputError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { hasUsualEnding } from "../outputs/output-names.js";
import { absolute, isFolder } from "./files.js";

export interface ListedFile {
  readonly path: string;
  /** What it is called among the results. */
  readonly name: string;
  /** The path that led to it: its own, or that of a folder. */
  readonly given: string;
}

/** A warning names so many of the files that were passed over. */
const MOST_NAMED = 3;

/** Beside other recordings, these are often copies of them. */
const OTHER_ENDINGS = /\.(arrows?|feather|npy|las|lvm|zip)(\.gz)?$/i;

/** The keys under each path that is a folder in a bucket, as URLs. */
export type BucketFolders = ReadonlyMap<string, readonly string[]>;

/**
 * In a folder, only a recording's name is taken, and the rest are `others`. Some endings count only where no usual one is
 * found. A file that is named outright may be called anything. `output` is never searched.
 */
export function listFiles(
  paths: readonly string[],
  inBuckets: BucketFolders,
  output?: string,
): { files: ListedFile[]; others: string[] } {
  const skipped = output === undefined ? undefined : resolve(output);
  const found = paths.flatMap((given) => {
    const keys = inBuckets.get(given);
    if (keys) return filesInBucket(given, keys);
    if (!isFolder(given)) return [{ path: given, name: basename(given), given }];
    return walk(given, skipped).map((path) => ({ path, name: relative(given, path), given }));
  });
  const named = new Set(paths.map(absolute));
  const isUsual = ({ path }: ListedFile): boolean => hasUsualEnding(path) || named.has(absolute(path));
  const isTaken = found.some(isUsual) ? isUsual : ({ path }: ListedFile): boolean => OTHER_ENDINGS.test(path);
  const distinct = [...new Map(found.map((file) => [absolute(file.path), file])).values()];
  const files = distinct.filter(isTaken);
  const others = distinct.filter((file) => !isTaken(file)).map(({ path }) => path);
  if (files.length === 0) {
    const apart = others.length > 0 ? `, only ${describeOthers(others)}` : ".";
    throw new InputError(`There are no recordings in ${paths.join(", ")}${apart}`, {
      code: "NOT_FOUND",
      file: paths[0],
    });
  }
  return { files: withDistinctNames(files), others };
}

export function describeOthers(paths: readonly string[]): string {
  const first = paths.slice(0, MOST_NAMED).join(", ") + (paths.length > MOST_NAMED ? ", ..." : "");
  return `${counted(paths.length, "file")} with another ending (${first}). To read such a file, name it.`;
}

/** Files are named by their own names, with the folders above them where those clash. */
function withDistinctNames(files: readonly ListedFile[]): ListedFile[] {
  const clash = new Set(files.map(({ name }) => name)).size < files.length;
  return clash
    ? namedFromCommonFolder(files)
    : files.map((file) => ({ ...file, name: file.name.split(sep).join("/") }));
}

function namedFromCommonFolder(files: readonly ListedFile[]): ListedFile[] {
  const parts = files.map(({ path }) => partsOf(absolute(path)));
  const shared = parts[0].findIndex((part, depth) => parts.some((other) => other[depth] !== part));
  return files.map((file, i) => ({ ...file, name: parts[i].slice(shared).join("/") }));
}

/** A key may hold slashes in a row, which must not make its name an absolute path. */
function partsOf(path: string): string[] {
  return path.split(sep === "/" ? "/" : /[\\/]/).filter((part) => part !== "");
}

/** As those of a folder on disk: in the same order, and none that is hidden. */
function filesInBucket(given: string, urls: readonly string[]): ListedFile[] {
  return urls
    .map((path) => ({ path, parts: partsOf(path.slice(given.length)) }))
    .filter(({ path, parts }) => !path.endsWith("/") && !parts.some((part) => part.startsWith(".")))
    .sort((a, b) => (a.parts.join("\0") < b.parts.join("\0") ? -1 : 1))
    .map(({ path, parts }) => ({ path, name: parts.join("/"), given }));
}

function walk(folder: string, skipped: string | undefined): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new InputError(`Cannot list ${folder}: ${(error as Error).message}.`, { code: "FILE_ERROR", file: folder });
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || resolve(path) === skipped) return [];
    return entry.isDirectory() ? walk(path, skipped) : [path];
  });
}
