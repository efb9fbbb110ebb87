import { type EpochUnit, InputError, LimitError, type Series } from "@mrpyca/series";
import { checkCount, checkOptionNames } from "@mrpyca/series/internal";
import { scaleOf } from "../moments.js";
import { joinRows, type Rows } from "../rows.js";
import { cellColumnsOf, channelsOf } from "../schema.js";
import { ArchiveFile, type OpenOptions } from "./archive-file.js";
import type { Request } from "./block-reader.js";
import { extremesWarnings } from "./cautions.js";
import {
  type ArchiveReadOptions,
  acceptanceIn,
  channelsIn,
  levelStretches,
  rangeIn,
  storedBounds,
  type TimeRange,
} from "./request.js";
import { scan } from "./scan.js";
import type { ArchiveSource } from "./source.js";
import { toSeries } from "./to-series.js";
import { needsUsualGaps, usualGapsOf } from "./usual-gaps.js";
import { type ArchiveView, viewOf } from "./view.js";

/** Options of {@link Archive.view}. */
export interface ArchiveViewOptions extends TimeRange {
  /** In pixels. */
  width: number;
  channels?: readonly string[] | undefined;
}

/** An open archive, as it was when it was opened. It holds its directory, and reads only the tiles that a call needs. */
export interface Archive {
  readonly rows: number;
  /** Whether every channel is stored exactly. */
  readonly lossless: boolean;
  /** `maxError` is how far a stored value may be from the original: for a log channel a share of it, and with groups the most in any. */
  readonly channels: readonly { readonly name: string; readonly unit: string; readonly maxError: number }[];
  /** Coarsest first. A level has about one segment to a stretch of rows; the last is the rows themselves. */
  readonly levels: readonly { readonly stretch: number }[];
  /** Set when times are dates. */
  readonly epochUnit: EpochUnit | undefined;
  /** It grows as reads find more to warn of. */
  readonly warnings: readonly string[];
  /** Every row of a range. A series has no place for columns of free text; `mrpyca unpack` gives those too. */
  read(options?: ArchiveReadOptions): Promise<Series>;
  /** The envelope of a range of times, which hides no spike. It reads about as much whatever the range. */
  view(options: ArchiveViewOptions): Promise<ArchiveView>;
}

/** One read gives at most this many values: 4 GB of them. */
const MOST_VALUES = 2 ** 29;

/**
 * Opens an archive by reading its directory.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { openArchive, pack } from "@mrpyca/store";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * const archive = await openArchive(pack(series)); // or a Blob, a URL, or { size, read }
 * const part = await archive.read({ rows: [2, 5] });
 * console.log(part.channels[0].join(" ")); // 2 9 2
 * ```
 */
export async function openArchive(source: ArchiveSource, options: OpenOptions = {}): Promise<Archive> {
  checkOptionNames(options, ["name", "skipDamaged"]);
  return archiveOf(await ArchiveFile.open(source, options));
}

/** By each archive's `read`, so that a copy with further fields is known too. */
const files = /* @__PURE__ */ new WeakMap<Archive["read"], ArchiveFile>();

/** Undefined for anything but an open archive. */
export function fileBehind(archive: unknown): ArchiveFile | undefined {
  return files.get((archive as Archive | undefined)?.read as Archive["read"]);
}

export function archiveOf(file: ArchiveFile): Archive {
  const bounds = storedBounds(file);
  const archive: Archive = {
    rows: file.rows,
    lossless: bounds.every((bound) => bound === 0),
    channels: channelsOf(file.schema).map(({ name, unit }, c) => ({ name, unit, maxError: bounds[c] })),
    levels: levelStretches(file).map((stretch) => ({ stretch })),
    epochUnit: scaleOf(file.schema.time, file.root.isFine).epochUnit,
    warnings: file.warnings,
    async read(options = {}) {
      checkOptionNames(options, ["rows", "from", "until", "channels", "maxError", "level"]);
      const wanted = channelsIn(file, options.channels);
      const rows = await readRows(file, {
        ...rangeIn(file, options),
        ...(await acceptanceIn(file, options, wanted)),
        channels: bounds.map((_, c) => wanted.includes(c)),
        cells: cellColumnsOf(file.schema).map(({ role }) => role === "state"),
      });
      const { schema, root } = file;
      for (const warning of extremesWarnings(file, wanted)) file.warn(warning);
      const series = toSeries(rows, schema, root.isFine, wanted);
      return needsUsualGaps(file, series)
        ? toSeries(rows, schema, root.isFine, wanted, await usualGapsOf(file))
        : series;
    },
    async view(options) {
      checkOptionNames(options, ["width", "from", "until", "channels"]);
      return viewOf(file, {
        range: rangeIn(file, options),
        channels: channelsIn(file, options.channels),
        width: checkCount("width", options.width),
      });
    },
  };
  files.set(archive.read, file);
  return archive;
}

export async function readRows(file: ArchiveFile, request: Request): Promise<Rows> {
  const columns = 1 + [...request.channels, ...request.cells].filter(Boolean).length;
  const checkSize = (rows: number): void => {
    if (rows * columns <= MOST_VALUES) return;
    throw new LimitError(
      `${file.name} has too many rows to read at once (${file.rows}). Read a range of them, or fewer channels.`,
    );
  };
  if (!Number.isFinite(request.from.time) && !Number.isFinite(request.until.time))
    checkSize(Math.min(request.stop, file.rows) - request.start);
  const parts: Rows[] = [];
  let count = 0;
  for await (const { rows } of scan(file, request)) {
    count += rows.count;
    checkSize(count);
    parts.push(rows);
  }
  if (count === 0) throw new InputError(`${file.name} has no rows in that range.`);
  return joinRows(parts);
}
