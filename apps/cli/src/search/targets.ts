// From the paths that a user names to what is searched: archives in place, and all else in memory.
import type { Source } from "@mrpyca/io";
import { OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { isUrl, startsAsArchive } from "@mrpyca/store/node/internal";
import { changesRows } from "../archives.js";
import { collectionOf } from "../collection.js";
import { openSource } from "../files.js";
import type { NamedInput } from "../fleet/inputs.js";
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
  const { indexes, inputs, folders, passedOver } = collectionOf(paths);
  const warning = `Only the archives in ${folders} were searched, and not ${counted(passedOver, "other file")}.`;
  const warnings = passedOver > 0 ? [warning] : [];
  const members = indexes.flatMap((folder) => membersOfIndex(folder, flags));
  const archives: ArchiveMember[] = [];
  for (const input of inputs) {
    const opened = await openInput(input, flags, inputs.length === 1);
    if (opened instanceof ArchiveMember) archives.push(opened);
    else members.push(opened);
  }
  return { members, archives, warnings, paths: inputs.map(({ path }) => path) };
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
  const isAsStored = !changesRows(flags) && (flags.step ?? "none") === "none";
  if (isAsStored && !(looksInside && (await needsRebuilding(archive, flags)))) return archive;
  try {
    return await readMember(name, isUrl(path) ? await sourceOf(archive) : await openSource(path), flags);
  } finally {
    await archive.close();
  }
}

/** With `--level` or `--step none`, the user has asked for the rows as they are stored. */
async function needsRebuilding(archive: ArchiveMember, { level, step }: SearchFlags): Promise<boolean> {
  if (await archive.needsReadingWhole()) return true;
  return level === undefined && step === undefined && archive.looksSimplified();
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
