// Fetches and decodes levels. One that is damaged costs no rows, so a reader is warned and goes to the rows instead.
import { lowerBound } from "@mrpyca/series/internal";
import { attempt, Malformed } from "../../codec/bytes.js";
import { fromPlaces, MOST_PLACES, toPlaces } from "../../codec/forms.js";
import { drawPolyline } from "../../codec/polyline.js";
import type { LevelTile, Summary } from "../directory.js";
import {
  allRuns,
  type ClockRun,
  decodeClockLevel,
  decodeLevel,
  decodeLines,
  type LevelRun,
  type LineRun,
  type Runs,
} from "../tiles/level-tile.js";
import type { ArchiveFile, Contents } from "./archive-file.js";
import type { BlockOfPage } from "./selection.js";

export interface CoveredRows {
  readonly firstRow: number;
  readonly count: number;
}

/** A level's tile, and the rows that it covers. */
export interface PlacedLevel extends CoveredRows {
  readonly tile: LevelTile;
}

/** Drawn values are cut to the decimals that mean something, which adds this share to a level's error. */
export const ROUNDED_SHARE = 0.005;

export function errorOf({ error }: LevelTile): number {
  return error * (1 + ROUNDED_SHARE);
}

/** Those of a block's track, coarsest first: its page's, and then its own. */
export function levelsOf({ page, block, firstRow }: BlockOfPage, track: number): PlacedLevel[] {
  const { summary } = page;
  const isCovered = summary && firstRow + block.count <= page.firstRow + summary.count;
  const shared = isCovered
    ? summary.levels[track].map((tile) => ({ tile, firstRow: page.firstRow, count: summary.count }))
    : [];
  const own = block.tracks[track].levels.map((tile) => ({ tile, firstRow, count: block.count }));
  return [...shared, ...own].sort((a, b) => b.tile.bucketRows - a.tile.bucketRows);
}

/** The one of them with an envelope of this size. Where the page has it, the block's own are not looked at. */
export function envelopeOf(
  { page, block, firstRow }: BlockOfPage,
  track: number,
  bucketRows: number,
): PlacedLevel | undefined {
  const isCovered = firstRow + block.count <= page.firstRow + (page.summary?.count ?? 0);
  const shared = isCovered ? pageEnvelopeOf(page, track, bucketRows) : undefined;
  if (shared) return shared;
  const own = envelopeAmong(block.tracks[track].levels, bucketRows);
  return own && { tile: own, firstRow, count: block.count };
}

/** The same among those of a page's summary. */
export function pageEnvelopeOf(
  { summary, firstRow }: { readonly summary?: Summary | undefined; readonly firstRow: number },
  track: number,
  bucketRows: number,
): PlacedLevel | undefined {
  const tile = summary && envelopeAmong(summary.levels[track], bucketRows);
  return summary && tile && { tile, firstRow, count: summary.count };
}

function envelopeAmong(levels: readonly LevelTile[], bucketRows: number): LevelTile | undefined {
  return levels.find((tile) => tile.bucketRows === bucketRows && tile.hasEnvelope);
}

export function channelRuns(file: ArchiveFile, contents: Contents, level: PlacedLevel): LevelRun[] | undefined {
  return unlessDamaged(file, level, () =>
    allRuns(decodeLevel(contents(level.tile), level.tile.bucketRows, level.count)),
  );
}

export function lineRuns(file: ArchiveFile, contents: Contents, level: PlacedLevel): LineRun[] | undefined {
  return unlessDamaged(file, level, () => decodeLines(contents(level.tile), level.tile, level.count));
}

export function clockRuns(file: ArchiveFile, contents: Contents, level: PlacedLevel): ClockRun[] | undefined {
  return unlessDamaged(file, level, () =>
    allRuns(decodeClockLevel(contents(level.tile), level.tile.bucketRows, level.count)),
  );
}

/** Only the runs that start at these positions among the archive's stored rows. One that the level lacks is undefined. */
export function runsAt<Run>(
  file: ArchiveFile,
  contents: Contents,
  level: PlacedLevel,
  decode: (bytes: Uint8Array, bucketRows: number, rows: number) => Runs<Run>,
  positions: readonly number[],
): (Run | undefined)[] | undefined {
  return unlessDamaged(file, level, () => {
    const { counts, runAt } = decode(contents(level.tile), level.tile.bucketRows, level.count);
    const starts = [level.firstRow];
    for (let r = 1; r < counts.length; r++) starts.push(starts[r - 1] + counts[r - 1]);
    return positions.map((position) => {
      const r = lowerBound(starts, position);
      return starts[r] === position ? runAt(r) : undefined;
    });
  });
}

export function unlessDamaged<Runs>(
  file: ArchiveFile,
  { firstRow, count }: CoveredRows,
  decode: () => Runs,
): Runs | undefined {
  const runs = attempt(decode);
  if (!(runs instanceof Malformed)) return runs;
  file.warn(
    `${file.name} is damaged in a level of rows ${firstRow}:${firstRow + count}, so the rows themselves were read.`,
  );
  return undefined;
}

/** The level's value at each row of a block, in stored order. Undefined if its runs do not fit the block. */
export function drawBlock(
  runs: readonly LineRun[],
  level: PlacedLevel,
  { block, firstRow }: BlockOfPage,
): Float64Array | undefined {
  const values = new Float64Array(block.count);
  let drawn = 0;
  let at = level.firstRow - firstRow;
  for (const { count, line, exponent } of runs) {
    if (at >= 0 && at + count <= values.length)
      drawn += drawPolyline(line, 2 ** exponent, values.subarray(at, at + count)).length;
    at += count;
  }
  const places = Math.ceil(-Math.log10(ROUNDED_SHARE * level.tile.error));
  if (Math.abs(places) <= MOST_PLACES) {
    for (let row = 0; row < values.length; row++) values[row] = rounded(values[row], places);
  }
  return drawn === block.count ? values : undefined;
}

function rounded(value: number, places: number): number {
  const scaled = toPlaces(value, places);
  return Math.abs(scaled) < 2 ** 40 ? fromPlaces(Math.round(scaled) + 0, places) : value;
}
