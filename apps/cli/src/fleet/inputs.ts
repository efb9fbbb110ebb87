import { createHash } from "node:crypto";
import { type Dirent, readdirSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { InputError, OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { isFolder, isNamedAsRecording } from "@mrpyca/workflow/node";
import { warn } from "../terminal.js";

/** A file, and what it is called among the results. */
export interface NamedInput {
  readonly path: string;
  readonly name: string;
}

const STAMP_DIGITS = 32;
/** A warning names so many of the files that were passed over. */
const MOST_NAMED = 3;

/** The recordings of {@link findInputs}, with a warning of the other files, since their folder may be deleted next. */
export function listInputs(paths: readonly string[], output?: string): NamedInput[] {
  const { inputs, others } = findInputs(paths, output);
  if (others.length > 0) warn([`Passed over ${describeOthers(others)}`]);
  return inputs;
}

/**
 * In a folder, only a recording's name is taken, and the rest are `others`. A file that is named outright may be called
 * anything. `output` is never searched.
 */
export function findInputs(paths: readonly string[], output?: string): { inputs: NamedInput[]; others: string[] } {
  if (paths.includes("-")) {
    throw new OptionError("Standard input cannot be one of several inputs, nor be indexed. Name a file.");
  }
  const skipped = output === undefined ? undefined : resolve(output);
  const found = paths.flatMap((path) =>
    isFolder(path)
      ? walk(path, skipped).map((file) => ({ path: file, name: relative(path, file) }))
      : [{ path, name: basename(path) }],
  );
  const named = new Set(paths.map((path) => resolve(path)));
  const isTaken = ({ path }: NamedInput): boolean => isNamedAsRecording(path) || named.has(resolve(path));
  const files = [...new Map(found.map((file) => [resolve(file.path), file])).values()];
  const inputs = files.filter(isTaken);
  const others = files.filter((file) => !isTaken(file)).map(({ path }) => path);
  if (inputs.length === 0) {
    const apart = others.length > 0 ? `, only ${describeOthers(others)}` : ".";
    throw new InputError(`There are no recordings in ${paths.join(", ")}${apart}`);
  }
  return { inputs: withDistinctNames(inputs), others };
}

function describeOthers(paths: readonly string[]): string {
  const first = paths.slice(0, MOST_NAMED).join(", ") + (paths.length > MOST_NAMED ? ", ..." : "");
  return `${counted(paths.length, "file")} with an ending that is not taken from a folder (${first}). To read such a file, name it.`;
}

/** Files are named by their own names, with the folders above them where those clash. */
function withDistinctNames(inputs: readonly NamedInput[]): NamedInput[] {
  const clash = new Set(inputs.map(({ name }) => name)).size < inputs.length;
  return clash
    ? namedFromCommonFolder(inputs)
    : inputs.map(({ path, name }) => ({ path, name: name.split(sep).join("/") }));
}

function namedFromCommonFolder(inputs: readonly NamedInput[]): NamedInput[] {
  const parts = inputs.map(({ path }) => resolve(path).split(sep));
  const shared = parts[0].findIndex((part, depth) => parts.some((other) => other[depth] !== part));
  return inputs.map(({ path }, i) => ({ path, name: parts[i].slice(shared).join("/") }));
}

function walk(folder: string, skipped: string | undefined): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new InputError(`Cannot list ${folder}: ${(error as Error).message}.`);
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || resolve(path) === skipped) return [];
    return entry.isDirectory() ? walk(path, skipped) : [path];
  });
}

/** Changes when the file or the way it is to be treated does. Stamps are stored, so the recipe must stay. */
export function stampOf(path: string, settings: object): string {
  let state = "unreadable";
  try {
    const { size, mtimeMs } = statSync(path);
    state = `${size} ${mtimeMs}`;
  } catch {
    // The job will say why.
  }
  const facts = JSON.stringify([resolve(path), state, Object.entries(settings).sort()]);
  return createHash("sha256").update(facts).digest("hex").slice(0, STAMP_DIGITS);
}
