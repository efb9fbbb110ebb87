import type { ChannelKind } from "@mrpyca/series";
import { lineValues } from "@mrpyca/series/internal";
import { type RowRange, type Sensor, type SensorClock, valuesIn } from "@mrpyca/store/sensors/internal";

/** One group of one archive, as it is searched. */
export interface Subject {
  /** Its number as a series of the results. Numbers rise with the archive, and then with the group. */
  readonly series: number;
  /** The archive's position among those that were given. */
  readonly position: number;
  readonly sensor: Sensor;
  readonly clock: SensorClock;
  /** Of the sensor's rows, those that are searched. */
  readonly ranges: readonly RowRange[];
  /** Where the query's channels are among the archive's, and their kinds. */
  readonly channels: readonly number[];
  readonly kinds: readonly ChannelKind[];
  /** Of the level that stands in for its rows; 1 for the rows themselves. */
  readonly bucketRows: number;
}

/** Each of the query's channels, on its line scale. */
export function rowsOf({ sensor, channels, kinds, bucketRows }: Subject, range: RowRange): Promise<Float64Array[]> {
  return Promise.all(
    channels.map(async (channel, c) => lineValues(await valuesIn(sensor, channel, range, bucketRows), kinds[c])),
  );
}
