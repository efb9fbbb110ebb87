// The shapes in which charting code holds its data.
import { createSeries, InputError, OptionError, type Series, type TimeInput } from "@mrpyca/series";
import { checkOptionNames, checkRows, isList, show } from "@mrpyca/series/internal";

/** A property's name, or a function that gets the value from an item. */
export type Accessor<Item, Value> = keyof Item | ((item: Item, index: number) => Value);

/** Where {@link fromObjects} finds each item's time and values. */
export interface ObjectOptions<Item> {
  time?: Accessor<Item, number | bigint | Date> | undefined;
  /** Property names, or accessors by channel name. Null and undefined are missing. */
  channels: readonly (keyof Item & string)[] | Readonly<Record<string, Accessor<Item, number | null | undefined>>>;
}

/**
 * A series from an array of objects, such as `[{ date, close }, ...]`. Get the kept ones back with {@link pickItems}.
 * @example
 * ```js
 * import { fromObjects } from "@mrpyca/io";
 *
 * const series = fromObjects([{ at: 0, close: 7 }, { at: 5, close: 9 }], { time: "at", channels: ["close"] });
 * console.log(series.names[0], series.rows); // close 2
 * ```
 */
export function fromObjects<Item>(items: readonly Item[], options: ObjectOptions<Item>): Series {
  checkItems(items, "objects");
  checkOptionNames(options, ["channels", "time"]);
  const { channels = [], time } = options;
  const accessors: [string, Accessor<Item, unknown>][] = Array.isArray(channels)
    ? channels.map((key) => [key, key])
    : Object.entries(channels);
  const timeName = typeof time === "string" ? time : "time";
  return createSeries({
    channels: accessors.map(([name, accessor]) => columnOf(items, name, accessor) as number[]),
    names: accessors.map(([name]) => name),
    time: time === undefined ? undefined : (columnOf(items, timeName, time) as TimeInput),
    timeName,
  });
}

function columnOf<Item>(items: readonly Item[], name: string, accessor: Accessor<Item, unknown>): unknown[] {
  const values = items.map((item, i) => (typeof accessor === "function" ? accessor(item, i) : item?.[accessor]));
  if (values.length > 0 && values.every((value) => value === undefined)) {
    const keys = Object.keys(items[0] ?? {}).map(show);
    throw new OptionError(`No item has a value for ${show(name)}. The first has ${keys.join(", ")}.`);
  }
  return values.map((value) => value ?? null);
}

/** A series from `[x, y]` tuples, or `[x, y1, y2, ...]`; x is the time. */
export function fromTuples(tuples: readonly (readonly (number | bigint | Date | null)[])[]): Series {
  checkItems(tuples, "tuples");
  const width = tuples[0]?.length ?? 2;
  const odd = tuples.findIndex((tuple) => !isList(tuple) || tuple.length !== width || width < 2);
  if (odd >= 0) throw new InputError(`Tuple ${odd} must be an x and its values, as many as in the first tuple.`);
  return fromColumns(Array.from({ length: width }, (_, c) => tuples.map((tuple) => tuple[c])) as number[][]);
}

/** A series from uPlot's columns: the times, then one array for each channel. */
export function fromColumns(columns: readonly ArrayLike<number | null | undefined>[]): Series {
  checkItems(columns, "columns");
  const [time, ...channels] = columns.map((column) =>
    Array.isArray(column) ? Array.from(column, (value) => value ?? null) : column,
  );
  return createSeries({ channels: channels as number[][], time: time as TimeInput });
}

/** The kept objects or tuples themselves. */
export function pickItems<Item>(items: ArrayLike<Item>, indices: ArrayLike<number>): Item[] {
  return Array.from(checkRows("indices", indices, items.length), (row) => items[row]);
}

/** The kept rows of uPlot's columns. */
export function pickColumns<Value>(columns: readonly ArrayLike<Value>[], indices: ArrayLike<number>): Value[][] {
  return columns.map((column) => pickItems(column, indices));
}

function checkItems(items: unknown, kind: string): void {
  if (!Array.isArray(items)) throw new InputError(`Expected an array of ${kind}, but got ${show(items)}.`);
}
