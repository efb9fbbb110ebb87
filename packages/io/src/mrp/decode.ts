import {
  type Approximation,
  createSeries,
  InputError,
  MrpycaError,
  type Pyramid,
  type Series,
  type SeriesInput,
} from "@mrpyca/series";
import { checkCount, checkOptionNames, lowerBound, positionsIn, show, union } from "@mrpyca/series/internal";
import { checkFileStart, damaged, frameEnd, PREFIX, readFrame } from "./frames.js";
import { alignedCopy, unpackBitmap, unpackSteps } from "./packing.js";

/** Options of {@link decodeMrp}. */
export interface DecodeOptions {
  /** The file's name, for messages. */
  name?: string | undefined;
  /** Reads no more than this many levels. */
  levels?: number | undefined;
  /** The bytes may be only the start of the file, as in a download. Every whole level is read; one is needed. */
  partial?: boolean | undefined;
}

/** What a .mrp file, or its start, holds. */
export interface StoredPyramid {
  /** The rows of the finest level read. If some are lacking and the recording had no time, the time is their row number. */
  readonly series: Series;
  /** The levels read, as rows of `series`, each with its error against the whole recording. */
  readonly pyramid: Pyramid;
  /** The recording's row behind each row of `series`. */
  readonly sourceRows: Uint32Array;
  /** Whether `series` is the whole recording. */
  readonly lossless: boolean;
}

export interface Header {
  rows: number;
  levels: number;
  names: string[];
  units: string[];
  time?: { name: string; type: "f64" | "i64"; epochUnit?: SeriesInput["epochUnit"] };
  breaks: Uint32Array;
}

export interface Level {
  rows: Uint32Array;
  errors: Float64Array;
  time: Float64Array | BigInt64Array | undefined;
  values: Float64Array[];
}

/** Reads a .mrp file, checking every size against the bytes at hand before anything is allocated for it. */
export function decodeMrp(bytes: Uint8Array, options: DecodeOptions = {}): StoredPyramid {
  checkOptionNames(options, ["name", "levels", "partial"]);
  if (!(bytes instanceof Uint8Array)) throw new InputError(`A .mrp file must be a Uint8Array, but is ${show(bytes)}.`);
  const name = options.name ?? "The data";
  const header = readHeader(name, bytes);
  const wanted = Math.min(header.levels, checkCount("levels", options.levels ?? header.levels));
  const levels: Level[] = [];
  let offset = frameEnd(bytes, PREFIX);
  for (; levels.length < wanted; offset = frameEnd(bytes, offset)) {
    if (options.partial && levels.length > 0 && frameEnd(bytes, offset) > bytes.length) break;
    levels.push(readLevel(name, header, readFrame(name, bytes, offset), levels.length));
  }
  if (levels.length === header.levels && offset < bytes.length) throw damaged(name, "bytes follow its last level");
  return assemble(name, header, levels);
}

function readHeader(name: string, bytes: Uint8Array): Header {
  checkFileStart(name, bytes);
  const header = readFrame(name, bytes, PREFIX) as unknown as Omit<Header, "breaks"> & { breaks: unknown };
  const { rows, levels, names, time } = header;
  const counts = [rows, levels].every((count) => Number.isInteger(count) && count > 0 && count < 2 ** 32);
  const clock = time === undefined || (typeof time?.name === "string" && (time.type === "f64" || time.type === "i64"));
  const breaks = header.breaks instanceof Uint8Array && unpackSteps(header.breaks, rows);
  if (counts && clock && breaks && Array.isArray(names) && names.length > 0) return { ...header, breaks };
  throw damaged(name, "its header lacks a field, or has one of the wrong kind");
}

function readLevel(name: string, header: Header, frame: Record<string, unknown>, level: number): Level {
  const { count, steps, bitmap, values } = frame as { count: number; steps: unknown; bitmap: unknown; values: unknown };
  const wrong = (field: string): InputError => damaged(name, `the ${field} of level ${level} do not match its sizes`);
  const numbers = (field: string, bytes: unknown, length: number): ArrayBuffer => {
    if (bytes instanceof Uint8Array && Number.isInteger(length) && bytes.length === 8 * length)
      return alignedCopy(bytes);
    throw wrong(field);
  };
  if (!Array.isArray(values) || values.length !== header.names.length) throw wrong("values");
  const channels = values.map((bytes) => new Float64Array(numbers("values", bytes, count)));
  const stepped = steps instanceof Uint8Array ? unpackSteps(steps, header.rows) : undefined;
  const rows = bitmap instanceof Uint8Array ? unpackBitmap(bitmap, header.rows, count) : stepped;
  if (rows?.length !== count) throw wrong("rows");
  const times = header.time && numbers("times", frame.time, count);
  return {
    rows,
    errors: new Float64Array(numbers("errors", frame.errors, 1 + 2 * channels.length)),
    time: times && (header.time?.type === "i64" ? new BigInt64Array(times) : new Float64Array(times)),
    values: channels,
  };
}

/** A level's indices take 4 bytes a row, so very many levels of a few rows each could ask for far more than the file holds. */
const MOST_INDICES_PER_ROW = 2000;

function assemble(name: string, header: Header, levels: Level[]): StoredPyramid {
  const nested: Uint32Array[] = [];
  const stored = levels.reduce((sum, { rows }) => sum + rows.length, 0);
  let held = 0;
  for (const { rows } of levels) {
    const coarser = nested.at(-1) ?? [];
    const indices = union(coarser, rows);
    held += indices.length;
    if (indices.length < coarser.length + rows.length) throw damaged(name, `level ${nested.length} repeats a row`);
    if (indices[0] !== 0 || indices.at(-1) !== header.rows - 1)
      throw damaged(name, "a level lacks the first or last row");
    if (held > MOST_INDICES_PER_ROW * stored) throw damaged(name, "it has too many levels");
    nested.push(indices);
  }
  const sourceRows = nested[nested.length - 1];
  const lossless = stored === header.rows;
  const inSeries = (rows: Uint32Array): Uint32Array => (lossless ? rows : positionsIn(sourceRows, rows));
  const channels = header.names.map(() => new Float64Array(stored));
  const time = header.time && (header.time.type === "i64" ? new BigInt64Array(stored) : new Float64Array(stored));
  for (const level of levels) {
    const positions = inSeries(level.rows);
    level.values.forEach((values, c) => {
      scatter(values, positions, channels[c]);
    });
    if (time && level.time) scatter<unknown>(level.time, positions, time);
  }

  let series: Series;
  try {
    series = createSeries({
      channels,
      names: header.names,
      units: header.units,
      time: time ?? (lossless ? undefined : Float64Array.from(sourceRows)),
      timeName: header.time?.name ?? (lossless ? undefined : "row"),
      epochUnit: header.time?.epochUnit,
      breaks: header.breaks.map((row) => lowerBound(sourceRows, row)),
    });
  } catch (error) {
    throw error instanceof MrpycaError ? damaged(name, error.message.replace(/\.$/, "")) : error;
  }
  const approximations = levels.map(
    ({ errors }, level): Approximation => ({
      indices: inSeries(nested[level]),
      error: errors[0],
      channels: header.names.map((channel, c) => ({
        name: channel,
        rmsError: errors[1 + 2 * c],
        maxError: errors[2 + 2 * c],
      })),
      warnings: [],
    }),
  );
  return { series, pyramid: { levels: approximations }, sourceRows, lossless };
}

function scatter<Value>(from: ArrayLike<Value>, positions: Uint32Array, into: { [position: number]: Value }): void {
  for (let i = 0; i < positions.length; i++) into[positions[i]] = from[i];
}
