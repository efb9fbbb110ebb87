// A recording's own clock. Where its dates state their offsets, that follows them through the year.
import { extentOf, ZONE } from "@mrpyca/store/archive/internal";
import type { Block, Source } from "../source/source.js";
import { DAY_MS, fixedZone, NO_ZONE, type Zone, zoneOfChanges } from "./zone.js";

/** A block that spans less than this, and ends on the offset that it starts on, has no other. */
const SHORTEST_SEASON_MS = 21 * DAY_MS;
/** Offsets that change more often than this are those of several places, and not of one clock. */
const MOST_CHANGES_A_DAY = 0.1;
const LEAST_CHANGES = 4;

interface Stated {
  readonly instant: number;
  /** As rows have it. */
  readonly zone: number;
}

/** Without `followsOffsets` it tells only whether there is a zone, which takes far less reading. */
export async function ownZoneOf(source: Source, followsOffsets: boolean): Promise<Zone> {
  const { time } = source.schema;
  const usual = time?.utcOffset ?? 0;
  const last = time?.style === "date" ? (await source.pages.at(-1)?.blocks())?.at(-1) : undefined;
  if (!last) return fixedZone(usual);
  const [{ zone }] = await statedAtEnds(last);
  if (zone === 0 && usual === 0) return NO_ZONE;
  if (zone <= ZONE.utc || !followsOffsets) return fixedZone(usual);

  const stated = (await allStated(source)).filter((own) => own.zone > ZONE.utc).sort((a, b) => a.instant - b.instant);
  const changes = stated.filter((own, i) => own.zone !== stated[i - 1]?.zone);
  const { earliest, latest } = extentOf(source.pages);
  if (changes.length > LEAST_CHANGES + (MOST_CHANGES_A_DAY * (latest - earliest)) / DAY_MS) return fixedZone(usual);
  return zoneOfChanges(changes.map(({ instant, zone: own }) => ({ instant, offset: own - ZONE.offsets })));
}

async function allStated({ pages }: Source): Promise<Stated[]> {
  const statedIn = async (block: Block): Promise<Stated[]> => {
    const ends = await statedAtEnds(block);
    const isSteady = ends[0].zone === ends[1].zone && block.latest - block.earliest < SHORTEST_SEASON_MS;
    return isSteady ? ends : changesIn(block);
  };
  const stated: Stated[][] = [];
  for (const page of pages) stated.push(...(await Promise.all((await page.blocks()).map(statedIn))));
  return stated.flat();
}

async function statedAtEnds(block: Block): Promise<Stated[]> {
  const ends = [0, block.count - 1];
  const statedAt = (
    await fetchClock(
      block,
      ends.map((start) => ({ start, stop: start + 1 })),
    )
  )();
  return ends.map(statedAt);
}

async function changesIn(block: Block): Promise<Stated[]> {
  const statedAt = (await fetchClock(block, [{ start: 0, stop: block.count }]))();
  const changes = [statedAt(0)];
  for (let position = 1; position < block.count; position++) {
    const own = statedAt(position);
    if (own.zone !== changes[changes.length - 1].zone) changes.push(own);
  }
  return changes;
}

/** Dates that a table spells are stored in milliseconds. */
async function fetchClock(
  block: Block,
  times: { start: number; stop: number }[],
): Promise<() => (position: number) => Stated> {
  const decode = await block.fetch({ times, values: [], channels: [], cells: [], needsOrder: false, needsZones: true });
  return () => {
    const { time, zones } = decode().rows;
    return (position) => ({ instant: (time as Float64Array)[position], zone: zones?.[position] ?? 0 });
  };
}
