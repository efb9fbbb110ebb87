import { chooseChannels } from "@mrpyca/search/internal";
import { type Group, type Series, splitGroups } from "@mrpyca/series";
import { checkCount, checkNonNegative, checkOptionNames, checkSeries, isGrouped } from "@mrpyca/series/internal";
import { type Part, partOf } from "../request.js";
import { asPartOf, type Job, runToEnd, type Steps } from "../steps.js";
import type { Baseline } from "./baseline.js";
import { type DetectedEvent, eventOf, type Watched } from "./event.js";
import type { Capacity } from "./gauge.js";
import { Judge, type Reference } from "./judge.js";
import { learn } from "./learn.js";
import { Normal } from "./normal.js";
import { type Place, rowsOf } from "./place.js";
import { Places } from "./places.js";
import { chunksOf } from "./scan.js";
import type { Depth } from "./track.js";

/** How far {@link detectEvents} has got. */
export interface DetectProgress {
  /** `"learning"` what is usual, and then `"judging"` each window. Every group has both. */
  readonly stage: "learning" | "judging";
  /** Of all the work, from 0 to 1. */
  readonly share: number;
  /** The events of the groups that are done. */
  readonly best: DetectedEvent[];
}

/** Options of {@link detectEvents}. */
export interface DetectOptions {
  /** The channels to watch, by name or position. Default: all. */
  channels?: readonly (string | number)[] | undefined;
  /** Rows that are known to be good. Its channels and groups are found by name. Default: the series tells what is usual. */
  normal?: Series | undefined;
  /** The least score of an event. Default 1, or 0 with `k`. */
  threshold?: number | undefined;
  /** Returns at most this many. */
  k?: number | undefined;
  /** Called as each stage begins, and then up to ten times a second. */
  onProgress?: ((progress: DetectProgress) => void) | undefined;
  /** Stops the work, which then throws the signal's reason. A synchronous call can be aborted only from `onProgress`. */
  signal?: AbortSignal | undefined;
}

type Stage = DetectProgress["stage"];

/** A larger library finds subtler shapes. On noise, every window takes time in proportion to it. */
const CAPACITY: Capacity = { values: 256, windows: 16_384, overlap: 4, rows: Number.POSITIVE_INFINITY };
/** A level that lasts to the end, for this share of the rows, is a change. Its event has this many rows. */
const CHANGE = { share: 0.05, endShare: 0.01, rows: 16 };

/**
 * Finds what is wrong, with no length or distance to choose. Events come highest score first, and a sound series has none.
 * @example
 * ```js
 * import { detectEvents } from "@mrpyca/mining";
 * import { createSeries } from "@mrpyca/series";
 *
 * const flow = Array.from({ length: 5000 }, (_, row) => 122 + 3 * Math.sin(row / 9) + ((row * row) % 7) / 10);
 * flow.fill(0.6, 3000, 3200);
 * const [event] = detectEvents(createSeries({ channels: { flow } }));
 * console.log(event.start, event.end, event.kind); // 3000 3199 level
 * ```
 */
export function detectEvents(series: Series, options: DetectOptions = {}): DetectedEvent[] {
  return runToEnd(detectJob(series, options), options);
}

export function detectJob(series: Series, options: DetectOptions): Job<DetectedEvent[], DetectedEvent[], Stage> {
  checkSeries(series);
  checkOptionNames(options, ["channels", "normal", "threshold", "k", "onProgress", "signal"]);
  const k = options.k === undefined ? undefined : checkCount("k", options.k);
  const threshold = checkNonNegative("threshold", options.threshold ?? (k === undefined ? 1 : 0));
  const chosen = chooseChannels(series, options.channels ?? series.names, "series");
  const watched = { names: chosen.map((c) => series.names[c]), kinds: chosen.map((c) => series.kinds[c]) };
  const normal = options.normal === undefined ? undefined : new Normal(options.normal, series, chosen, CAPACITY);
  let events: DetectedEvent[] = [];

  function* detectIn(group: Group): Steps<DetectedEvent[], Stage> {
    const name = isGrouped(series) ? group.name : undefined;
    const part = partOf(group, chosen);
    const baseline = yield* asPartOf(normal?.baselineFor(name) ?? learn([part], CAPACITY, false), 0, 0.6);
    const wanted = threshold === 0 ? (k ?? 1) : 0;
    const places = yield* asPartOf(placesIn(part, baseline, normal ? "normal" : "own", wanted), 0.6, 0.4);
    const found = ranked(
      places.filter(({ summary }) => summary.score >= threshold),
      ({ summary }) => summary.score,
      k,
    );
    return found.map((place) => {
      const event = normal ? eventOf(place, baseline, watched) : ownEventOf(place, baseline, watched);
      const [start, end] = [group.sourceRows[event.start], group.sourceRows[event.end]];
      return { ...(name !== undefined && { group: name }), ...event, start, end };
    });
  }

  function* detectInAll(): Steps<DetectedEvent[], Stage> {
    let done = 0;
    for (const group of splitGroups(series)) {
      const found = yield* asPartOf(detectIn(group), done / series.rows, group.series.rows / series.rows);
      events = ranked([...events, ...found], ({ score }) => score, k);
      done += group.series.rows;
    }
    return events;
  }
  return { steps: detectInAll(), best: () => events };
}

function ranked<Item>(items: readonly Item[], scoreOf: (item: Item) => number, most: number | undefined): Item[] {
  return items.toSorted((a, b) => scoreOf(b) - scoreOf(a)).slice(0, most);
}

/** While there are fewer than `wanted`, ever more ordinary windows are taken in. */
function* placesIn(part: Part, baseline: Baseline, reference: Reference, wanted: number): Steps<Place[], Stage> {
  let places = new Places();
  for (const depth of ["limit", "peaks", "median"] satisfies Depth[]) {
    const judge = new Judge(baseline, reference, depth);
    places = new Places();
    for (const chunk of chunksOf(part)) {
      yield { stage: "judging", share: depth === "limit" ? judge.rows / part.rows : 1 };
      for (const finding of judge.add(chunk)) places.add(finding);
    }
    if (places.open.length >= wanted) break;
  }
  return places.open;
}

/** Without normal rows, nothing says that a level which never ends is the wrong one. The event is then where it began. */
function ownEventOf(place: Place, baseline: Baseline, watched: Watched): DetectedEvent {
  const event = eventOf(place, baseline, watched);
  const { rows } = baseline;
  const isChange =
    event.kind === "level" && event.end >= (1 - CHANGE.endShare) * (rows - 1) && rowsOf(event) >= CHANGE.share * rows;
  if (!isChange) return event;
  const end = Math.min(event.end, event.start + CHANGE.rows - 1);
  return { ...event, end, description: `${event.description}, and did not come back` };
}
