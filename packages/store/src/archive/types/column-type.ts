// The type that a column has in formats with types, such as Parquet and Arrow. It changes nothing of how rows are stored.
import type { EpochUnit } from "@mrpyca/series";

/** Those with no parameter. The format stores their places in this list, from 1. `"null"` is for a column with no value yet. */
export const PLAIN_TYPES = [
  "float64",
  "int64",
  "string",
  "boolean",
  "null",
  "timestamp[ms]",
  "timestamp[ms,UTC]",
  "date",
  "float32",
  "int8",
  "int16",
  "int32",
  "uint8",
  "uint16",
  "uint32",
  "uint64",
  "binary",
  "uuid",
] as const;

/** A timestamp with a zone is an instant, and one without is what a clock showed. A decimal has its precision and its scale. */
export type ColumnType =
  | (typeof PLAIN_TYPES)[number]
  | `decimal[${number},${number}]`
  | `time[${EpochUnit}]`
  | `timestamp[${EpochUnit}]`
  | `timestamp[${EpochUnit},${string}]`;

export type TypeParts =
  | { readonly kind: "null" | "boolean" | "string" | "binary" | "uuid" | "date" }
  | { readonly kind: "float"; readonly bits: number }
  | { readonly kind: "int"; readonly bits: number; readonly isSigned: boolean }
  | { readonly kind: "decimal"; readonly precision: number; readonly scale: number }
  | { readonly kind: "time"; readonly unit: EpochUnit }
  | { readonly kind: "timestamp"; readonly unit: EpochUnit; readonly zone: string | undefined };

/** Coarsest first. */
const UNITS: readonly EpochUnit[] = ["s", "ms", "us", "ns"];
export const NANOS_PER_UNIT: Readonly<Record<EpochUnit, number>> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1 };
/** What 128 bits hold. */
const MOST_DIGITS = 38;
const WITH_PARAMETERS = /^(?:decimal\[(\d\d?),(\d\d?)\]|time\[(?:s|ms|us|ns)\]|timestamp\[(?:s|ms|us|ns)(?:,.+)?\])$/;

/** Undefined for any text that is no type of this version. */
export function asColumnType(text: string): ColumnType | undefined {
  if ((PLAIN_TYPES as readonly string[]).includes(text)) return text as ColumnType;
  const found = WITH_PARAMETERS.exec(text);
  const [precision, scale] = [Number(found?.[1] ?? 1), Number(found?.[2] ?? 0)];
  return found && precision >= 1 && precision <= MOST_DIGITS && scale <= precision ? (text as ColumnType) : undefined;
}

export function partsOfType(type: ColumnType): TypeParts {
  const [, name, bits, first, second] = /^([a-z]+)(\d*)(?:\[(\w+)(?:,(.+))?\])?$/.exec(type) as string[];
  if (name === "float") return { kind: name, bits: Number(bits) };
  if (name === "int" || name === "uint") return { kind: "int", bits: Number(bits), isSigned: name === "int" };
  if (name === "decimal") return { kind: name, precision: Number(first), scale: Number(second) };
  if (name === "time") return { kind: name, unit: first as EpochUnit };
  if (name === "timestamp") return { kind: name, unit: first as EpochUnit, zone: second };
  return { kind: name } as TypeParts;
}

export function timestampType(unit: EpochUnit, zone: string | undefined): ColumnType {
  return zone ? `timestamp[${unit},${zone}]` : `timestamp[${unit}]`;
}

/** The coarsest, from milliseconds on, that counts so many nanoseconds in whole numbers. */
export function unitFor(nanos: number): EpochUnit {
  if (nanos % NANOS_PER_UNIT.ms === 0) return "ms";
  return nanos % NANOS_PER_UNIT.us === 0 ? "us" : "ns";
}

export function finerUnit(a: EpochUnit, b: EpochUnit): EpochUnit {
  return UNITS.indexOf(a) > UNITS.indexOf(b) ? a : b;
}

export function isNumeric(type: ColumnType): boolean {
  return ["float", "int", "decimal"].includes(partsOfType(type).kind);
}

/** The narrowest type that holds the values of both. */
export function commonType(first: ColumnType, second: ColumnType): ColumnType {
  if (first === second || second === "null") return first;
  if (first === "null") return second;
  const [a, b] = [partsOfType(first), partsOfType(second)];
  if (a.kind === "int" && b.kind === "int") return commonInteger(a, b);
  if (isNumeric(first) && isNumeric(second)) return "float64";
  if (a.kind === "time" && b.kind === "time") return `time[${finerUnit(a.unit, b.unit)}]`;
  const [one, other] = [a, b].map((each) => (each.kind === "date" ? MIDNIGHTS : each));
  if (one.kind !== "timestamp" || other.kind !== "timestamp") return "string";
  const areApart = one.zone && other.zone && one.zone !== other.zone;
  return timestampType(finerUnit(one.unit, other.unit), areApart ? "UTC" : (one.zone ?? other.zone));
}

/** Dates, where they meet timestamps. */
const MIDNIGHTS: TypeParts = { kind: "timestamp", unit: "s", zone: undefined };

type Integer = TypeParts & { kind: "int" };

function commonInteger(a: Integer, b: Integer): ColumnType {
  const isSigned = a.isSigned || b.isSigned;
  const bits = Math.max(...[a, b].map((each) => (each.isSigned === isSigned ? each.bits : 2 * each.bits)));
  return bits > 64 ? "float64" : (`${isSigned ? "int" : "uint"}${bits}` as ColumnType);
}
