// The rows of an archive as CSV or TSV. Numbers and dates go straight into bytes, with no string for each.
import {
  type Cell,
  type Column,
  channelsOf,
  namesOf,
  type Rows,
  scaleOf,
  type TimeSchema,
  ZONE,
} from "@mrpyca/store/archive/internal";
import { DAY_SECONDS } from "../table/stamp.js";
import { shortPlacesOf, TextBytes } from "../text/text-bytes.js";
import { writeLine } from "../text/write-text.js";
import { type TableColumn, tableColumns } from "./columns.js";
import { dateTexts, offsetOf, suffixOf } from "./time-cells.js";
import type { Unpacking } from "./unpack.js";

/** A chunk ends with the first line that brings it to this size. */
const CHUNK_BYTES = 2 ** 19;
const DAY_MS = 1000 * DAY_SECONDS;
const NEWLINE = 10;
const UTF8 = /* @__PURE__ */ new TextEncoder();

type CellWriter = (row: number) => void;

export async function* writeDelimited(unpacking: Unpacking, delimiter: string): AsyncIterable<Uint8Array> {
  const out = new TextBytes();
  const names = unpacking.columns.map(({ name }) => name);
  out.text(`${writeLine(names, delimiter) || '""'}\n`);
  for await (const rows of unpacking.batches()) {
    const writers = cellWriters(unpacking, rows, delimiter, out);
    for (let row = 0; row < rows.count; ) {
      row = writeLines(writers, row, rows.count, delimiter.charCodeAt(0), out);
      yield out.take();
    }
  }
}

/** Returns the row at which it stopped, since the chunk is full. */
function writeLines(
  writers: readonly CellWriter[],
  first: number,
  stop: number,
  delimiter: number,
  out: TextBytes,
): number {
  let row = first;
  for (; row < stop && out.length < CHUNK_BYTES; row++) {
    const start = out.length;
    writers[0](row);
    for (let column = 1; column < writers.length; column++) {
      out.byte(delimiter);
      writers[column](row);
    }
    // An empty line would not be a row.
    if (out.length === start) out.text('""');
    out.byte(NEWLINE);
  }
  return row;
}

function cellWriters({ file, columns }: Unpacking, rows: Rows, delimiter: string, out: TextBytes): CellWriter[] {
  const { schema, root } = file;
  const channels = new Map<Column, Rows["channels"][number]>(
    channelsOf(schema).map((own, c) => [own, rows.channels[c]]),
  );
  const hasPlainTime = namesOf(schema, "time").length === 1 && !scaleOf(schema.time, root.isFine).isBigint;
  return tableColumns(rows, schema, root.isFine, columns).map((spelled, c) => {
    const general = cellWriter(spelled, delimiter, out);
    const channel = channels.get(columns[c]);
    if (channel) return channel.residues ? general : numberWriter(channel.values, general, out);
    if (columns[c].role !== "time" || !schema.time || !hasPlainTime) return general;
    const { style, unit, joint } = schema.time;
    if (style === "number") return numberWriter(rows.time as Float64Array, general, out);
    return (style === "date" || style === "utc") && unit === "ms" && joint !== ""
      ? dateWriter(rows, schema.time, general, out)
      : general;
  });
}

/** For any cell. */
function cellWriter({ cellAt, isText }: TableColumn, delimiter: string, out: TextBytes): CellWriter {
  let last: Cell = null;
  let text = "";
  return (row) => {
    const cell = cellAt(row);
    if (!Object.is(cell, last)) {
      last = cell;
      text = typeof cell === "number" ? numberText(cell) : String(cell ?? "");
      if (isText && typeof cell === "string") text = writeLine([cell], delimiter);
    }
    out.text(text);
  };
}

function numberText(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Most values have no more decimal places than some before them. `general` takes those that are no short decimals. */
function numberWriter(values: Float64Array, general: CellWriter, out: TextBytes): CellWriter {
  let places = 0;
  return (row) => {
    if (out.decimal(values, row, places) || Number.isNaN(values[row])) return;
    const own = shortPlacesOf(values[row]);
    if (own === undefined) return general(row);
    places = own;
    out.decimal(values, row, places);
  };
}

/** For whole milliseconds. The date and the zone are spelled only when they change. */
function dateWriter({ time, zones }: Rows, schema: TimeSchema, general: CellWriter, out: TextBytes): CellWriter {
  const times = time as Float64Array;
  const dateOf = dateTexts();
  const usualZone = schema.style === "utc" ? ZONE.utc : 0;
  let known = { day: Number.NaN, zone: 0, date: undefined as Uint8Array | undefined, suffix: "" };
  return (row) => {
    const zone = zones?.[row] || usualZone;
    const local = times[row] + 60_000 * (zone === 0 ? schema.utcOffset : offsetOf(zone));
    const day = Math.floor(local / DAY_MS);
    if (day !== known.day || zone !== known.zone) {
      const date = dateOf(day);
      known = { day, zone, date: date ? UTF8.encode(date + schema.joint) : undefined, suffix: suffixOf(zone) };
    }
    if (!known.date || !Number.isInteger(times[row])) return general(row);
    out.bytes(known.date);
    out.timeOfDay((local - day * DAY_MS) | 0, schema.decimals);
    out.text(known.suffix);
  };
}
