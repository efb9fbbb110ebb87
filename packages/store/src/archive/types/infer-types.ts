// The type that holds a column's values: the one that it has if that will do, and otherwise the narrowest wider one.
import { type Cell, type ChannelColumns, cellAt, type Rows, wordsOf } from "../rows.js";
import { type Column, cellColumnsOf, channelsOf, namesOf, type Schema } from "../schema.js";
import { converterTo, instantIn } from "./cell-values.js";
import { type ColumnType, commonType, isNumeric, partsOfType, timestampType, unitFor } from "./column-type.js";
import { typeOfTimes } from "./time-types.js";

/** `known` holds the earlier rows. `declared` is what the source of these says that the column is. */
export function widenedType(
  schema: Schema,
  column: Column,
  rows: Rows,
  known: ColumnType,
  declared?: ColumnType,
): ColumnType {
  if (column.role === "time") {
    const own = typeOfTimes(schema, column, rows, declared);
    return own ? commonType(known, own) : typeOfNumbers({ values: rows.time as Float64Array }, known, declared);
  }
  const channel = rows.channels[(channelsOf(schema) as Column[]).indexOf(column)];
  if (channel) return typeOfNumbers(channel, known, declared);
  if (column.role !== "group")
    return typeOfCells(rows.cells[cellColumnsOf(schema).indexOf(column)] ?? [], known, declared);
  const position = namesOf(schema, "group").indexOf(column.name);
  const words = Array.from(new Set(rows.groups), (key) => wordsOf(key)?.[position] || null);
  return typeOfCells(words, known, declared);
}

function typeOfNumbers(channel: ChannelColumns, known: ColumnType, declared: ColumnType | undefined): ColumnType {
  const holds = (type: ColumnType): boolean => holdsNumbers(type, channel);
  if (declared && (isNumeric(declared) || declared === "string") && holds(declared)) return commonType(known, declared);
  if (holds(known)) return known;
  const candidates: ColumnType[] = ["int64", "uint64"];
  return commonType(known, candidates.find(holds) ?? "float64");
}

function holdsNumbers(type: ColumnType, channel: ChannelColumns): boolean {
  const { values, residues } = channel;
  const parts = partsOfType(type);
  if (type === "float64" || type === "string") return true;
  if (residues || parts.kind === "decimal")
    return holdsCells(
      type,
      Array.from(values, (_, row) => cellAt(channel, row)),
    );
  if (parts.kind === "float") return values.every((value) => Object.is(Math.fround(value), value));
  if (parts.kind !== "int") return values.every(Number.isNaN);
  const stop = 2 ** (parts.isSigned ? parts.bits - 1 : parts.bits);
  const least = parts.isSigned ? -stop : 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Math.floor(value) < value || value < least || value >= stop) return false;
  }
  return true;
}

export function typeOfCells(cells: readonly Cell[], known: ColumnType, declared?: ColumnType): ColumnType {
  if (known === "string") return known;
  if (declared && holdsCells(declared, cells)) return commonType(known, declared);
  const convert = converterTo(known);
  let type: ColumnType = known;
  let last: Cell = null;
  for (const cell of cells) {
    if (cell === null || cell === last) continue;
    last = cell;
    if (convert(cell) === undefined) type = commonType(type, typeOfCell(cell));
    if (type === "string") break;
  }
  // Whole numbers that a double cannot hold may have met fractions.
  return type === known || holdsCells(type, cells) ? type : "string";
}

function holdsCells(type: ColumnType, cells: readonly Cell[]): boolean {
  const convert = converterTo(type);
  return cells.every((cell, row) => cell === null || cell === cells[row - 1] || convert(cell) !== undefined);
}

/** Digits in text stay text, since they are a label. */
function typeOfCell(cell: NonNullable<Cell>): ColumnType {
  if (typeof cell === "number") return Number.isSafeInteger(cell) ? "int64" : "float64";
  if (typeof cell === "bigint") return "int64";
  if (/^(true|false)$/i.test(String(cell))) return "boolean";
  const instant = instantIn(cell);
  if (!instant) return "string";
  return instant.hasTime ? timestampType(unitFor(instant.nanos), instant.zone && "UTC") : "date";
}
