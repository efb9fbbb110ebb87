// What an archive is, and what a chart of some stretch of it shows. All times here are the archive's rough ones.
import type { ChannelKind, EpochUnit } from "@mrpyca/series";
import {
  type ArchiveFile,
  channelsOf,
  estimateRows,
  extentOf,
  FINEST_STRETCH,
  namesOf,
  perRoughOf,
  RecentParts,
  roughRange,
  scaleOf,
  storedBounds,
  type Times,
  viewOf,
} from "@mrpyca/store/archive/internal";
import { type ArchiveRows, channelsAmong, groupsOf, keyOfGroup, readGroupRows } from "./archive-rows.js";
import type { Selection } from "./findings.js";
import { type ArchiveEntry, OpenArchives } from "./open-archives.js";
import type { Report } from "./protocol.js";

export interface ArchiveFacts extends Times {
  readonly name: string;
  readonly rows: number;
  readonly bytes: number;
  /** The columns of the time, of the groups and of the states. */
  readonly timeNames: readonly string[];
  readonly by: readonly string[];
  readonly states: readonly string[];
  readonly channels: readonly { name: string; unit: string; kind: ChannelKind; maxError: number }[];
  readonly groups: readonly string[];
  readonly epochUnit: EpochUnit | undefined;
  readonly utcOffset: number;
  /** How many of the archive's own units of time one rough one is. */
  readonly perRough: number;
}

/** For each column of pixels that has a value: its first and last time, and the least and the greatest value. */
export type Envelope = Readonly<Record<"start" | "end" | "min" | "max", Float64Array>>;

export interface Picture {
  readonly span: readonly [number, number];
  /** How many columns the span is cut into. */
  readonly width: number;
  /** Every row, where they are few. Otherwise there is an envelope for each channel that has a value. */
  readonly rows?: ArchiveRows | undefined;
  readonly envelopes: ReadonlyMap<string, Envelope>;
  readonly warnings: readonly string[];
}

/** Going back to a place costs nothing while its tiles and pages are among so many bytes of memory. */
const KEPT_BYTES = 2_000_000;
/** The rows themselves are read where they are few both in bytes and in number. */
const FEW_ROWS = { bytes: 100_000, rows: 300_000 };
/** They are also read where no level is fine enough. But if they take more bytes than this, a level will do whose stretches span up to so many pixels. */
const DEAR_ROWS = { bytes: 150_000, pixels: 2.5 };
/** A first, quick picture has a column to this many pixels. */
const COARSE_PIXELS = 16;
/** The final picture reads up to so many rows where a level would blur a spike: a few seconds' worth. */
const SHARPENING_ROWS = 10_000_000;
/** Rows are read this share of the view beyond its ends, and so many times as far in turn, until lines reach the edges. */
const MARGIN = { first: 0.02, growth: 4, tries: 6 };

export class Viewer {
  readonly #report: Report;
  readonly #archives: OpenArchives;

  constructor(report: Report, entries: readonly ArchiveEntry[]) {
    this.#report = report;
    this.#archives = new OpenArchives(entries);
  }

  async describe(archive: number): Promise<ArchiveFacts> {
    const file = await this.#open(archive);
    const { name, rows, size, schema, root } = file;
    const { earliest, latest } = extentOf(file.pages);
    const { epochUnit } = scaleOf(schema.time, root.isFine);
    const bounds = storedBounds(file);
    return {
      name,
      rows,
      bytes: size,
      earliest,
      latest,
      timeNames: namesOf(schema, "time"),
      by: namesOf(schema, "group"),
      states: namesOf(schema, "state"),
      channels: channelsOf(schema).map(({ name, unit, kind }, c) => ({ name, unit, kind, maxError: bounds[c] })),
      groups: [...groupsOf(file).keys()],
      epochUnit,
      utcOffset: schema.time?.utcOffset ?? 0,
      perRough: perRoughOf(file),
    };
  }

  /** With `coarseFirst`, a quick picture is reported before it. */
  picture(selection: Selection, width: number, coarseFirst: boolean): Promise<Picture> {
    return this.#archives.fresh(async () => {
      const file = await this.#open(selection.archive);
      const rows = await fewRows(file, selection, width);
      if (rows) return { span: selection.span, width, rows, envelopes: new Map(), warnings: file.warnings };
      if (coarseFirst)
        this.#report({ partial: await this.#outline(file, selection, Math.ceil(width / COARSE_PIXELS), 0) });
      return this.#outline(file, selection, width, SHARPENING_ROWS);
    });
  }

  async #open(archive: number): Promise<ArchiveFile> {
    this.#archives.closeOthers(archive);
    const file = await this.#archives.file(archive);
    file.recent ??= new RecentParts(KEPT_BYTES);
    return file;
  }

  async #outline(
    file: ArchiveFile,
    { span, group, columns }: Selection,
    width: number,
    sharpening: number,
  ): Promise<Picture> {
    const channels = channelsAmong(file, columns);
    if (channels.length === 0) return { span, width, envelopes: new Map(), warnings: file.warnings };
    const range = roughRange(file, { earliest: span[0], latest: span[1] });
    const affordable = rowsIn(DEAR_ROWS.bytes, file, columns);
    const areDear = (await estimateRows(file, range, affordable)) > affordable;
    const { lines } = await viewOf(file, {
      range,
      channels,
      width,
      sharpening,
      slack: areDear ? DEAR_ROWS.pixels : 1,
      group: keyOfGroup(file, group),
      onProgress: seldom((share) => this.#report({ share })),
    });
    const perRough = perRoughOf(file);
    const rough = (times: Float64Array): Float64Array => times.map((time) => time / perRough);
    const envelopes = new Map(
      lines.map(({ channel, start, end, min, max }) => [channel, { start: rough(start), end: rough(end), min, max }]),
    );
    return { span, width, envelopes, warnings: file.warnings };
  }
}

/** About how many rows of some columns there are in so many bytes. The time counts as a column. */
function rowsIn(bytes: number, file: ArchiveFile, columns: readonly string[]): number {
  const share = (channelsAmong(file, columns).length + 1) / (channelsOf(file.schema).length + 1);
  return (bytes * file.rows) / (share * file.size);
}

function mostRowsToDraw(file: ArchiveFile, columns: readonly string[], width: number): number {
  const few = Math.min(FEW_ROWS.rows, rowsIn(FEW_ROWS.bytes, file, columns));
  const finerThanLevels = FINEST_STRETCH * width;
  const affordable = Math.min(finerThanLevels, rowsIn(DEAR_ROWS.bytes, file, columns));
  return Math.max(few, affordable, finerThanLevels / DEAR_ROWS.pixels);
}

/** Those in view, and if it can be one beyond each end. Undefined if they are many, or none. */
async function fewRows(file: ArchiveFile, selection: Selection, width: number): Promise<ArchiveRows | undefined> {
  const { group, columns, span } = selection;
  const most = mostRowsToDraw(file, columns, width);
  const whole = extentOf(file.pages);
  const [from, until] = [Math.max(span[0], whole.earliest), Math.min(span[1], whole.latest)];
  let found: ArchiveRows | undefined;
  for (let tries = 0; tries < MARGIN.tries; tries++) {
    const margin = (until - from) * MARGIN.first * MARGIN.growth ** tries;
    const range = roughRange(file, { earliest: from - margin, latest: until + margin });
    if ((await estimateRows(file, range, most)) > most) break;
    found = await readGroupRows(file, { range, group, columns, inOrderOfTime: true });
    const reachesBack = from - margin <= whole.earliest || (found?.times[0] ?? Number.NaN) <= from;
    const reachesOn = until + margin >= whole.latest || (found?.times.at(-1) ?? Number.NaN) >= until;
    if (reachesBack && reachesOn) break;
  }
  return found;
}

/** A page has no use for more reports than one in this many milliseconds. */
const REPORT_MS = 100;

function seldom(report: (share: number) => void): (share: number) => void {
  let last = performance.now();
  return (share) => {
    if (performance.now() - last < REPORT_MS) return;
    last = performance.now();
    report(share);
  };
}
