// What a stored value stands for, by its column's type.

import { NANOS_PER_UNIT } from "@mrpyca/store/archive/internal";
import type { SchemaElement } from "hyparquet";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import { DAY_SECONDS } from "../table/stamp.js";
import { clockOf, DAY_NANOS, decimalOf, hexOf, instantOf, textOf } from "../table/stored-cells.js";
import { unitOf } from "./types.js";

export type ToCell = (stored: never) => unknown;

/** INT96 counts Julian days. */
const JULIAN_1970 = 2_440_588n;

/** Undefined where the stored value is the cell. A type has an old name and a new one, and a file may give either. */
export function converterOf(element: SchemaElement): ToCell | undefined {
  const { type, converted_type: old = "", logical_type: logical } = element;
  const is = (name: string): boolean => logical?.type === name || old === name || old.startsWith(`${name}_`);
  const perUnit = BigInt(NANOS_PER_UNIT[unitOf(element)]);
  if (is("TIMESTAMP")) return (count: bigint) => instantOf(count * perUnit);
  if (is("TIME")) return (count: number | bigint) => clockOf(BigInt(count) * perUnit);
  if (is("DATE")) return (days: number) => new Date(days * DAY_SECONDS * 1000);
  if (is("DECIMAL")) return decimalConverter(logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0));
  if (is("UINT") || (logical?.type === "INTEGER" && !logical.isSigned)) return unsigned;
  if (type === "INT96") return fromInt96;
  return type?.endsWith("BYTE_ARRAY") ? bytesConverter(is) : undefined;
}

function bytesConverter(is: (name: string) => boolean): ToCell {
  if (is("FLOAT16")) return parseFloat16;
  if (is("UUID")) return DEFAULT_PARSERS.uuidFromBytes;
  if (is("JSON")) return DEFAULT_PARSERS.jsonFromBytes;
  if (is("GEOMETRY") || is("GEOGRAPHY")) return DEFAULT_PARSERS.geometryFromBytes;
  return textOf;
}

function fromInt96(value: bigint): Date | string | undefined {
  return instantOf(((value >> 64n) - JULIAN_1970) * DAY_NANOS + BigInt.asUintN(64, value));
}

function unsigned(value: number | bigint): number | bigint {
  return typeof value === "bigint" ? BigInt.asUintN(64, value) : value >>> 0;
}

function decimalConverter(scale: number): ToCell {
  return (stored: number | bigint | Uint8Array) =>
    decimalOf(
      stored instanceof Uint8Array ? BigInt.asIntN(8 * stored.length, BigInt(`0x0${hexOf(stored)}`)) : stored,
      scale,
    );
}
