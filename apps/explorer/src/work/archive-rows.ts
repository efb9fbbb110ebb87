// Some rows of one group of an archive, as a series.
import { LimitError, type Series } from "@mrpyca/series";
import { allRows, valuesAt, WORD_JOINT } from "@mrpyca/series/internal";
import {
  type ArchiveFile,
  cellColumnsOf,
  channelsOf,
  estimateRows,
  joinRows,
  numberAt,
  pickRows,
  type Range,
  type Rows,
  roughTimes,
  scan,
  toSeries,
  wordsOf,
} from "@mrpyca/store/archive/internal";
import { groupedFigure } from "@mrpyca/workflow";

export interface Wanted {
  readonly range: Range;
  /** Its name. Undefined in an archive without groups. */
  readonly group: string | undefined;
  /** Channels and states, by name. */
  readonly columns: readonly string[];
  /** Default: the order of the file. */
  readonly inOrderOfTime?: boolean;
}

export interface ArchiveRows {
  readonly series: Series;
  /** Each row's number in the archive, and its rough time. */
  readonly numbers: Float64Array;
  readonly times: Float64Array;
}

/** Each group's key, by its name. */
export function groupsOf({ root }: ArchiveFile): Map<string, string> {
  return new Map(
    root.groups.flatMap(({ key }) => {
      const words = wordsOf(key);
      return words ? [[words.join(WORD_JOINT), key]] : [];
    }),
  );
}

export function keyOfGroup(file: ArchiveFile, group: string | undefined): string | undefined {
  return group === undefined ? undefined : groupsOf(file).get(group);
}

export function channelsAmong({ schema }: ArchiveFile, names: readonly string[]): number[] {
  return channelsOf(schema).flatMap(({ name }, c) => (names.includes(name) ? [c] : []));
}

/** Returns about how many rows there are. `purpose` ends the sentence "That is too many to ...". */
export async function checkSize(file: ArchiveFile, range: Range, most: number, purpose: string): Promise<number> {
  const rows = await estimateRows(file, range, most);
  if (rows <= most) return rows;
  const [about, limit] = [Number(rows.toPrecision(2)), most].map(groupedFigure);
  throw new LimitError(`About ${about} rows are too many to ${purpose} in a page. Zoom in to ${limit} or fewer.`);
}

/** Undefined if there are none. */
export async function readGroupRows(
  file: ArchiveFile,
  { range, group, columns, inOrderOfTime }: Wanted,
  onRead?: (rows: number) => void,
): Promise<ArchiveRows | undefined> {
  const key = keyOfGroup(file, group);
  const request = {
    ...range,
    channels: channelsOf(file.schema).map(({ name }) => columns.includes(name)),
    cells: cellColumnsOf(file.schema).map(({ name }) => columns.includes(name)),
  };
  const parts: Rows[] = [];
  const numbers: number[] = [];
  let count = 0;
  for await (const read of scan(file, request)) {
    const { groups, ...rows } = read.rows;
    const own = allRows(rows.count).filter((row) => !groups || groups[row] === key);
    parts.push(groups ? pickRows(rows, own) : rows);
    for (const row of own) numbers.push(numberAt(read, row));
    count += rows.count;
    onRead?.(count);
  }
  if (numbers.length === 0) return undefined;
  const found = { rows: joinRows(parts), numbers: Float64Array.from(numbers) };
  return asSeries(file, columns, inOrderOfTime ? byTime(found) : found);
}

interface Numbered {
  readonly rows: Rows;
  readonly numbers: Float64Array;
}

function byTime(found: Numbered): Numbered {
  const times = roughTimes(found.rows, 0);
  if (times.every((time, row) => row === 0 || time >= times[row - 1])) return found;
  const order = allRows(times.length).sort((a, b) => times[a] - times[b]);
  return { rows: pickRows({ ...found.rows, marks: undefined }, order), numbers: valuesAt(found.numbers, order) };
}

function asSeries(file: ArchiveFile, columns: readonly string[], { rows, numbers }: Numbered): ArchiveRows {
  // Only the states that were read are left in, since the series is made with all that the schema has.
  const schema = {
    ...file.schema,
    columns: file.schema.columns.filter(({ name, role }) => role === "channel" || columns.includes(name)),
  };
  const read = { ...rows, cells: rows.cells.filter((cells) => cells !== undefined) };
  const series = toSeries(read, schema, file.root.isFine, channelsAmong(file, columns));
  return { series, numbers, times: rows.time ? roughTimes(rows, 0) : numbers };
}
