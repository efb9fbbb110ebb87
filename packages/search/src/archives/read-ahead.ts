// Plans the reads of many sections together, so that a slow host is waited for a few times and not for each.
import type { Sensor, Tile } from "@mrpyca/store/sensors/internal";
import type { Section } from "./spans.js";

/** About so many bytes are asked for at once, and as many again while those are used. */
const BYTES_AT_ONCE = 2 ** 21;
/** Tiles with no more than this between them are read together. That spares requests, and wastes bytes. */
const LARGEST_GAP = 4096;

export type TilesOf = (section: Section) => readonly Tile[];

/** Starts to fetch the tiles of some sections. Returns how many sections it took: all, unless their tiles are too many. */
export function prefetch(sections: readonly Section[], tilesOf: TilesOf): number {
  const byFile = new Map<Sensor["file"], { sensor: Sensor; tiles: Set<Tile> }>();
  let [taken, bytes] = [0, 0];
  for (; taken < sections.length && bytes < BYTES_AT_ONCE; taken++) {
    const { sensor } = sections[taken].subject;
    const { tiles } = byFile.get(sensor.file) ?? { tiles: new Set<Tile>() };
    byFile.set(sensor.file, { sensor, tiles });
    for (const tile of tilesOf(sections[taken])) {
      bytes += tiles.has(tile) ? 0 : tile.length;
      tiles.add(tile);
    }
  }
  for (const [file, { sensor, tiles }] of byFile)
    sensor.cache.prefetch(file, [...tiles], Math.max(LARGEST_GAP, file.source.costs?.()?.bytesPerRequest ?? 0));
  return taken;
}

/** The sections in order, with their tiles on the way. `tilesOf` is asked as late as can be, since the limit falls meanwhile. */
export function* readingAhead<Each extends Section>(sections: readonly Each[], tilesOf: TilesOf): Iterable<Each> {
  let fetched = 0;
  let fetchesAt = 0;
  for (const [i, section] of sections.entries()) {
    if (i >= fetchesAt && fetched < sections.length) {
      const taken = prefetch(sections.slice(fetched), tilesOf);
      fetchesAt = fetched + Math.ceil(taken / 2);
      fetched += taken;
    }
    yield section;
  }
}
