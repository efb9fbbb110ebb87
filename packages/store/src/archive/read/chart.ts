// What a chart of a range draws: the rows themselves where they are few, and otherwise their envelope.
import type { Series } from "@mrpyca/series";
import { allRows, checkCount, checkOptionNames, valuesAt, withJson } from "@mrpyca/series/internal";
import { extentOf, FINEST_BUCKET_ROWS } from "../directory.js";
import { roughOf } from "../moments.js";
import { joinRows, pickRows, type Rows, roughTimes } from "../rows.js";
import { cellColumnsOf, channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import type { RowsRequest } from "./block-reader.js";
import { columnsNamed, groupIn, rangeIn, type TimeRange } from "./request.js";
import { numberAt, scan } from "./scan.js";
import { estimateRows, perRoughOf, roughRange, type Times } from "./selection.js";
import { toSeries } from "./to-series.js";
import { needsUsualGaps, type UsualGaps, usualGapsOf } from "./usual-gaps.js";
import { type ChartLine, linesOf } from "./view.js";

/** Options of {@link Archive.chart}. */
export interface ChartOptions extends TimeRange {
  /** In pixels. */
  width: number;
  /** Channels and states, by name. Default: every channel. */
  columns?: readonly string[] | undefined;
  group?: string | undefined;
  /** Told the share of the range that has been read. */
  onProgress?: ((share: number) => void) | undefined;
  /** If an envelope is needed, it is first given a quick one that is `width` wide. */
  onPreview?: ((preview: ArchiveChart, width: number) => void) | undefined;
}

/** It has `rows`, or `lines`, or for an empty range neither. */
export interface ArchiveChart {
  /** By channel, and then by group. */
  readonly lines: readonly ChartLine[];
  /** In order of time, with one beyond each end of the range where there is one near. */
  readonly rows?: {
    readonly series: Series;
    /** Each row's number in the archive, and its time as a number. Without a clock the two are the same. */
    readonly rowNumbers: Float64Array;
    readonly times: Float64Array;
  };
}

type Wanted = Pick<RowsRequest, "channels" | "cells" | "group">;

/** The rows themselves are read where they are few both in bytes and in number. */
const FEW_ROWS = { bytes: 100_000, rows: 300_000 };
/** They are also read where no level is fine enough. But if they take more bytes than this, a level will do whose buckets span up to so many pixels. */
const DEAR_ROWS = { bytes: 150_000, pixels: 2.5 };
/** A preview has a column to this many pixels. */
const PREVIEW_PIXELS = 16;
/** The envelope reads up to so many rows where a level would blur a spike: a few seconds' worth. */
const SHARPENING_ROWS = 10_000_000;
/** Rows are read this share of the view beyond its ends, and so many times as far in turn, until lines reach the edges. */
const MARGIN = { first: 0.02, growth: 4, tries: 6 };

export async function chartOf(file: ArchiveFile, options: ChartOptions): Promise<ArchiveChart> {
  checkOptionNames(options, ["width", "from", "until", "columns", "group", "onProgress", "onPreview"]);
  const { columns = channelsOf(file.schema).map(({ name }) => name), onProgress, onPreview } = options;
  const width = checkCount("width", options.width);
  const wanted = { ...columnsNamed(file, columns), group: groupIn(file, options.group) };
  const range = rangeIn(file, options);
  const rows = await fewRows(file, wanted, { earliest: roughOf(range.from), latest: roughOf(range.until) }, width);
  if (rows) return withJson({ rows, lines: [] });

  const channels = numbersOf(wanted);
  if (channels.length === 0) return { lines: [] };
  const affordable = rowsIn(DEAR_ROWS.bytes, file, wanted);
  const areDear = (await estimateRows(file, range, affordable)) > affordable;
  const view = { range, channels, group: wanted.group, slack: areDear ? DEAR_ROWS.pixels : 1, onProgress };
  const coarse = Math.ceil(width / PREVIEW_PIXELS);
  onPreview?.(withJson({ lines: await linesOf(file, { ...view, width: coarse, sharpening: 0 }) }), coarse);
  const fillsSparse = wanted.group !== undefined || file.root.groups.length <= 1;
  return withJson({ lines: await linesOf(file, { ...view, width, sharpening: SHARPENING_ROWS, fillsSparse }) });
}

function numbersOf({ channels }: Wanted): number[] {
  return [...channels.keys()].filter((c) => channels[c]);
}

/** About how many rows of some channels there are in so many bytes. The time counts as a channel. */
function rowsIn(bytes: number, file: ArchiveFile, wanted: Wanted): number {
  const share = (numbersOf(wanted).length + 1) / (wanted.channels.length + 1);
  return (bytes * file.rows) / (share * file.size);
}

function mostRowsToDraw(file: ArchiveFile, wanted: Wanted, width: number): number {
  const few = Math.min(FEW_ROWS.rows, rowsIn(FEW_ROWS.bytes, file, wanted));
  const finerThanLevels = FINEST_BUCKET_ROWS * width;
  const affordable = Math.min(finerThanLevels, rowsIn(DEAR_ROWS.bytes, file, wanted));
  return Math.max(few, affordable, finerThanLevels / DEAR_ROWS.pixels);
}

/** Undefined if they are many, or none. */
async function fewRows(file: ArchiveFile, wanted: Wanted, view: Times, width: number): Promise<ArchiveChart["rows"]> {
  const most = mostRowsToDraw(file, wanted, width);
  const whole = extentOf(file.pages);
  const [from, until] = [Math.max(view.earliest, whole.earliest), Math.min(view.latest, whole.latest)];
  let found: Numbered | undefined;
  for (let tries = 0; tries < MARGIN.tries && from <= until; tries++) {
    const margin = (until - from) * MARGIN.first * MARGIN.growth ** tries;
    const range = roughRange(file, { earliest: from - margin, latest: until + margin });
    if ((await estimateRows(file, range, most)) > most) break;
    found = await readByTime(file, { ...range, ...wanted });
    const reachesBack = from - margin <= whole.earliest || (found?.times[0] ?? Number.NaN) <= from;
    const reachesOn = until + margin >= whole.latest || (found?.times.at(-1) ?? Number.NaN) >= until;
    if (reachesBack && reachesOn) break;
  }
  if (!found) return undefined;
  const perRough = perRoughOf(file);
  const { rows, rowNumbers, times } = found;
  const alone = seriesOf(file, rows, wanted);
  const gaps = needsUsualGaps(file, alone) ? await gapsOf(file, wanted) : undefined;
  const series = gaps ? seriesOf(file, rows, wanted, gaps) : alone;
  return { series, rowNumbers, times: times.map((time) => time * perRough) };
}

/** The rows of one group are read without their key. */
async function gapsOf(file: ArchiveFile, { group }: Wanted): Promise<UsualGaps> {
  const gaps = await usualGapsOf(file);
  const own = group === undefined ? undefined : gaps.get(group);
  return own === undefined ? gaps : new Map([["", own]]);
}

interface Numbered {
  readonly rows: Rows;
  readonly rowNumbers: Float64Array;
  /** Rough ones. */
  readonly times: Float64Array;
}

async function readByTime(file: ArchiveFile, request: RowsRequest): Promise<Numbered | undefined> {
  const parts: Rows[] = [];
  const numbers: number[] = [];
  for await (const read of scan(file, request)) {
    parts.push(request.group === undefined ? read.rows : { ...read.rows, groups: undefined });
    for (let row = 0; row < read.rows.count; row++) numbers.push(numberAt(read, row));
  }
  if (numbers.length === 0) return undefined;
  const [rows, rowNumbers] = [joinRows(parts), Float64Array.from(numbers)];
  const times = rows.time ? roughTimes(rows, 0) : rowNumbers;
  if (times.every((time, row) => row === 0 || time >= times[row - 1])) return { rows, rowNumbers, times };
  const order = allRows(times.length).sort((a, b) => times[a] - times[b]);
  return {
    rows: pickRows({ ...rows, marks: undefined }, order),
    rowNumbers: valuesAt(rowNumbers, order),
    times: valuesAt(times, order),
  };
}

/** Only the states that were read are left in, since a series is made with all that its schema has. */
function seriesOf({ schema, root }: ArchiveFile, rows: Rows, wanted: Wanted, gaps?: UsualGaps): Series {
  const unread = new Set(cellColumnsOf(schema).filter((_, c) => !wanted.cells[c]));
  const own = { ...schema, columns: schema.columns.filter((column) => !unread.has(column)) };
  return toSeries(
    { ...rows, cells: rows.cells.filter((cells) => cells !== undefined) },
    own,
    root.isFine,
    numbersOf(wanted),
    gaps,
  );
}
