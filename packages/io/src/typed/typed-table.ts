// A table whose columns have types, as Parquet and Arrow are written from.
import { InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { type Cell, type ColumnType, converterTo, type TypedValue } from "@mrpyca/store/archive/internal";

/** Some rows of one column. Whole numbers come as doubles where those hold them all, and then NaN is null. */
export type TypedValues = Float64Array | readonly (TypedValue | null)[];

export interface TypedColumn {
  readonly name: string;
  readonly type: ColumnType;
}

/** The values of each column, for the same rows. */
export type TypedPart = readonly TypedValues[];

export interface TypedTable {
  readonly columns: readonly TypedColumn[];
  readonly parts: Iterable<TypedPart> | AsyncIterable<TypedPart>;
}

/** The type that a format writes in place of another. */
export type Storable = (type: ColumnType) => ColumnType;

export function valuesOfCells({ name, type }: TypedColumn, count: number, cellAt: (row: number) => Cell): TypedValues {
  const convert = converterTo(type);
  const values = new Array<TypedValue | null>(count);
  let last: Cell = null;
  let value: TypedValue | null | undefined = null;
  for (let row = 0; row < count; row++) {
    const cell = cellAt(row);
    if (!Object.is(cell, last)) value = cell === null ? null : convert(cell);
    if (value === undefined)
      throw new InputError(`${show(cell)} in column ${show(name)} cannot be written as ${type}. Write CSV or JSON.`);
    last = cell;
    values[row] = value;
  }
  return asDoubles(values) ?? values;
}

function asDoubles(values: readonly (TypedValue | null)[]): Float64Array | undefined {
  const doubles = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    doubles[row] = value === null ? Number.NaN : Number(value);
    if (typeof value === "string" || (typeof value === "bigint" && !Number.isSafeInteger(doubles[row])))
      return undefined;
  }
  return doubles;
}

export function isNull(value: TypedValue | null): boolean {
  return value === null || Number.isNaN(value);
}

/** A bit for each row that has a value, the lowest first. Undefined if all have one. */
export function validityOf(values: TypedValues): { bits: Uint8Array; nulls: number } | undefined {
  if (!(values instanceof Float64Array ? values.includes(Number.NaN) : values.includes(null))) return undefined;
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  let nulls = 0;
  for (let row = 0; row < values.length; row++) {
    if (isNull(values[row])) nulls++;
    else bits[row >> 3] |= 1 << (row & 7);
  }
  return { bits, nulls };
}

/** Whole numbers in 64 bits each, signed or not. A null is 0. */
export function asLongs(values: TypedValues): BigInt64Array {
  if (!(values instanceof Float64Array)) return BigInt64Array.from(values, (value) => BigInt(value ?? 0));
  const halves = new Int32Array(2 * values.length);
  for (let row = 0; row < values.length; row++) {
    const high = Math.floor(values[row] / 2 ** 32);
    halves[2 * row] = values[row] - high * 2 ** 32;
    halves[2 * row + 1] = high;
  }
  return new BigInt64Array(halves.buffer);
}

/** Whole numbers in 128 bits each, the lowest byte first. */
export function asWideIntegers(values: TypedValues): Uint8Array {
  const halves = new BigInt64Array(2 * values.length);
  for (let row = 0; row < values.length; row++) {
    const value = isNull(values[row]) ? 0n : BigInt(values[row] as TypedValue);
    halves[2 * row] = value;
    halves[2 * row + 1] = value >> 64n;
  }
  return new Uint8Array(halves.buffer);
}

/** Booleans as bits, the lowest first. */
export function asBits(values: TypedValues): Uint8Array {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  for (let row = 0; row < values.length; row++) bits[row >> 3] |= Number(values[row] === 1) << (row & 7);
  return bits;
}

const UTF8 = /* @__PURE__ */ new TextEncoder();

/** Bytes that are not text were read as `\xfffe01`, and go back to what they were. */
export function bytesOfText(text: string, isBinary: boolean): Uint8Array {
  return isBinary && /^\\x([0-9a-f]{2})+$/.test(text) ? bytesOfHex(text.slice(2)) : UTF8.encode(text);
}

export function bytesOfHex(digits: string): Uint8Array {
  return Uint8Array.from(digits.match(/[0-9a-f]{2}/g) ?? [], (pair) => Number.parseInt(pair, 16));
}
