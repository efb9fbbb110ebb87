// A range of one channel of a sensor: as it is stored, or as a level draws it.
import { drawBlock } from "../read/levels.js";
import { channelsOf } from "../schema.js";
import { decodeChannelTile } from "../tiles/channel-tile.js";
import { drawnLevelOf, linesOf } from "./lines.js";
import { decodePieces, piecesOfRun } from "./pieces.js";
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
  const pieces = piecesOfRun(run, 1 + channel, range);
  const part = `channel ${JSON.stringify(channelsOf(sensor.file.schema)[channel].name)}`;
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
