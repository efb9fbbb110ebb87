// The groups of a recording in memory, each along its own axis: at its times, or at its rows if the clock ever steps back.
import { type Group, type Series, splitGroups } from "@mrpyca/series";
import { Clock } from "../charts/clock.js";
import { type Timeline, timelineOf } from "../charts/timeline.js";
import type { Contents } from "../work/reader.js";

export interface PlacedGroup extends Omit<Group, "name"> {
  readonly position: number;
  /** Undefined where the recording has no groups. */
  readonly name: string | undefined;
  timeline(): Timeline;
}

export function placedGroups(contents: Contents): PlacedGroup[] {
  return splitGroups(contents.series).map((group, position) => ({
    ...group,
    position,
    name: contents.series.by.length > 0 ? group.name : undefined,
    timeline: () => timelineOfGroup(group, contents),
  }));
}

function timelineOfGroup({ series, sourceRows }: Group, { geometry, decisions }: Contents): Timeline {
  // The points of a track that have no time would all fall in one place.
  const time = geometry && series.repeatsTime ? undefined : timeForAxis(series);
  const times = time ?? sourceRows;
  const ends = [times[0], times[series.rows - 1]];
  const clock = new Clock({
    ...{ isTimed: time !== undefined, rows: series.rows, earliest: Math.min(...ends), latest: Math.max(...ends) },
    ...{ epochUnit: time && series.epochUnit, timeOrigin: time && series.timeOrigin },
    utcOffset: decisions.utcOffset ?? 0,
  });
  return timelineOf(series, clock, times);
}

/** The times, if they move, and only ever one way. */
function timeForAxis({ time, rows, breaks, direction }: Series): Float64Array | undefined {
  if (!time || time[0] === time[rows - 1]) return undefined;
  return breaks.some((row) => (time[row] - time[row - 1]) * direction < 0) ? undefined : time;
}
