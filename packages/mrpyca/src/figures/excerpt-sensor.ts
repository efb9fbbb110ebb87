// One group of an excerpt as a panel takes it.
import type { Group } from "@mrpyca/series";
import { allRows, isGrouped, seriesAt } from "@mrpyca/series/internal";
import { wordShown } from "@mrpyca/workflow";
import type { Excerpt } from "../recording/recording.js";
import type { Sensor } from "./sensor.js";
import { excerptAxis, type TimeAxis } from "./time-axis.js";

/** The group's rows from `first` up to `end`, which by default are all. */
export function sensorOf(
  excerpt: Excerpt,
  group: Group,
  { first, end }: { first: number; end: number } = { first: 0, end: group.series.rows },
): { sensor: Sensor; time: TimeAxis } {
  const series =
    end - first === group.series.rows ? group.series : seriesAt(group.series, allRows(end).subarray(first));
  const timed = excerpt.series.time ? series : { ...series, time: undefined };
  return {
    sensor: {
      name: isGrouped(excerpt.series) ? wordShown(group.name) : "",
      series,
      sourceRow: (row) => row,
      inView: () => true,
    },
    time: excerptAxis(timed, excerpt.utcOffset, (row) => excerpt.rowOf(group.sourceRows[first + row])),
  };
}
