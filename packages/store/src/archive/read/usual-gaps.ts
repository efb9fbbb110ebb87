// The longest pause that is no outage. It belongs to the whole recording, so a range of it cannot tell.
import { MrpycaError, type Series } from "@mrpyca/series";
import {
  areUneven,
  findOutages,
  joinFloats,
  longestUsualGap,
  partsOf,
  regularityOf,
  spreadAmong,
} from "@mrpyca/series/internal";
import { BLOCK_ROWS } from "../directory.js";
import { scaleOf } from "../moments.js";
import { appendTo, eachGroup, FRACTIONS, type Rows } from "../rows.js";
import type { ArchiveFile } from "./archive-file.js";
import { clockOnly, scan } from "./scan.js";
import { EVERYTHING } from "./selection.js";

/** The clock of a longer archive than this is sampled at so many places, over so many rows of each group. */
const SAMPLING = { fromRows: 2 * BLOCK_ROWS, places: 8, rows: 256 };
/** A sample leaves a doubt if its share of regular steps is between these. All times are then read, if they are not too many. */
const DOUBT = { least: 0.45, most: 0.95, mostRows: 2 ** 22, places: 64 };

/** An outage is over 10 usual steps. Pauses may make a block's mean step twice the usual one. */
const HARMLESS_STEPS = 5;

/** By the key of each group, in the unit of a series' times. A group that is not listed was too seldom seen. */
export type UsualGaps = ReadonlyMap<string, number>;

/** How a group's clock runs. */
export interface Sampling {
  /** The longest pause that is no outage, where the recording states none. */
  readonly gap: number;
  readonly isUneven: boolean;
  /** Most of its steps are back. */
  readonly falls: boolean;
}

/** A sample of a group's steps, taken in the direction that most of them have. */
interface Steps {
  readonly forwards: Float64Array;
  readonly falls: boolean;
}

const known = /* @__PURE__ */ new WeakMap<ArchiveFile, Promise<Map<string, Sampling>>>();

/**
 * Whether a part of a long recording, with the outages that its own steps show, may have others as a part of the whole. It has
 * none if it shows none, and no step is long beside the mean of the densest block.
 */
export function needsUsualGaps({ schema, root, rows }: ArchiveFile, part: Series): boolean {
  if (!schema.time || schema.maxGap !== undefined || part.rows === 1 || part.rows === rows) return false;
  if (rows <= SAMPLING.fromRows || part.outages.length > 0) return true;
  const scale = scaleOf(schema.time, root.isFine).isBigint ? FRACTIONS : 1;
  const means = [...root.pages, ...root.blocks].map(({ count, earliest, latest }) => (latest - earliest) / (count - 1));
  const densest = means.reduce((least, mean) => (mean > 0 && mean < least ? mean : least), Number.POSITIVE_INFINITY);
  const harmless = HARMLESS_STEPS * densest * scale * Math.max(1, root.groups.length);
  return partsOf(part).some((own) => findOutages({ ...own, maxGap: harmless }).length > 0);
}

/** The archive must have times. Damage elsewhere does not cost the range that was asked for. */
export async function usualGapsOf(file: ArchiveFile): Promise<UsualGaps> {
  return new Map(Array.from(await samplingsOf(file), ([key, { gap }]) => [key, gap]));
}

/** As {@link usualGapsOf}, with all that the same steps tell. */
export function samplingsOf(file: ArchiveFile): Promise<Map<string, Sampling>> {
  const find = (): Promise<Map<string, Sampling>> =>
    file.skipsDamaged ? findSamplings(file.lenient()) : findSamplings(file).catch((error) => pastDamage(file, error));
  const samplings = known.get(file) ?? find();
  known.set(file, samplings);
  samplings.catch(() => known.delete(file));
  return samplings;
}

/** The same of rows in memory, which must have times. */
export function samplingsIn(rows: Rows, isBigint: boolean): Map<string, Sampling> {
  const parts = new Map<string, Float64Array[]>();
  addSteps(rows, isBigint ? FRACTIONS : 1, new Map(), parts);
  return new Map(Array.from(parts, ([key, own]) => [key, samplingOf(sampleOf(own))]));
}

/** The file itself is tried first, since it keeps the pages that it reads. */
function pastDamage(file: ArchiveFile, error: unknown): Promise<Map<string, Sampling>> {
  if (error instanceof MrpycaError && error.code === "DAMAGED") return findSamplings(file.lenient());
  throw error;
}

async function findSamplings(file: ArchiveFile): Promise<Map<string, Sampling>> {
  let steps = await stepsIn(file, file.rows > SAMPLING.fromRows ? SAMPLING.places : undefined);
  if (file.rows > SAMPLING.fromRows && [...steps.values()].some(isInDoubt)) {
    steps = await stepsIn(file, file.rows > DOUBT.mostRows ? DOUBT.places : undefined);
  }
  return new Map(Array.from(steps, ([key, own]) => [key, samplingOf(own)]));
}

function samplingOf({ forwards, falls }: Steps): Sampling {
  const gap = longestUsualGap(forwards);
  return { gap, isUneven: areUneven(forwards.filter((step) => step <= gap)), falls };
}

function isInDoubt({ forwards }: Steps): boolean {
  const share = regularityOf(forwards).regular / forwards.length;
  return share > DOUBT.least && share < DOUBT.most;
}

/** Each group's steps, at some places or at all. Of all, it takes those that `createSeries` would. */
async function stepsIn(file: ArchiveFile, places: number | undefined): Promise<Map<string, Steps>> {
  const length = Math.min(BLOCK_ROWS, SAMPLING.rows * Math.max(1, file.root.groups.length));
  const startOf = (place: number): number => Math.floor(((place + 0.5) / (places ?? 1)) * (file.rows - length));
  const ranges = places
    ? Array.from({ length: places }, (_, place) => ({
        ...EVERYTHING,
        start: startOf(place),
        stop: startOf(place) + length,
      }))
    : [EVERYTHING];
  const scale = scaleOf(file.schema.time, file.root.isFine).isBigint ? FRACTIONS : 1;
  const parts = new Map<string, Float64Array[]>();
  const readRange = async (range: typeof EVERYTHING): Promise<void> => {
    const last = new Map<string, [time: number, fraction: number]>();
    for await (const { rows } of scan(file, clockOnly(file.schema, range))) addSteps(rows, scale, last, parts);
  };
  await Promise.all(ranges.map(readRange));
  return new Map(Array.from(parts, ([key, own]) => [key, sampleOf(own)]));
}

function addSteps(
  rows: Rows,
  scale: number,
  last: Map<string, [number, number]>,
  parts: Map<string, Float64Array[]>,
): void {
  for (const { key, own } of eachGroup(rows)) {
    const time = own(rows.time as Float64Array);
    const fractions = scale > 1 && rows.fractions ? own(rows.fractions) : undefined;
    let [before, fraction] = last.get(key) ?? [Number.NaN, 0];
    const steps = new Float64Array(time.length);
    for (let row = 0; row < time.length; row++) {
      steps[row] = (time[row] - before) * scale + (fractions?.[row] ?? 0) - fraction;
      before = time[row];
      fraction = fractions?.[row] ?? 0;
    }
    appendTo(parts, key, last.has(key) ? steps : steps.subarray(1));
    last.set(key, [before, fraction]);
  }
}

function sampleOf(parts: readonly Float64Array[]): Steps {
  const all = joinFloats(parts);
  let lead = 0;
  for (let i = 0; i < all.length; i++) lead += Math.sign(all[i]);
  const forwards = spreadAmong(all.length)
    .map((i) => (lead < 0 ? -all[i] : all[i]))
    .filter((step) => step > 0);
  return { forwards, falls: lead < 0 };
}
