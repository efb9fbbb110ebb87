// A query's channels under the names that its targets have for them.
import { namesAmong } from "@mrpyca/search/internal";
import { createSeries, InputError, type Series } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import type { Columns } from "./columns.js";
import type { Targets } from "./targets.js";

const PERIOD_COLUMNS = ["period", "offset"];

/** `isStandIn` says that the query is a file of one channel, which stands for a column of another name. */
export async function underTargetNames(
  given: Series,
  targets: Targets,
  columns: Columns,
  isStandIn: boolean,
): Promise<Series> {
  const isChosen = columns.shared.length + columns.pairs.length > 0;
  const query = isChosen ? given : await withoutPeriodColumns(given, targets);
  const own = isStandIn ? await nameOfColumn(targets, columns) : query.names;
  return createSeries({ channels: query.channels, names: await namesFor(own, targets, isChosen) });
}

/** `unpack` adds these two to the rows of periods. They are no part of the shape, unless the targets have them too. */
async function withoutPeriodColumns(query: Series, { sample }: Targets): Promise<Series> {
  const names = query.names.slice(0, -PERIOD_COLUMNS.length);
  if (names.length === 0 || query.names.slice(names.length).join() !== PERIOD_COLUMNS.join()) return query;
  const described = await Promise.all(sample.map((each) => each.describe()));
  const areOwn = described.some(({ channels }) => PERIOD_COLUMNS.every((name) => channels.includes(name)));
  return areOwn ? query : createSeries({ channels: query.channels.slice(0, names.length), names });
}

/** A column may be given by its number. */
async function nameOfColumn({ all }: Targets, { shared }: Columns): Promise<readonly string[]> {
  const isByName = all.length === 0 || (all.length > 1 && !/^\d+$/.test(shared[0]));
  return isByName ? shared : all[0].channelsNamed(shared);
}

async function namesFor(names: readonly string[], targets: Targets, isChosen: boolean): Promise<readonly string[]> {
  const isUnnamed = !isChosen && names.every((name) => /^column \d+$/.test(name));
  // The search of many archives settles the names itself, once it has seen them all.
  if (!isUnnamed && targets.inMemory.length === 0 && targets.archives.length > 1) return names;
  const lists = await Promise.all(targets.sample.map(async (each) => (await each.describe()).channels));
  if (lists.length === 0) return names;
  // A query without a header takes the names of the first series that is as wide.
  const like = isUnnamed ? lists.find((list) => list.length === names.length) : undefined;
  try {
    return like ?? namesAmong(lists, names, !isChosen);
  } catch (error) {
    const advice = `Pair them, as in ${showOption("columns", `${names[0]}=${lists[0][0]}`)}.`;
    throw new InputError(`${(error as Error).message} ${advice}`, { code: "UNKNOWN_COLUMN", option: "columns" });
  }
}
