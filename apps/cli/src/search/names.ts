// A query's channels under the names that its targets have for them.
import { namesAmong } from "@mrpyca/search/internal";
import { createSeries, InputError, type Series } from "@mrpyca/series";
import { ArchiveMember } from "./archive-member.js";
import { type Columns, namesIn } from "./columns.js";
import type { Member } from "./member.js";
import type { Targets } from "./targets.js";

export type Source = Member | ArchiveMember;

/** A file has been read with its columns already. */
export function hasAllColumns(source: Source): boolean {
  return source instanceof ArchiveMember || source.isOfIndex;
}

/** `isStandIn` says that the query is a file of one channel, which stands for a column of another name. */
export async function underTargetNames(
  query: Series,
  targets: Targets,
  columns: Columns,
  isStandIn: boolean,
): Promise<Series> {
  const own = isStandIn ? await nameOfColumn(targets, columns) : query.names;
  const isChosen = columns.shared.length + columns.pairs.length > 0;
  return createSeries({ channels: query.channels, names: await namesFor(own, targets, isChosen) });
}

/** Of many archives, only the first is looked at. */
async function listsOf({ members, archives }: Targets): Promise<(readonly string[])[]> {
  return [...members.map(({ names }) => names), ...(archives.length > 0 ? [await archives[0].names()] : [])];
}

/** A column may be given by its number. */
async function nameOfColumn(targets: Targets, column: Columns): Promise<readonly string[]> {
  const [first, ...others] = [...targets.members, ...targets.archives];
  if (!first || (others.length > 0 && !/^\d+$/.test(column.shared[0]))) return column.shared;
  const [names] = await listsOf(targets);
  return hasAllColumns(first) ? namesIn(first.name, names, column) : names;
}

async function namesFor(names: readonly string[], targets: Targets, isChosen: boolean): Promise<readonly string[]> {
  const isUnnamed = !isChosen && names.every((name) => /^column \d+$/.test(name));
  // The search of many archives settles the names itself, once it has seen them all.
  if (!isUnnamed && targets.members.length === 0 && targets.archives.length > 1) return names;
  const lists = await listsOf(targets);
  // A query without a header takes the names of the first series that is as wide.
  const like = isUnnamed ? lists.find((list) => list.length === names.length) : undefined;
  try {
    return like ?? namesAmong(lists, names, !isChosen);
  } catch (error) {
    throw new InputError(`${(error as Error).message} Pair them, as in --columns "${names[0]}=${lists[0][0]}".`);
  }
}
