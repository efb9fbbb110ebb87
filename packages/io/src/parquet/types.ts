// Between Parquet's types and ours. A type has an old name and a new one. A file may give either, and we write both.
import type { EpochUnit } from "@mrpyca/series";
import type { ColumnType, TypeParts } from "@mrpyca/store/archive/internal";
import type { ConvertedType, SchemaElement, TimeUnit } from "hyparquet";

const UNITS: Record<TimeUnit, EpochUnit> = { MILLIS: "ms", MICROS: "us", NANOS: "ns" };
const BY_STORED_TYPE: Record<string, ColumnType> = {
  BOOLEAN: "boolean",
  INT32: "int32",
  INT64: "int64",
  INT96: "timestamp[ns]",
  FLOAT: "float32",
  DOUBLE: "float64",
};
/** The digits that each width of integer holds. */
const MOST_DIGITS = { INT32: 9, INT64: 18 };
export const WIDE_BYTES = 16;

/** Of a time or a timestamp. */
export function unitOf({ converted_type: old, logical_type: logical }: SchemaElement): EpochUnit {
  if (logical && "unit" in logical) return UNITS[logical.unit];
  return old?.endsWith("MILLIS") ? "ms" : "us";
}

export function typeOfElement(element: SchemaElement): ColumnType {
  const { type = "", converted_type: old = "", logical_type: logical } = element;
  const name = logical?.type ?? old.replace(/_.*/, "");
  const unit = unitOf(element);
  switch (name) {
    case "TIMESTAMP":
      return logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC
        ? `timestamp[${unit}]`
        : `timestamp[${unit},UTC]`;
    case "TIME":
      return `time[${unit}]`;
    case "DECIMAL": {
      const { precision = 0, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
      return `decimal[${precision},${scale}]`;
    }
    case "INTEGER":
    case "INT":
    case "UINT":
      return integerType(element);
    case "DATE":
    case "UUID":
    case "NULL":
      return name.toLowerCase() as ColumnType;
    case "FLOAT16":
      return "float32";
    default:
      return BY_STORED_TYPE[type] ?? (name === "" ? "binary" : "string");
  }
}

function integerType({ converted_type: old, logical_type: logical }: SchemaElement): ColumnType {
  const name =
    logical?.type === "INTEGER" ? `${logical.isSigned ? "" : "u"}int${logical.bitWidth}` : String(old).replace("_", "");
  return name.toLowerCase() as ColumnType;
}

/** Parquet counts no time in seconds. */
export function storableType(type: ColumnType): ColumnType {
  return type.replace(/^(time(?:stamp)?)\[s\b/, "$1[ms") as ColumnType;
}

export function elementOf(name: string, parts: TypeParts): SchemaElement {
  return { name, repetition_type: "OPTIONAL", ...annotationOf(parts) };
}

function annotationOf(parts: TypeParts): Omit<SchemaElement, "name"> {
  switch (parts.kind) {
    case "boolean":
      return { type: "BOOLEAN" };
    case "float":
      return { type: parts.bits === 32 ? "FLOAT" : "DOUBLE" };
    case "int":
      // The writer spells a width in the new name wrongly, so that Arrow refuses the file.
      return {
        type: parts.bits === 64 ? "INT64" : "INT32",
        converted_type: `${parts.isSigned ? "INT" : "UINT"}_${parts.bits}` as ConvertedType,
      };
    case "decimal":
      return decimalAnnotation(parts);
    case "date":
      return { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } };
    case "time":
    case "timestamp":
      return timeAnnotation(parts);
    case "binary":
      return { type: "BYTE_ARRAY" };
    case "uuid":
      return { type: "FIXED_LEN_BYTE_ARRAY", type_length: WIDE_BYTES, logical_type: { type: "UUID" } };
    default:
      return { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } };
  }
}

function decimalAnnotation({ precision, scale }: TypeParts & { kind: "decimal" }): Omit<SchemaElement, "name"> {
  const type = (["INT32", "INT64"] as const).find((stored) => precision <= MOST_DIGITS[stored]);
  return {
    ...(type ? { type } : { type: "FIXED_LEN_BYTE_ARRAY", type_length: WIDE_BYTES }),
    converted_type: "DECIMAL",
    precision,
    scale,
    logical_type: { type: "DECIMAL", precision, scale },
  };
}

/** The old names are for instants, and have no nanoseconds. */
function timeAnnotation(parts: TypeParts & { kind: "time" | "timestamp" }): Omit<SchemaElement, "name"> {
  const unit = (Object.keys(UNITS) as TimeUnit[]).find((name) => UNITS[name] === parts.unit) as TimeUnit;
  if (parts.kind === "time")
    return {
      type: unit === "MILLIS" ? "INT32" : "INT64",
      logical_type: { type: "TIME", isAdjustedToUTC: false, unit },
    };
  const isAdjustedToUTC = parts.zone !== undefined;
  return {
    type: "INT64",
    ...(isAdjustedToUTC && unit !== "NANOS" && { converted_type: `TIMESTAMP_${unit}` as const }),
    logical_type: { type: "TIMESTAMP", isAdjustedToUTC, unit },
  };
}
