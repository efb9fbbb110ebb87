// What is said of a match besides its distance. It is read while the match's archive is open.
import { drawingErrorIn, sourceRowOf } from "@mrpyca/store/sensors/internal";
import { type Approximate, boundsOnOriginal, withinBound } from "../original.js";
import type { Found } from "../results.js";
import type { ArchiveMatch } from "./options.js";
import type { Plan } from "./plan.js";
import { rowsOf, type Subject } from "./subject.js";

export async function describe(plan: Plan, subject: Subject, found: Found): Promise<ArchiveMatch> {
  const { sensor, clock, channels, bucketRows } = subject;
  const ends = [found.start, found.start + found.rows - 1];
  const [start, end] = await Promise.all(ends.map((row) => sourceRowOf(sensor, row)));
  const [first, last] = await Promise.all(ends.map((row) => clock.timeAt(row)));
  const { epochUnit } = clock;
  const utcOffset = sensor.file.schema.time?.utcOffset;
  const isExact = bucketRows === 1 && channels.every((channel) => sensor.bounds[channel] === 0);
  return {
    series: subject.position,
    start,
    end,
    distance: found.distance,
    ...(sensor.group !== undefined && { group: sensor.group }),
    ...(plan.hasTimeScales && { stretch: found.rows / plan.query.rows }),
    ...(first !== undefined && last !== undefined && { times: [first, last] as const }),
    ...(epochUnit && { epochUnit }),
    ...(utcOffset && { utcOffset }),
    ...(!isExact && {
      bounds: boundsOnOriginal(plan.shapeAt(found.rows), await windowOf(subject, found), found.distance),
    }),
  };
}

/** The errors of storing and of drawing from a level add up. */
async function windowOf(subject: Subject, { start, rows }: Found): Promise<Approximate[]> {
  const { sensor, channels, kinds, bucketRows } = subject;
  const range = { first: start, stop: start + rows };
  const window = await rowsOf(subject, range);
  return Promise.all(
    channels.map(async (channel, c) => {
      const stored = withinBound(window[c], sensor.bounds[channel], kinds[c]);
      const drawn = await drawingErrorIn(sensor, channel, range, bucketRows);
      return { values: window[c], norm: stored.norm + drawn.norm, most: stored.most + drawn.most };
    }),
  );
}
