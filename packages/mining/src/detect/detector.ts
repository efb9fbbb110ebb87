import { chooseChannels } from "@mrpyca/search/internal";
import { InputError, type Series, splitGroups } from "@mrpyca/series";
import { checkNumber, checkOptionNames, checkSeries, isGrouped, show } from "@mrpyca/series/internal";
import { runToEnd } from "../steps.js";
import type { DetectedEvent } from "./event.js";
import { Normal } from "./normal.js";
import { type Report, STREAM_CAPACITY, Watch, type WatchRules } from "./watch.js";

/** Options of {@link createDetector}. */
export interface DetectorOptions {
  /** The channels to watch, by name or position. Default: all of the first batch. */
  channels?: readonly (string | number)[] | undefined;
  /** Rows that are known to be good. Without them, it learns what is usual as it goes, and judges from the 256th row on. */
  normal?: Series | undefined;
  /** The score at which an event begins. Default 1. */
  threshold?: number | undefined;
}

/** An event as it begins, with what is known so far, or as it ends. Rows count on through all batches. */
export interface EventNotice extends DetectedEvent {
  readonly status: "begin" | "end";
  /** The same in both notices of an event. It counts from 1. */
  readonly id: number;
  /** The row at which this became known. */
  readonly row: number;
  /** Of `start`, `end` and `row`, as the batches gave them. Undefined if they have no times. */
  readonly startTime: number | bigint | undefined;
  readonly endTime: number | bigint | undefined;
  readonly time: number | bigint | undefined;
}

/** Watches a stream, in memory that does not grow with its rows. */
export interface Detector {
  /** Takes the next rows. Every batch has the channels, the groups' columns and the kind of time of the first. */
  push(batch: Series): EventNotice[];
  /** Ends the events that are under way. */
  finish(): EventNotice[];
}

/**
 * Finds events as rows come, from the rows up to each moment alone. How they are cut into batches makes no difference.
 * @example
 * ```js
 * import { createDetector } from "@mrpyca/mining";
 * import { createSeries } from "@mrpyca/series";
 *
 * const flow = Array.from({ length: 5000 }, (_, row) => 122 + 3 * Math.sin(row / 9) + ((row * row) % 7) / 10);
 * flow.fill(0.6, 3000, 3200);
 * const detector = createDetector();
 * const push = (first, end) => detector.push(createSeries({ channels: { flow: flow.slice(first, end) } }));
 * const [begun] = push(0, 3100);
 * console.log(begun.status, begun.row); // begin 3000
 * const [ended] = push(3100, 5000);
 * console.log(ended.status, ended.start, ended.end); // end 3000 3199
 * ```
 */
export function createDetector(options: DetectorOptions = {}): Detector {
  checkOptionNames(options, ["channels", "normal", "threshold"]);
  const threshold = checkNumber("threshold", options.threshold ?? 1, "above 0", (score) => score > 0);
  if (options.normal !== undefined) checkSeries(options.normal, "normal series");
  const watches = new Map<string | undefined, { readonly watch: Watch; id: number }>();
  let setUp: { readonly layout: string; readonly rules: WatchRules; readonly normal: Normal | undefined } | undefined;
  let rows = 0;
  let events = 0;

  function watchFor(name: string | undefined, { rules, normal }: NonNullable<typeof setUp>): Watch {
    const known = watches.get(name)?.watch;
    if (known) return known;
    const watch = new Watch(rules, normal && runToEnd({ steps: normal.baselineFor(name), best: () => undefined }, {}));
    watches.set(name, { watch, id: 0 });
    return watch;
  }

  function noticesOf(reports: readonly { name: string | undefined; report: Report }[]): EventNotice[] {
    return reports
      .toSorted((a, b) => a.report.now.row - b.report.now.row)
      .map(({ name, report: { status, event, start, end, now } }) => {
        const group = watches.get(name) as { id: number };
        if (status === "begin") group.id = ++events;
        return {
          status,
          id: group.id,
          ...(name !== undefined && { group: name }),
          ...event,
          start: start.row,
          end: end.row,
          startTime: start.time,
          endTime: end.time,
          row: now.row,
          time: now.time,
        };
      });
  }

  return {
    push(batch) {
      checkSeries(batch, "batch");
      setUp ??= setUpFor(batch, options, threshold);
      checkLayout(batch, setUp.layout, rows);
      const groups = splitGroups(batch).map((group) => ({ group, name: isGrouped(batch) ? group.name : undefined }));
      // A group that cannot be watched is refused before any row is taken.
      const own = groups.map(({ name }) => watchFor(name, setUp as NonNullable<typeof setUp>));
      const reports = groups.flatMap(({ group, name }, i) =>
        own[i].add(group, rows).map((report) => ({ name, report })),
      );
      rows += batch.rows;
      return noticesOf(reports);
    },
    finish: () =>
      noticesOf([...watches].flatMap(([name, { watch }]) => watch.finish().map((report) => ({ name, report })))),
  };
}

function setUpFor(
  first: Series,
  { channels, normal }: DetectorOptions,
  threshold: number,
): { layout: string; rules: WatchRules; normal: Normal | undefined } {
  const chosen = chooseChannels(first, channels ?? first.names, "batch");
  const [names, kinds] = [chosen.map((c) => first.names[c]), chosen.map((c) => first.kinds[c])];
  return {
    layout: layoutOf(first),
    rules: { chosen, names, kinds, threshold, maxGap: first.maxGap, hasTime: first.time !== undefined },
    normal: normal && new Normal(normal, first, chosen, STREAM_CAPACITY),
  };
}

/** In words. */
function layoutOf({ names, by, time, timeOrigin, epochUnit }: Series): string {
  const groups = by.length > 0 ? `, groups by ${by.map(({ name }) => show(name)).join(", ")}` : "";
  const times = `times as ${timeOrigin === undefined ? "numbers" : "bigints"}${epochUnit ? ` of ${epochUnit}` : ""}`;
  return `the channels ${names.map((name) => JSON.stringify(name)).join(", ")}${groups} and ${time ? times : "no times"}`;
}

function checkLayout(batch: Series, expected: string, row: number): void {
  const layout = layoutOf(batch);
  if (layout !== expected)
    throw new InputError(`The batch at row ${row} has ${layout}, but the first had ${expected}.`, { row });
}
