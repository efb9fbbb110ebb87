// A recording in memory, whose spans are rows of a group.
import { formatTime, parseTime } from "@mrpyca/io";
import { type Group, splitGroups, timeAt } from "@mrpyca/series";
import { hasUnevenTimes } from "@mrpyca/workflow";
import { bisectLeft, bisector, sum } from "d3-array";
import type { Place } from "mrpyca";
import type { Selection, Spot } from "./findings.js";
import type { Contents } from "./reader.js";
import type { Others, Selected, ShownRows } from "./shown-rows.js";

export class ShownRecording implements ShownRows {
  readonly count = 1;
  readonly #contents: Contents;

  constructor(contents: Contents) {
    // The page shows the warnings of reading it elsewhere.
    this.#contents = { ...contents, warnings: [] };
  }

  async select({ group, span: [first, last], columns }: Selection): Promise<Selected> {
    const { name, series: whole } = this.#contents;
    const { series, sourceRows } = this.#groupNamed(group);
    const channels = columns.map((column) => series.names.indexOf(column));
    const missing = channels.map((c) =>
      sum(series.channels[c].subarray(first, last + 1), (value) => Number(Number.isNaN(value))),
    );
    const drawn = { names: columns, rows: last - first + 1, kinds: channels.map((c) => series.kinds[c]), missing };
    const selected = { name, input: this.#contents, drawn, hasAllChannels: columns.length === whole.names.length };
    // The library rebuilds a simplified recording, which changes its rows but not its times.
    if (whole.time && series.breaks.length === 0 && !series.repeatsTime) {
      const [from, until] = (series.direction > 0 ? [first, last] : [last, first]).map((row) =>
        timeAt(whole, sourceRows[row]),
      );
      return { ...selected, options: { from, until, group }, warnings: [] };
    }
    const warnings = hasUnevenTimes(whole) ? ["The times are uneven, but shapes were compared row by row."] : [];
    return { ...selected, options: { rows: [sourceRows[first], sourceRows[last] + 1], group, step: "none" }, warnings };
  }

  async all(): Promise<Others> {
    return { inputs: [this.#contents], warnings: [] };
  }

  spotOf({ group, start, end, startTime, endTime }: Place): Spot {
    const { series: whole, decisions } = this.#contents;
    const { series, sourceRows } = this.#groupNamed(group);
    const rowAt = (row: number, text: string | null): number => {
      const isOwnRow = !whole.time || (row < whole.rows && formatTime(whole, row, decisions.utcOffset) === text);
      if (isOwnRow) return bisectLeft(sourceRows, row);
      const time = parseTime(series, text as string, decisions.utcOffset);
      const offset = typeof time === "bigint" ? Number(time - (series.timeOrigin ?? 0n)) : time;
      return bisector((own: number) => own * series.direction).center(
        series.time as Float64Array,
        offset * series.direction,
      );
    };
    return { archive: 0, group, span: [rowAt(start, startTime), rowAt(end, endTime)] };
  }

  fresh<Result>(work: () => Promise<Result>): Promise<Result> {
    return work();
  }

  #groupNamed(name: string | undefined): Group {
    const groups = splitGroups(this.#contents.series);
    return groups.find((group) => group.name === name) ?? groups[0];
  }
}
