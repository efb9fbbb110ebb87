import { InputError, type Series, splitGroups } from "@mrpyca/series";
import { checkSeries, isGrouped, show } from "@mrpyca/series/internal";
import { STORED_BLOCK } from "./blocks.js";
import { Entry, type StoredSeries } from "./entry.js";
import { groupByLength, type SeriesOfOneLength } from "./nearest/series-of-one-length.js";
import { type Scales, scalesOf } from "./scales.js";

/** Series made ready for any query. It holds them without copying. */
export interface SearchIndex {
  /** How many series there are. */
  readonly size: number;
  /** The memory that the index's own levels take so far. Some are built by the first query that needs them. */
  readonly bytes: number;
}

export class Index implements SearchIndex {
  readonly entries: readonly Entry[];
  /** The series that have the same length and channels, for whole-series search. */
  readonly byLength: readonly SeriesOfOneLength[];
  readonly size: number;
  readonly scales: Scales;
  readonly lists: readonly (readonly string[])[];

  constructor(entries: Entry[], size: number) {
    this.entries = entries;
    this.byLength = groupByLength(entries);
    this.size = size;
    this.scales = scalesOf(entries);
    this.lists = this.byLength.map(({ names }) => names);
  }

  get bytes(): number {
    const arrays = [
      ...this.entries.flatMap(({ levels }) => levels.flat()),
      ...this.byLength.flatMap((group) => group.arrays()),
    ];
    return arrays.reduce((sum, array) => sum + array.byteLength, 0);
  }
}

/**
 * An index of recordings or of a collection. One index serves every query length, channel subset and distance.
 * @example
 * ```js
 * import { createIndex, findMatches } from "@mrpyca/search";
 * import { createSeries } from "@mrpyca/series";
 *
 * const recording = createSeries({ channels: { flow: [5, 5, 6, 8, 5, 5, 7, 4, 4] } });
 * const query = createSeries({ channels: { flow: [0, 1, 3, 0] } });
 * const index = createIndex([recording]);
 * console.log(findMatches(index, query, { k: 1 })[0].start); // 1
 * ```
 */
export function createIndex(list: readonly (Series | StoredSeries)[]): SearchIndex {
  if (!Array.isArray(list)) {
    throw new InputError(`createIndex takes an array of series, but got ${show(list)}. For one, write [series].`);
  }
  const index = new Index(list.flatMap(entriesOf), list.length);
  buildFirstLevels(index);
  return index;
}

/** One for each group. */
function entriesOf(item: Series | StoredSeries, position: number): Entry[] {
  const stored = typeof (item as StoredSeries)?.load === "function" ? (item as StoredSeries) : undefined;
  if (stored && !stored.eager) return [new Entry(stored, { position, group: undefined })];
  const series = stored ? stored.load() : (item as Series);
  checkSeries(series, `series at position ${position}`);
  if (!isGrouped(series)) return [new Entry(series, { position, group: undefined })];
  return splitGroups(series).map((group) => new Entry(group.series, { position, group }));
}

/** What nearly every query needs, for the series that are in memory. */
function buildFirstLevels({ entries, byLength }: Index): void {
  for (const entry of entries.filter(({ loaded }) => loaded)) {
    for (const c of entry.names.keys()) entry.blocks(c, STORED_BLOCK);
  }
  for (const group of byLength) {
    const isCollection = group.members.length > 1 && group.members.every((member) => entries[member].loaded);
    if (!isCollection) continue;
    for (const c of group.names.keys()) group.outlines(c, true);
  }
}

export function checkIndex(index: SearchIndex): Index {
  if (index instanceof Index) return index;
  throw new InputError(`The index must come from createIndex([series]), but is ${show(index)}.`);
}
