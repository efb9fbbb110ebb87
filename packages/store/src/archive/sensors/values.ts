// A range of one channel of a sensor: as it is stored, or as a level draws it.
import type { Contents } from "../read/archive-file.js";
import { drawBlock } from "../read/levels.js";
import { channelsOf } from "../schema.js";
import { decodeChannelTile } from "../tiles/channel-tile.js";
import { drawnLevelOf, linesOf } from "./lines.js";
import { decodePieces, guardedPiece, type Piece, piecesOfRun } from "./pieces.js";
import { type RowRange, runsWithin, type Sensor, type SensorRun, withinRun } from "./sensor.js";

/** With a `bucketRows` above 1, the values are those that reading the archive at that level gives. */
export async function valuesIn(
  sensor: Sensor,
  channel: number,
  range: RowRange,
  bucketRows = 1,
): Promise<Float64Array> {
  const values = new Float64Array(range.stop - range.first);
  const fill = async (run: SensorRun): Promise<void> => {
    const drawn = bucketRows > 1 ? await drawnBlock(sensor, run, channel, bucketRows) : undefined;
    if (!drawn) return fillFromTiles(sensor, run, channel, range, values);
    const { first, stop } = withinRun(run, range);
    values.set(drawn.subarray(run.offset + first, run.offset + stop), run.first + first - range.first);
  };
  await Promise.all(runsWithin(sensor, range).map(fill));
  return values;
}

async function fillFromTiles(
  sensor: Sensor,
  run: SensorRun,
  channel: number,
  range: RowRange,
  values: Float64Array,
): Promise<void> {
  const { file, cache } = sensor;
  const all = piecesOfRun(run, 1 + channel, range);
  const part = `channel ${JSON.stringify(channelsOf(file.schema)[channel].name)}`;
  // A tile that lies wholly in the range is not needed for another, so it is decoded into its place.
  const isInside = ({ tile, from, to, count }: Piece): boolean => to - from === count && !cache.has(tile);
  const [inside, pieces] = [all.filter(isInside), all.filter((piece) => !isInside(piece))];
  cache.prefetch(
    file,
    all.map(({ tile }) => tile),
  );
  const contents = await cache.contents(
    file,
    inside.map(({ tile }) => tile),
  );
  for (const [i, piece] of inside.entries()) {
    const own = values.subarray(piece.at, piece.at + piece.count);
    const decode = (): unknown => decodeChannelTile((contents[i] as Contents)(piece.tile), own) ?? own;
    if (!guardedPiece(file, piece, part, decode)) own.fill(Number.NaN);
  }
  const tiles = await decodePieces(sensor, pieces, part, (bytes, count) => {
    const own = new Float64Array(count);
    decodeChannelTile(bytes, own);
    return own;
  });
  for (const [i, { from, to, at }] of pieces.entries()) {
    const tile = tiles[i];
    if (tile) values.set(tile.subarray(from, to), at);
    else values.fill(Number.NaN, at, at + to - from);
  }
}

async function drawnBlock(
  sensor: Sensor,
  run: SensorRun,
  channel: number,
  bucketRows: number,
): Promise<Float64Array | undefined> {
  const { placed } = run;
  const level = drawnLevelOf(run, channel, bucketRows);
  if (!level) return undefined;
  return sensor.cache.made(placed.block.tracks[1 + channel], placed.block.count, async () => {
    const lines = await linesOf(sensor, level);
    return drawBlock([...lines.values()], level, placed);
  });
}
