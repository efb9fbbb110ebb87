// Between Arrow's types and ours. They are told by number and not by class, since a caller may have a copy of its own of the library.
import type { EpochUnit } from "@mrpyca/series";
import { type ColumnType, type TypeParts, timestampType } from "@mrpyca/store/archive/internal";
import {
  Binary,
  Bool,
  DataType,
  DateDay,
  Decimal,
  Float32,
  Float64,
  Int,
  Precision,
  Time,
  Timestamp,
  Type,
  Utf8,
} from "apache-arrow";

/** In the order of Arrow's numbers for them. */
export const UNITS: readonly EpochUnit[] = ["s", "ms", "us", "ns"];

const WITHOUT_PARAMETERS: Partial<Record<Type, ColumnType>> = {
  [Type.Null]: "null",
  [Type.Bool]: "boolean",
  [Type.Date]: "date",
  [Type.Duration]: "int64",
  [Type.Binary]: "binary",
  [Type.LargeBinary]: "binary",
  [Type.FixedSizeBinary]: "binary",
};

export function typeOfArrow(type: DataType): ColumnType {
  if (DataType.isDictionary(type)) return typeOfArrow(type.dictionary);
  if (DataType.isInt(type)) return `${type.isSigned ? "int" : "uint"}${type.bitWidth}`;
  if (DataType.isFloat(type)) return type.precision === Precision.DOUBLE ? "float64" : "float32";
  if (DataType.isDecimal(type)) return `decimal[${type.precision},${type.scale}]`;
  if (DataType.isTimestamp(type)) return timestampType(UNITS[type.unit], type.timezone ?? undefined);
  if (DataType.isTime(type)) return `time[${UNITS[type.unit]}]`;
  return WITHOUT_PARAMETERS[type.typeId] ?? "string";
}

export function arrowTypeOf(parts: TypeParts): DataType {
  switch (parts.kind) {
    case "boolean":
      return new Bool();
    case "float":
      return parts.bits === 32 ? new Float32() : new Float64();
    case "int":
      return new Int(parts.isSigned, parts.bits as 8);
    case "decimal":
      return new Decimal(parts.scale, parts.precision);
    case "date":
      return new DateDay();
    case "time":
      return new Time(UNITS.indexOf(parts.unit), ["s", "ms"].includes(parts.unit) ? 32 : 64);
    case "timestamp":
      return new Timestamp(UNITS.indexOf(parts.unit), parts.zone);
    case "binary":
      return new Binary();
    default:
      return new Utf8();
  }
}
