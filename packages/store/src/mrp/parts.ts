// What the frames of a .mrp file hold, with every field checked.
import type { InputError, SeriesInput } from "@mrpyca/series";
import { damaged } from "./frames.js";
import { alignedCopy, unpackBitmap, unpackSteps } from "./packing.js";
import { type StoredSignals, toSignals } from "./signals.js";

export interface Header {
  rows: number;
  levels: number;
  names: string[];
  units: string[];
  time?: { name: string; type: "f64" | "i64"; epochUnit?: SeriesInput["epochUnit"] };
  breaks: Uint32Array;
  signals: StoredSignals;
}

/** The rows that a level adds to the one before. */
export interface Level {
  rows: Uint32Array;
  /** The error over all channels, and then each channel's root-mean-square and largest error. */
  errors: Float64Array;
  time: Float64Array | BigInt64Array | undefined;
  values: Float64Array[];
  /** For each column of groups, and then of states. */
  codes: Uint32Array[];
}

/** Rows are numbered in 32 bits. */
export function isCount(count: number): boolean {
  return Number.isInteger(count) && count > 0 && count < 2 ** 32;
}

export function toHeader(name: string, frame: Record<string, unknown>): Header {
  const header = frame as unknown as Header;
  const { rows, levels, names, time } = header;
  const hasSizes = isCount(rows) && isCount(levels) && Array.isArray(names) && names.length > 0;
  const hasClock = time === undefined || (typeof time?.name === "string" && ["f64", "i64"].includes(time.type));
  const breaks = frame.breaks instanceof Uint8Array ? unpackSteps(frame.breaks, rows) : undefined;
  if (hasSizes && hasClock && breaks) return { ...header, breaks, signals: toSignals(name, frame, names, rows) };
  throw damaged(name, "its header lacks a field, or has one of the wrong kind");
}

export function toLevel(name: string, header: Header, frame: Record<string, unknown>, level: number): Level {
  const count = frame.count as number;
  const wrong = (field: string): InputError => damaged(name, `the ${field} of level ${level} do not match its sizes`);
  const numbers = (field: string, bytes: unknown, length: number, size = 8): ArrayBuffer => {
    const fits = bytes instanceof Uint8Array && Number.isInteger(length) && bytes.length === size * length;
    if (!fits) throw wrong(field);
    return alignedCopy(bytes);
  };

  // The values come first: they prove `count` against real bytes, before anything of that size is allocated.
  if (!Array.isArray(frame.values) || frame.values.length !== header.names.length) throw wrong("values");
  const values = frame.values.map((bytes) => new Float64Array(numbers("values", bytes, count)));
  const rows = rowsOf(frame, header.rows, count);
  if (rows?.length !== count) throw wrong("rows");
  const codes = frame.codes ?? [];
  if (!Array.isArray(codes) || codes.length !== header.signals.by.length + header.signals.states.length)
    throw wrong("codes");
  const times = header.time && numbers("times", frame.time, count);
  return {
    rows,
    errors: new Float64Array(numbers("errors", frame.errors, 1 + 2 * values.length)),
    time: times && (header.time?.type === "i64" ? new BigInt64Array(times) : new Float64Array(times)),
    values,
    codes: codes.map((bytes) => new Uint32Array(numbers("codes", bytes, count, Uint32Array.BYTES_PER_ELEMENT))),
  };
}

function rowsOf({ bitmap, steps }: Record<string, unknown>, limit: number, count: number): Uint32Array | undefined {
  if (bitmap instanceof Uint8Array) return unpackBitmap(bitmap, limit, count);
  return steps instanceof Uint8Array ? unpackSteps(steps, limit) : undefined;
}
