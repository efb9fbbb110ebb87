// An Arrow table as cells: `accel.x` for a member of a struct, and a list or a map as one cell.
import { lowerBound, show } from "@mrpyca/series/internal";
import { NANOS_PER_UNIT } from "@mrpyca/store/archive/internal";
import { type Data, DataType, type Table, Vector } from "apache-arrow";
import type { Cells } from "../table/from-cells.js";
import { clockOf, decimalOf, instantOf, textOf } from "../table/stored-cells.js";
import { typeOfArrow, UNITS } from "./types.js";

type CellAt = (row: number) => unknown;

interface ArrowColumn {
  readonly name: string;
  readonly type: DataType;
  /** Its cells in one of the table's batches. */
  cellsIn(batch: Data): CellAt;
}

export function cellsOfArrow({ schema, batches }: Table): Cells & { names: string[]; types: Map<string, string> } {
  const columns = schema.fields.flatMap(({ name, type }, c) => columnsUnder(name, type, [c]));
  const starts = [0];
  for (const { numRows } of batches) starts.push(starts[starts.length - 1] + numRows);
  const cells: unknown[] = columns.map(() => null);
  let held = { first: 0, stop: 0, readers: [] as CellAt[] };
  return {
    names: columns.map(({ name }) => name),
    types: new Map(columns.map(({ name, type }) => [name, typeOfArrow(type)])),
    count: starts[batches.length],
    rowAt(position) {
      if (position < held.first || position >= held.stop) {
        const b = lowerBound(starts, position + 1) - 1;
        held = {
          first: starts[b],
          stop: starts[b + 1],
          readers: columns.map(({ cellsIn }) => cellsIn(batches[b].data)),
        };
      }
      for (let c = 0; c < cells.length; c++) cells[c] = held.readers[c](position - held.first);
      return cells;
    },
  };
}

/** `path` is the position of the field in each struct around it. */
function columnsUnder(name: string, type: DataType, path: readonly number[]): ArrowColumn[] {
  if (DataType.isStruct(type))
    return type.children.flatMap((child, c) => columnsUnder(`${name}.${child.name}`, child.type, [...path, c]));
  const cellsIn = (batch: Data): CellAt => {
    const chain = [batch];
    for (const position of path) chain.push(chain[chain.length - 1].children[position]);
    if (!chain.every((data) => holdsRows(data, batch.length))) throw new Error(`its column ${show(name)} is too short`);
    const cellAt = readerOf(chain[path.length]);
    const nullable = chain.filter(({ nullCount }) => nullCount > 0);
    return nullable.length === 0
      ? cellAt
      : (row) => (nullable.every((data) => data.getValid(row)) ? cellAt(row) : null);
  };
  return [{ name, type, cellsIn }];
}

/** The library takes what lies past the end of a buffer for missing. */
function holdsRows({ type, length, values, stride }: Data, rows: number): boolean {
  const hasFixedWidth = DataType.isInt(type) || DataType.isFloat(type) || DataType.isTimestamp(type);
  return length >= rows && (!hasFixedWidth || values.length >= rows * stride);
}

/** The library gives times as doubles of milliseconds, and decimals as their bytes, so those are read from the buffer. */
function readerOf(data: Data): CellAt {
  const { type, values, stride } = data;
  const nanosAt = (row: number, unit: number): bigint => BigInt(values[row]) * BigInt(NANOS_PER_UNIT[UNITS[unit]]);
  if (DataType.isTimestamp(type)) return (row) => instantOf(nanosAt(row, type.unit));
  if (DataType.isTime(type)) return (row) => clockOf(nanosAt(row, type.unit));
  if (DataType.isDecimal(type))
    return (row) => decimalOf(wholeOf(values.subarray(row * stride, (row + 1) * stride)), type.scale);
  if (DataType.isInt(type) || values instanceof Float64Array) return (row) => values[row];
  const vector = new Vector([data]);
  if (DataType.isDate(type)) return (row) => new Date(vector.get(row) as number);
  return (row) => plainCell(vector.get(row));
}

/** Words of 32 bits, the lowest first. */
function wholeOf(words: Uint32Array): bigint {
  return BigInt.asIntN(
    32 * words.length,
    words.reduceRight((whole, word) => (whole << 32n) + BigInt(word), 0n),
  );
}

/** Without the library's own classes. */
function plainCell(cell: unknown): unknown {
  if (typeof cell !== "object" || cell === null) return cell;
  if (cell instanceof Uint8Array) return textOf(cell);
  const value = "toJSON" in cell ? (cell.toJSON as () => object)() : cell;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, plainCell);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plainCell(member)]));
}
