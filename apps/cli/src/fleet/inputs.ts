import { createHash } from "node:crypto";
import { type Dirent, readdirSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { InputError, OptionError } from "@mrpyca/series";
import { isFolder, isNamedAsRecording } from "@mrpyca/workflow/node";

/** A file, and what it is called among the results. */
export interface NamedInput {
  readonly path: string;
  readonly name: string;
}

const STAMP_DIGITS = 32;

/**
 * Files are named by their own names, with the folders above them where those clash. `output` is never searched.
 * In a folder, only a recording's name is taken. A file that is named outright may be called anything.
 */
export function listInputs(paths: readonly string[], output?: string): NamedInput[] {
  if (paths.includes("-")) {
    throw new OptionError("Standard input cannot be one of several inputs, nor be indexed. Name a file.");
  }
  const found = paths.flatMap((path) =>
    isFolder(path)
      ? walk(path, output === undefined ? undefined : resolve(output)).map((file) => ({
          path: file,
          name: relative(path, file),
        }))
      : [{ path, name: basename(path) }],
  );
  const inputs = [...new Map(found.map((input) => [resolve(input.path), input])).values()];
  if (inputs.length === 0) throw new InputError(`There are no recordings in ${paths.join(", ")}.`);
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
    if (entry.isDirectory()) return walk(path, skipped);
    return isNamedAsRecording(entry.name) ? [path] : [];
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
