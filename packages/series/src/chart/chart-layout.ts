// Where the x and the y values are, in each shape of data that charts take.
import { isList } from "../checks.js";
import { InputError, OptionError } from "../errors.js";
import { counted, show } from "../show.js";
import { chartNumber } from "./chart-values.js";

/** A field of an item: its key, its place in a tuple, or a function that reads it. */
export type ChartField<Item> = keyof NonNullable<Item> | ((item: NonNullable<Item>, index: number) => unknown);

/** How to read the data of a chart. Numbers, `[x, y, ...]` tuples and `{ x, y }` points need none of this. */
export interface ChartFields<Item> {
  /** Numbers, Dates or ISO 8601 text, in rising or falling order. Default: `x`, a tuple's first entry, or the index. */
  x?: ChartField<Item> | undefined;
  /** The lines that are drawn. Default: `y`, a tuple's other numbers, or the item itself. */
  y?: ChartField<Item> | readonly ChartField<Item>[] | undefined;
  /** The data is uPlot's `[xs, ys, ...]`: one array for each field. `x` and `y` are then numbers of columns, or functions of a row. */
  columns?: boolean | undefined;
}

/** One field of every item. */
export interface ChartColumn {
  readonly name: string;
  at(index: number): unknown;
}

export interface ChartLayout {
  /** Undefined when the index is the x. */
  readonly x: ChartColumn | undefined;
  readonly y: readonly ChartColumn[];
}

type Data = ArrayLike<unknown>;
type Fields = Partial<Record<keyof ChartFields<unknown>, unknown>>;

/** A tuple that is longer than this, and than the list that it stands in, is more likely a column. */
const LONGEST_TUPLE = 32;

/** How many items there are; for columns, how long each is. */
export function chartLength(data: unknown, { columns, y }: Fields): number {
  if (!isList(data)) throw new InputError(`The data must be an array, but is ${show(data)}.`);
  if (columns !== undefined && typeof columns !== "boolean") {
    throw new OptionError(`columns must be true or false, but is ${show(columns)}.`, { option: "columns" });
  }
  if (columns) return lengthOfColumns(data);
  const width = isList(data[0]) ? data[0].length : 0;
  if (columns === undefined && y === undefined && width > Math.max(LONGEST_TUPLE, data.length)) {
    throw new InputError(
      `The data is ${counted(data.length, "array")} of ${counted(width, "value")}. ` +
        "Pass { columns: true } if those are columns, as uPlot takes them, or { columns: false } if they are points.",
    );
  }
  return data.length;
}

function lengthOfColumns(data: Data): number {
  const lengths = Array.from(data, (column, c) => {
    if (isList(column)) return column.length;
    throw new InputError(`Column ${c} must be an array, but is ${show(column)}.`);
  });
  const uneven = lengths.findIndex((length) => length !== lengths[0]);
  if (uneven < 0) return lengths[0] ?? 0;
  throw new InputError(`Column ${uneven} has ${counted(lengths[uneven], "value")}, but column 0 has ${lengths[0]}.`);
}

export function chartLayout(data: Data, fields: Fields): ChartLayout {
  const first = Array.prototype.find.call(data, (item) => item !== null && item !== undefined);
  const x = fields.x ?? (fields.columns ? 0 : usualX(first));
  const y = [fields.y ?? (fields.columns ? otherPlaces(data.length, x) : usualY(data, first, x))].flat();
  if (y.length === 0) throw new InputError("The data has no y values. It needs at least one field besides x.");
  const columnOf = fields.columns ? wholeColumn : fieldOfItems;
  return {
    x: x === undefined ? undefined : columnOf(data, x, "x"),
    y: y.map((field, line) => columnOf(data, field, y.length > 1 ? `y[${line}]` : "y")),
  };
}

function usualX(first: unknown): unknown {
  if (isList(first)) return 0;
  return isRecord(first) && "x" in first ? "x" : undefined;
}

function usualY(data: Data, first: unknown, x: unknown): unknown {
  // A tuple may carry labels too.
  if (isList(first)) return otherPlaces(first.length, x).filter((place) => !holdsOnlyLabels(data, place));
  if (!isRecord(first)) return (item: unknown) => item;
  if (someItemHas(data, "y")) return "y";
  throw new OptionError(`The items have no y. Name the field to draw, as in { y: "value" }; ${fieldsOf(data)}.`);
}

function holdsOnlyLabels(data: Data, place: number): boolean {
  const some = (holds: (value: number | undefined) => boolean): boolean =>
    Array.prototype.some.call(data, (item) => holds(chartNumber(item?.[place])));
  return !some(Number.isFinite) && some((value) => value === undefined);
}

/** Where a function gives x, the first place is still taken to belong to the axis. */
function otherPlaces(count: number, x: unknown): number[] {
  const axis = typeof x === "function" ? 0 : x;
  return Array.from({ length: count }, (_, place) => place).filter((place) => place !== axis);
}

function wholeColumn(data: Data, field: unknown, option: string): ChartColumn {
  if (typeof field === "function") {
    return {
      name: option,
      at: (index) =>
        field(
          Array.from(data as ArrayLike<Data>, (column) => column[index]),
          index,
        ),
    };
  }
  const values = typeof field === "number" ? (data[field] as Data | undefined) : undefined;
  if (values) return { name: String(field), at: (index) => values[index] };
  throw new OptionError(`${option} must be a column from 0 to ${data.length - 1}, but is ${show(field)}.`, { option });
}

/** An item that is null has no fields, and is not passed to a function. */
function fieldOfItems(data: Data, field: unknown, option: string): ChartColumn {
  if (typeof field === "function") {
    return { name: option, at: (index) => ((data[index] ?? null) === null ? null : field(data[index], index)) };
  }
  const key = field as string;
  if (someItemHas(data, key))
    return { name: String(key), at: (index) => (data as Record<string, unknown>[])[index]?.[key] };
  throw new OptionError(`${option} is ${show(field)}, but no item has that field; ${fieldsOf(data)}.`);
}

function someItemHas(data: Data, key: string): boolean {
  return Array.prototype.some.call(data, (item) => isRecord(item) && key in item);
}

function fieldsOf(data: Data): string {
  const first = Array.prototype.find.call(data, isRecord);
  return first ? `the first has ${Object.keys(first).map(show).join(", ") || "none"}` : "they are plain values";
}

function isRecord(item: unknown): item is Record<string, unknown> {
  return typeof item === "object" && item !== null;
}
