// One recording that is followed: its rows as they come, less those that are skipped or taken for normal.
import { createDetector, type Detector, type EventNotice } from "@mrpyca/mining";
import { timeWriter, type Zone } from "@mrpyca/query/internal";
import { type Series, timeAt } from "@mrpyca/series";
import {
  allRows,
  isGrouped,
  joinSeries,
  optionError,
  seriesAt,
  show,
  showList,
  showOption,
  splitOf,
} from "@mrpyca/series/internal";
import { checkHasChannels } from "../mining/excerpts.js";
import { timeIn } from "../recording/range.js";
import type { Excerpt } from "../recording/recording.js";
import type { DetectSettings } from "./settings.js";
import { allNormal, noNormalRows, unjudgedWarnings } from "./subject.js";
import type { FollowedEvent } from "./types.js";

/** The next rows of a recording. */
export interface Arrival {
  readonly series: Series;
  /** The recording's row that they begin with. */
  readonly firstRow: number;
  readonly zone: Zone;
  readonly isClock: boolean;
}

export interface Listener {
  onEvent(event: FollowedEvent): void;
  warn(warning: string): void;
}

export class Follower {
  /** How many have been judged. */
  rows = 0;
  readonly name: string;
  readonly #settings: DetectSettings;
  readonly #normal: Excerpt | undefined;
  readonly #listener: Listener;
  /** Its own normal rows so far. Undefined once they are complete, or if it takes none. */
  #gathered: Series[] | undefined;
  #ownNormal: Series | undefined;
  #detector: Detector | undefined;
  /** The recording's row that the detector began with. */
  #firstRow = 0;
  #textOf: ReturnType<typeof timeWriter> = () => null;

  constructor(name: string, normal: Excerpt | undefined, settings: DetectSettings, listener: Listener) {
    this.name = name;
    this.#settings = settings;
    this.#normal = normal;
    this.#listener = listener;
    this.#gathered = (settings.normalRows ?? settings.normalUntil) === undefined ? undefined : [];
  }

  add(arrival: Arrival): void {
    const { series, firstRow, zone, isClock } = arrival;
    const first = this.#detector ? 0 : this.#firstToJudge(arrival);
    if (first === series.rows) return;
    if (!this.#detector) this.#start(series, firstRow + first);
    this.#textOf = timeWriter({ epochUnit: series.epochUnit, isClock }, zone);
    this.rows += series.rows - first;
    this.#tell(this.#detector?.push(first === 0 ? series : rowsOf(series, first, series.rows)));
  }

  /** Ends the events that are under way. */
  finish(): void {
    this.#tell(this.#detector?.finish());
  }

  /** Once its rows have ended. */
  checkJudged(): void {
    if (this.#gathered?.length === 0) throw noNormalRows(this.name, this.#settings);
    if (this.#gathered) throw allNormal(this.name, this.#settings);
  }

  /** Keeps the normal rows that come before that. */
  #firstToJudge(arrival: Arrival): number {
    const { series, firstRow } = arrival;
    const { normalRows, normalUntil, from } = this.#settings;
    const within = (row: number): number => Math.min(series.rows, Math.max(0, row - firstRow));
    let end = 0;
    if (this.#gathered) {
      const first = within(normalRows?.[0] ?? 0);
      end = normalRows
        ? within(normalRows[1])
        : firstRowAfter(arrival, normalUntil, "normalUntil", (time, until) => time > until);
      if (first < end) this.#gathered.push(rowsOf(series, first, end));
      if (end === series.rows) return end;
      if (this.#gathered.length === 0) throw noNormalRows(this.name, this.#settings);
      this.#ownNormal = joinSeries(this.#gathered);
      this.#gathered = undefined;
    }
    return from === undefined
      ? end
      : Math.max(
          end,
          firstRowAfter(arrival, from, "from", (time, least) => time >= least),
        );
  }

  #start(series: Series, firstRow: number): void {
    const { threshold, group } = this.#settings;
    if (group !== undefined && !isGrouped(series)) {
      throw optionError(
        "group",
        `names ${show(group)}, but ${this.name} has no groups. Name their column with ${showOption("by")}.`,
      );
    }
    if (group !== undefined && !splitOf(series).names.includes(group)) {
      const known = showList(splitOf(series).names.map(show));
      this.#listener.warn(
        `${showOption("group")} names ${show(group)}, but the first rows of ${this.name} have only ${known}.`,
      );
    }
    if (this.#normal) checkHasChannels(this.#normal, { name: this.name, series });
    const normal = this.#ownNormal ?? this.#normal?.series;
    const cautions = normal
      ? unjudgedWarnings(`the normal rows of ${this.#normal?.name ?? this.name}`, normal, series.names)
      : [];
    for (const warning of cautions) this.#listener.warn(warning);
    this.#detector = createDetector({ normal, threshold });
    this.#firstRow = firstRow;
  }

  #tell(notices: readonly EventNotice[] = []): void {
    const wanted = this.#settings.group;
    for (const { status, id, group, start, end, startTime, endTime, row, time, ...found } of notices) {
      if (wanted !== undefined && group !== wanted) continue;
      this.#listener.onEvent({
        status,
        id,
        series: this.name,
        ...(group !== undefined && { group }),
        start: this.#firstRow + start,
        end: this.#firstRow + end,
        startTime: this.#textOf(startTime),
        endTime: this.#textOf(endTime),
        ...found,
        row: this.#firstRow + row,
        time: this.#textOf(time),
      });
    }
  }
}

function rowsOf(series: Series, first: number, end: number): Series {
  return seriesAt(series, allRows(end).subarray(first));
}

/** The count of its rows if there is none. A time that is typed without a zone is on the recording's own clock. */
function firstRowAfter(
  { series, firstRow, zone, isClock }: Arrival,
  text: string | undefined,
  option: string,
  isAfter: (time: number | bigint, given: number | bigint) => boolean,
): number {
  const given = timeIn({ ...series, utcOffset: zone.offsetAt(0), isClock }, text, option) as number | bigint;
  let row = 0;
  while (row < series.rows && !isAfter(series.time ? timeAt(series, row) : firstRow + row, given)) row++;
  return row;
}
