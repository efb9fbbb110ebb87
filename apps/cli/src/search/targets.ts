// From the paths that a user names to what is searched: archives in place, and all else in memory.
import { basename, dirname } from "node:path";
import type { Source } from "@mrpyca/io";
import { InputError, OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { isIndexFolder } from "@mrpyca/store/node/internal";
import { isFolder, withoutGz } from "@mrpyca/workflow/node";
import { isUrl, startsAsArchive } from "../archives.js";
import { openSource, STANDARD_INPUT } from "../files.js";
import { listInputs, type NamedInput } from "../fleet/inputs.js";
import { ArchiveMember } from "./archive-member.js";
import type { SearchFlags } from "./flags.js";
import { type Member, membersOfIndex, readMember } from "./member.js";

export interface Targets {
  readonly members: readonly Member[];
  readonly archives: readonly ArchiveMember[];
  readonly warnings: readonly string[];
  /** The files among them. */
  readonly paths: readonly string[];
}

/** Standard input can be read only once, and a search may begin again with other columns. */
let standardInput: Promise<Source> | undefined;

export async function openTargets(paths: readonly string[], flags: SearchFlags): Promise<Targets> {
  const indexes = paths.filter((path) => isFolder(path) && isIndexFolder(path));
  const { inputs, warnings } = inputsAmong(paths.filter((path) => !indexes.includes(path)));
  const members = indexes.flatMap((folder) => membersOfIndex(folder, flags));
  const archives: ArchiveMember[] = [];
  for (const input of inputs) {
    const opened = await openInput(input, flags, inputs.length === 1);
    if (opened instanceof ArchiveMember) archives.push(opened);
    else members.push(opened);
  }
  return { members, archives, warnings, paths: inputs.map(({ path }) => path) };
}

/** Of a folder, only the .mrp files count, and not those of an index within it. */
function inputsAmong(paths: readonly string[]): { inputs: NamedInput[]; warnings: string[] } {
  const local = paths.filter((path) => path !== "-" && !isUrl(path));
  const listed = local.length > 0 ? listInputs(local) : [];
  const indexes = new Set([...new Set(listed.map(({ path }) => dirname(path)))].filter(isIndexFolder));
  const named = new Set(local);
  const files = listed.filter(
    ({ path }) => named.has(path) || (/\.mrp$/i.test(withoutGz(path)) && !indexes.has(dirname(path))),
  );
  const others = [...new Set(paths)].filter((path) => !named.has(path)).map((path) => ({ path, name: nameOf(path) }));
  const folders = local.filter(isFolder).join(", ");
  if (files.length === 0 && listed.length > 0) {
    throw new InputError(
      `There are no archives in ${folders}, and no index. Make some with "mrpyca pack", or name the files.`,
    );
  }
  const left = listed.length - files.length;
  const warning = `Only the archives in ${folders} were searched, and not ${counted(left, "other file")}.`;
  return { inputs: [...files, ...others], warnings: left > 0 ? [warning] : [] };
}

/** The query of a URL may hold a key. */
export function nameOf(path: string): string {
  if (isUrl(path)) return path.replace(/[?#].*/, "");
  return path === "-" ? STANDARD_INPUT : basename(path);
}

/** An archive stays on disk unless the flags change its rows. If `looksInside`, one that is not plain is read whole too. */
export async function openInput(
  { path, name }: NamedInput,
  flags: SearchFlags,
  looksInside: boolean,
): Promise<Member | ArchiveMember> {
  if (path === "-") standardInput ??= openSource(path);
  if (!isUrl(path) && !(await startsAsArchive(path))) {
    return readMember(name, await (path === "-" ? (standardInput as Promise<Source>) : openSource(path)), flags);
  }
  const archive = new ArchiveMember(name, path);
  if (!changesRows(flags) && !(looksInside && (await archive.needsReadingWhole()))) return archive;
  try {
    return await readMember(name, isUrl(path) ? await sourceOf(archive) : await openSource(path), flags);
  } finally {
    await archive.close();
  }
}

function changesRows(flags: SearchFlags): boolean {
  const changing = ["by", "states", "missing", "hold", "angles", "log", "maxGap", "rate", "sort"] as const;
  return (
    flags.time === "none" || (flags.step ?? "none") !== "none" || changing.some((name) => flags[name] !== undefined)
  );
}

async function sourceOf(archive: ArchiveMember): Promise<Source> {
  const { source, name, size } = await archive.file();
  const bytes = await source.read(0, size);
  return {
    name,
    size,
    async *open() {
      yield bytes;
    },
  };
}

export function checkLevel({ members }: Targets, { level }: SearchFlags): void {
  if (level === undefined || members.length === 0) return;
  throw new OptionError(
    `--level is for archives that are searched as they are stored, and ${members[0].name} is read whole.`,
  );
}
