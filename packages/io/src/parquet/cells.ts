// What a stored value stands for, by its column's type.
import type { SchemaElement } from "hyparquet";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import { isoFromNanos } from "../format-time.js";
import { DAY_SECONDS } from "../table/stamp.js";

export type ToCell = (stored: never) => unknown;

const NANOS = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };
const DAY_NANOS = BigInt(DAY_SECONDS) * 10n ** 9n;
/** INT96 counts Julian days. */
const JULIAN_1970 = 2_440_588n;
const EXACT_DIGITS = 15;
const UTF8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Undefined where the stored value is the cell. A type has an old name and a new one, and a file may give either. */
export function converterOf(element: SchemaElement): ToCell | undefined {
  const { type, converted_type: old = "", logical_type: logical } = element;
  const is = (name: string): boolean => logical?.type === name || old === name || old.startsWith(`${name}_`);
  const oldUnit = old.endsWith("MILLIS") ? "MILLIS" : "MICROS";
  const perUnit = NANOS[logical && "unit" in logical ? logical.unit : oldUnit];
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

/** A Date would drop what is finer than a millisecond; such times stay exact as text. */
export function instantOf(nanos: bigint): Date | string | undefined {
  return nanos % NANOS.MILLIS === 0n ? new Date(Number(nanos / NANOS.MILLIS)) : isoFromNanos(nanos);
}

function fromInt96(value: bigint): Date | string | undefined {
  return instantOf(((value >> 64n) - JULIAN_1970) * DAY_NANOS + BigInt.asUintN(64, value));
}

function clockOf(nanos: bigint): string | undefined {
  return nanos === DAY_NANOS ? "24:00:00" : isoFromNanos(nanos)?.slice("1970-01-01T".length, -1);
}

function unsigned(value: number | bigint): number | bigint {
  return typeof value === "bigint" ? BigInt.asUintN(64, value) : value >>> 0;
}

/** By way of its digits, since 2007 times 0.01 is not 20.07. With more than a double holds, it is a bigint or text. */
function decimalConverter(scale: number): ToCell {
  return (stored: number | bigint | Uint8Array) => {
    const whole =
      stored instanceof Uint8Array ? BigInt.asIntN(8 * stored.length, BigInt(`0x0${hexOf(stored)}`)) : stored;
    const digits = String(whole).replace("-", "");
    if (digits.replace(/0+$/, "").length <= EXACT_DIGITS) return Number(`${whole}e${-scale}`);
    if (scale <= 0) return whole;
    const padded = digits.padStart(scale + 1, "0");
    return `${whole < 0 ? "-" : ""}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  };
}

/** Bytes that are not text are spelled as databases do: `\xfffe01`. */
export function textOf(bytes: Uint8Array): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    return `\\x${hexOf(bytes)}`;
  }
}

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
