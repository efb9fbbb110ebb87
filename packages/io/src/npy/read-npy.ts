// A NumPy array as a table: one channel, a column for each channel, or records with named fields.
import { asInputError } from "../parser-error.js";
import type { ReadOptions, Recording } from "../recording.js";
import { afterWarnings } from "../rules.js";
import { type Cells, checkTableSize, fromCells } from "../table/from-cells.js";
import { isShape, type NpyHeader, readHeader } from "./header.js";
import { type NpyType, typeOf } from "./types.js";

interface Column {
  readonly name: string;
  readonly type: NpyType;
  /** The bytes before its first value. */
  readonly offset: number;
}

interface Layout {
  readonly columns: readonly Column[];
  readonly rows: number;
  /** The bytes from one row of a column to its next, and those of all the values. */
  readonly stride: number;
  readonly bytes: number;
  readonly warnings: readonly string[];
}

/** An array has a channel in each row if it is so many times as wide as it is long, and wider than tables usually are. */
const WIDE = { ratio: 4, columns: 64 };

export function readNpy(name: string, bytes: Uint8Array, options: ReadOptions): Recording {
  try {
    const header = readHeader(bytes);
    const layout = Array.isArray(header.descr) ? ofRecords(name, header) : ofMatrix(name, header);
    const surplus = bytes.length - header.start - layout.bytes;
    if (surplus < 0) throw new Error("it is cut short");
    if (surplus > 0) throw new Error("more follows its array. Join the arrays, and save them as one");
    const view = new DataView(bytes.buffer, bytes.byteOffset + header.start, layout.bytes);
    const { recording } = fromCells(name, "npy", cellsOf(view, layout), options);
    const types = layout.columns.map(({ type }, c): [string, string] => [
      recording.decisions.columns[c].name,
      type.name,
    ]);
    return afterWarnings(layout.warnings, { ...recording, columnTypes: new Map(types) });
  } catch (error) {
    throw asInputError(error, name, "is not a readable NumPy array");
  }
}

function cellsOf(view: DataView, { columns, rows, stride }: Layout): Cells {
  const cells: unknown[] = columns.map(() => null);
  return {
    names: columns.map(({ name }) => name),
    count: rows,
    rowAt(row) {
      for (let c = 0; c < columns.length; c++) cells[c] = columns[c].type.read(view, columns[c].offset + row * stride);
      return cells;
    },
  };
}

/** Axes of length 1 say nothing, as in a shape of (1000, 1, 3). */
function lengthsOf(shape: readonly number[], most: number): number[] {
  const lengths = shape.length > most ? shape.filter((length) => length !== 1) : [...shape];
  if (lengths.length <= most) return lengths;
  throw new Error(`its shape is ${shape.join(" x ")}. Reshape it to a row for each time`);
}

function ofMatrix(file: string, { descr, shape, isColumnMajor }: NpyHeader): Layout {
  const type = typeOf(descr);
  if (!type.read) throw new Error("it holds raw bytes");
  const [length = 1, width = 1] = lengthsOf(shape, 2);
  const isTurned = width > WIDE.columns && width > WIDE.ratio * length;
  const [rows, count] = isTurned ? [width, length] : [length, width];
  checkTableSize(file, rows, count);
  const [perRow, perColumn] = isColumnMajor === isTurned ? [count, 1] : [1, rows];
  const turned = `${file} has the shape ${length} x ${width}, so each of its rows was read as a column. Only an array of records is always read as it stands.`;
  return {
    columns: Array.from({ length: count }, (_, c) => ({ name: "", type, offset: c * perColumn * type.bytes })),
    rows,
    stride: perRow * type.bytes,
    bytes: rows * count * type.bytes,
    warnings: isTurned && length > 1 ? [turned] : [],
  };
}

function ofRecords(file: string, { descr, shape }: NpyHeader): Layout {
  const [rows = 1] = lengthsOf(shape, 1);
  const columns: Column[] = [];
  let [stride, parts] = [0, 0];
  for (const [name, own] of partsOf("", descr)) {
    checkTableSize(file, rows, ++parts);
    if (Array.isArray(own)) continue;
    const type = typeOf(own);
    if (type.read) columns.push({ name, type, offset: stride });
    stride += type.bytes;
  }
  return { columns, rows, stride, bytes: rows * stride, warnings: [] };
}

/** Every field, each record before its own: `pump`, `pump.on`. One that is an array comes as its items: `accel.0`. */
function* partsOf(prefix: string, fields: unknown): Iterable<[name: string, descr: unknown]> {
  for (const [named, descr, shape] of Array.isArray(fields) ? fields : []) {
    // A name may have a title before it.
    const name = prefix + String([named].flat().at(-1));
    const items = isShape(shape) ? shape.reduce((product, length) => product * length, 1) : undefined;
    for (let item = 0; item < (items ?? 1); item++) {
      const own = items === undefined ? name : `${name}.${item}`;
      yield [own, descr];
      yield* partsOf(`${own}.`, descr);
    }
  }
}
