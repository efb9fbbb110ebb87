// Where a level is too coarse for a view, finer buckets take its place: beside a huge value, and across long pauses.
import { rangeOf } from "@mrpyca/series/internal";
import { BLOCK_ROWS } from "../directory.js";
import { channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { type Buckets, bucketsWithin } from "./buckets.js";
import { inOrder } from "./fetch-tiles.js";
import { estimateRows, overlapOf, roughRange, type Times } from "./selection.js";
import type { Lines, Wide } from "./view-lines.js";

/** A wide bucket is read in buckets of these many rows in turn. */
const FINER_BUCKET_SIZES = [256, 1];
/** Times that hold more rows than this are not read more finely: they are so far apart because the clock steps back. */
const MOST_ROWS_AT_ONCE = 3 * BLOCK_ROWS;
/** A bucket is about as wide as some others if it has this share of the widest one's time, or this of the narrowest one's. */
const ALIKE = { ofWidest: 2 / 3, ofNarrowest: 0.98 };
const SPLIT_AT_ONCE = 8;

/** How many wide buckets may be read more finely, and the count of the file's bytes at which that ends. */
export interface Allowance {
  readonly buckets: number;
  readonly lastByte: number;
}

type Refinement = [within: Wide, finer: Buckets[]];

/** Puts rows in place of the runs that are blurred, while `budget` rows last. */
export async function sharpen(file: ArchiveFile, lines: Lines, view: Times, budget: number): Promise<void> {
  let left = budget;
  for (const { channel, group, pixels } of lines.all()) {
    const { log } = channelsOf(file.schema)[channel].kind;
    while (left > 0) {
      const run = pixels.takeBlurred(log);
      if (!run) break;
      const times = overlapOf(view, { earliest: rangeOf(run.earliest)[0], latest: rangeOf(run.latest)[1] });
      const finer = await finerWithin(file, { ...times, group }, [channel], 1);
      for (const each of finer ?? [run]) pixels.add(each, times);
      left -= BLOCK_ROWS;
    }
    pixels.addWaiting();
  }
}

/**
 * A bucket that spans a long pause would hide it. The widest are read more finely first. Of those that are about as wide, all
 * are or none is, so that equal pauses look the same.
 */
export async function splitAtPauses(
  file: ArchiveFile,
  lines: Lines,
  channels: readonly number[],
  { buckets, lastByte }: Allowance,
): Promise<void> {
  const split = (wide: Wide): Promise<Refinement[]> => refinementsOf(file, lines.blank(), wide, channels);
  let left = buckets;
  for (const [first, ...others] of byWidth(lines.widest())) {
    const before = file.tileBytes;
    left -= 1 + others.length;
    if (left < 0 || before > lastByte) return;
    const refinements = await split(first);
    if (before + others.length * (file.tileBytes - before) > lastByte) return;
    for await (const own of inOrder(others, split, SPLIT_AT_ONCE)) refinements.push(...own);
    for (const [within, finer] of refinements) lines.refine(within, finer);
  }
}

/** `all` has the widest first. */
function byWidth(all: readonly Wide[]): Wide[][] {
  const widthOf = ({ earliest, latest }: Wide): number => latest - earliest;
  const classes: Wide[][] = [];
  for (const wide of all) {
    const last = classes.at(-1);
    const least =
      last && Math.min(ALIKE.ofWidest * widthOf(last[0]), ALIKE.ofNarrowest * widthOf(last[last.length - 1]));
    if (last && widthOf(wide) >= (least as number)) last.push(wide);
    else classes.push([wide]);
  }
  return classes;
}

/** They are tried out on `scratch`, which shows what is still wide after each. */
async function refinementsOf(
  file: ArchiveFile,
  scratch: Lines,
  whole: Wide,
  channels: readonly number[],
): Promise<Refinement[]> {
  const refinements: Refinement[] = [];
  for (const longest of FINER_BUCKET_SIZES) {
    for (const wide of refinements.length > 0 ? scratch.widest() : [whole]) {
      const finer = wide.bucketRows > longest ? await finerWithin(file, wide, channels, longest) : undefined;
      if (!finer) continue;
      scratch.refine(wide, finer);
      refinements.push([wide, finer]);
    }
  }
  return refinements;
}

/** The buckets of at most `longest` rows that one group has at those times. Undefined if they hold too many rows. */
async function finerWithin(
  file: ArchiveFile,
  wanted: Times & { readonly group: string },
  channels: readonly number[],
  longest: number,
): Promise<Buckets[] | undefined> {
  const range = roughRange(file, wanted);
  if ((await estimateRows(file, range, MOST_ROWS_AT_ONCE)) > MOST_ROWS_AT_ONCE) return undefined;
  const found: Buckets[] = [];
  for await (const run of bucketsWithin(file, { ...range, group: wanted.group }, channels, () => longest)) {
    if (run.group === wanted.group) found.push(run);
  }
  return found;
}
