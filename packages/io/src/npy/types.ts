// How the values of each of NumPy's types become cells.
import { show } from "@mrpyca/series/internal";
import { DAY_NANOS, instantOf, textOf } from "../table/stored-cells.js";

export interface NpyType {
  readonly bytes: number;
  /** As `Recording.columnTypes` has it. */
  readonly name: string;
  read(view: DataView, at: number): unknown;
}

type NumberReader = (view: DataView, at: number, isLittle: boolean) => number | bigint;

const NUMBERS: Record<string, NumberReader> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i8: (view, at, isLittle) => view.getBigInt64(at, isLittle),
  u8: (view, at, isLittle) => view.getBigUint64(at, isLittle),
  f2: (view, at, isLittle) => halfOf(view.getUint16(at, isLittle)),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};
const KIND_NAMES: Record<string, string> = { i: "int", u: "uint", f: "float" };
const SECOND = 10n ** 9n;
const NANOS_PER_TICK = new Map([
  ["ns", 1n],
  ["us", 10n ** 3n],
  ["ms", 10n ** 6n],
  ["s", SECOND],
  ["m", 60n * SECOND],
  ["h", 3600n * SECOND],
  ["D", DAY_NANOS],
  ["W", 7n * DAY_NANOS],
]);
const NOT_A_TIME = -(2n ** 63n);
const TYPE = /^([<>|])([a-zA-Z])(\d*)(?:\[(\w+)\])?$/;

/** The padding between fields is not read. */
export function typeOf(descr: unknown): NpyType | { readonly bytes: number; readonly read?: undefined } {
  const [, order, kind, digits, unit] = TYPE.exec(String(descr)) ?? [];
  const [size, isLittle] = [Number(digits), order !== ">"];
  const number = NUMBERS[kind + digits];
  if (number) return { bytes: size, name: KIND_NAMES[kind] + 8 * size, read: (view, at) => number(view, at, isLittle) };
  if (kind === "b") return { bytes: 1, name: "boolean", read: (view, at) => view.getUint8(at) !== 0 };
  if (kind === "S") return { bytes: size, name: "string", read: (view, at) => bytesText(view, at, size) };
  if (kind === "U") return { bytes: 4 * size, name: "string", read: (view, at) => wideText(view, at, size, isLittle) };
  if (kind === "V") return { bytes: size };
  const time = kind === "M" || kind === "m" ? timeType(kind === "M", unit, isLittle) : undefined;
  if (time) return time;
  if (kind === "O") throw new Error("it holds Python objects. Save it as numbers, or as records with `to_records()`");
  throw new Error(`its type ${show(descr)} is not one of real numbers, times or text`);
}

/** A span of time is its seconds. */
function timeType(isDate: boolean, unit: string | undefined, isLittle: boolean): NpyType | undefined {
  const perTick = NANOS_PER_TICK.get(unit ?? "");
  const months = isDate ? { Y: 12, M: 1 }[unit as "Y"] : undefined;
  if (perTick === undefined && months === undefined) return undefined;
  const cellOf = (ticks: bigint): unknown => {
    if (perTick === undefined) return new Date(Date.UTC(1970, Number(ticks) * (months as number)));
    return isDate ? instantOf(ticks * perTick) : Number(`${ticks * perTick}e-9`);
  };
  const ofDate = `timestamp[${perTick !== undefined && perTick < SECOND ? unit : "s"}]`;
  return {
    bytes: 8,
    name: isDate ? ofDate : "float64",
    read(view, at) {
      const ticks = view.getBigInt64(at, isLittle);
      return ticks === NOT_A_TIME ? null : cellOf(ticks);
    },
  };
}

/** IEEE 754 in 16 bits: a sign, 5 of exponent and 10 of fraction. */
function halfOf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Number.POSITIVE_INFINITY : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

function bytesText(view: DataView, at: number, length: number): string {
  const bytes = new Uint8Array(view.buffer, view.byteOffset + at, length);
  return textOf(bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1));
}

function wideText(view: DataView, at: number, length: number, isLittle: boolean): string {
  const characters = Array.from({ length }, (_, i) => String.fromCodePoint(view.getUint32(at + 4 * i, isLittle)));
  return characters.slice(0, characters.findLastIndex((each) => each !== "\0") + 1).join("");
}
