// The shapes in which charting code holds its data.
import { createSeries, InputError, type LabelsInput, OptionError, type Series, type TimeInput } from "@mrpyca/series";
import { checkOptionNames, checkRows, isList, show } from "@mrpyca/series/internal";

/** A property's name, or a function that gets the value from an item. */
export type Accessor<Item, Value> = keyof Item | ((item: Item, index: number) => Value);

/** Where {@link fromObjects} finds each item's time and values. */
export interface ObjectOptions<Item> {
  time?: Accessor<Item, number | bigint | Date> | undefined;
  /** Property names, or accessors by channel name. Null and undefined are missing, and a channel may be so in every item. */
  channels: readonly (keyof Item & string)[] | Readonly<Record<string, Accessor<Item, number | null | undefined>>>;
  /** The properties that tell several sensors apart, and those whose every change is kept. Each is given as `channels` is. */
  by?: LabelAccessors<Item> | undefined;
  states?: LabelAccessors<Item> | undefined;
}

type LabelAccessors<Item> =
  | (keyof Item & string)
  | readonly (keyof Item & string)[]
  | Readonly<Record<string, Accessor<Item, string | number | boolean | null | undefined>>>;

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
  checkOptionNames(options, ["channels", "time", "by", "states"]);
  const { time } = options;
  const channels = columnsOf(items, options.channels);
  const by = columnsOf(items, options.by);
  const timeName = typeof time === "string" ? time : "time";
  const times = time === undefined ? [] : columnsOf(items, { [timeName]: time });
  // A reading may lack some channels. If all are lacking, their names are wrong.
  checkSomeValue(items, "channels", channels);
  checkSomeValue(items, "time", times);
  for (const column of by) checkSomeValue(items, "by", [column]);
  const labelsOf = (columns: readonly Column[]): LabelsInput =>
    Object.fromEntries(columns.map((column) => [column.name, cellsOf(column)])) as LabelsInput;
  return createSeries({
    channels: channels.map(cellsOf) as number[][],
    names: channels.map(({ name }) => name),
    time: times.map(cellsOf)[0] as TimeInput | undefined,
    timeName,
    by: labelsOf(by),
    states: labelsOf(columnsOf(items, options.states)),
  });
}

interface Column {
  readonly name: string;
  readonly values: readonly unknown[];
}

function columnsOf<Item>(items: readonly Item[], given: string | object = []): Column[] {
  const keys = typeof given === "string" ? [given] : given;
  const accessors: [string, Accessor<Item, unknown>][] = Array.isArray(keys)
    ? keys.map((key) => [key, key])
    : Object.entries(keys);
  return accessors.map(([name, accessor]) => ({
    name,
    values: items.map((item, i) => (typeof accessor === "function" ? accessor(item, i) : item?.[accessor])),
  }));
}

function cellsOf({ values }: Column): unknown[] {
  return values.map((value) => value ?? null);
}

function checkSomeValue(items: readonly unknown[], option: string, columns: readonly Column[]): void {
  const hasValue = ({ values }: Column): boolean => values.some((value) => value !== undefined);
  if (items.length === 0 || columns.length === 0 || columns.some(hasValue)) return;
  const keys = Object.keys(items[0] ?? {}).map(show);
  throw new OptionError(`No item has a value for ${show(columns[0].name)}. The first has ${keys.join(", ")}.`, {
    code: "UNKNOWN_COLUMN",
    option,
  });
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
