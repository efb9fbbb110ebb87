import { chooseChannels } from "@mrpyca/search/internal";
import { type Group, type Series, splitGroups } from "@mrpyca/series";
import {
  checkChoice,
  checkCount,
  checkOptionNames,
  checkSeries,
  counted,
  isGrouped,
  optionError,
  show,
  showOption,
} from "@mrpyca/series/internal";
import { asPartOf, type Job, runToEnd, type Steps } from "../steps.js";
import type { Stage } from "./boundaries.js";
import { Changes, type RegimeChange } from "./changes.js";
import { choose } from "./choose.js";
import { labelsOf } from "./labels.js";
import { REGIME_KINDS, type RegimeKind, spansOf } from "./model.js";
import { Models, type RegimeQuestion } from "./models.js";
import { reasonsFor } from "./reasons.js";
import { LEAST_SHAPE_ROWS } from "./shape/shape-model.js";

/** Rows in which a series behaves in one way. Both ends are included. */
export interface Regime {
  readonly start: number;
  readonly end: number;
  /** A letter, which the regimes that are alike share. */
  readonly label: string;
  /** From the regime before, clearest first. The first regime has none. */
  readonly changes: readonly RegimeChange[];
}

/** The regimes of one sensor. */
export interface Segmentation {
  readonly group?: string;
  readonly kind: RegimeKind;
  /** Why this kind and this count, in a few sentences. */
  readonly why: string;
  /** They follow one another, and hold all its rows. */
  readonly regimes: Regime[];
}

/** How far {@link findRegimes} has got. */
export interface RegimeProgress {
  /** `"comparing"` windows with each other, or `"cutting"`. */
  readonly stage: "comparing" | "cutting";
  /** From 0 to 1. It begins again for each kind that is tried. */
  readonly share: number;
  /** Of the groups that are done. */
  readonly best: Segmentation[];
}

/** Options of {@link findRegimes}. */
export interface RegimeOptions {
  /** The channels to look at, by name or position. Default: all. */
  channels?: readonly (string | number)[] | undefined;
  /** Default: the one that fits best. */
  kind?: RegimeKind | undefined;
  /** How many regimes each group has. Default: as many as stand out from chance. */
  count?: number | undefined;
  /** The least rows of a regime. Default: by the length of the series, and two cycles of one that repeats. */
  minLength?: number | undefined;
  /** Called as each stage begins, and then up to ten times a second. */
  onProgress?: ((progress: RegimeProgress) => void) | undefined;
  /** Stops the work, which then throws the signal's reason. A synchronous call can be aborted only from `onProgress`. */
  signal?: AbortSignal | undefined;
}

/**
 * Finds the change points of a series: where its level, its trend or its repeating shape changed. A steady series is one regime.
 * There is one result for each group, and so just one for a single sensor.
 * @example
 * ```js
 * import { findRegimes } from "@mrpyca/mining";
 * import { createSeries } from "@mrpyca/series";
 *
 * const flow = Array.from({ length: 900 }, (_, row) => (row >= 300 && row < 500 ? 31 : 122) + ((row * row) % 101) / 100);
 * const [{ kind, regimes }] = findRegimes(createSeries({ channels: { flow } }));
 * console.log(kind, regimes.map(({ start, label }) => label + start).join(" ")); // level A0 B300 A500
 * ```
 */
export function findRegimes(series: Series, options: RegimeOptions = {}): Segmentation[] {
  return runToEnd(regimesJob(series, options), options);
}

export function regimesJob(series: Series, options: RegimeOptions): Job<Segmentation[], Segmentation[], Stage> {
  checkSeries(series);
  checkOptionNames(options, ["channels", "kind", "count", "minLength", "onProgress", "signal"]);
  const settings = {
    channels: chooseChannels(series, options.channels ?? series.names, "series"),
    kind: options.kind === undefined ? undefined : checkChoice("kind", options.kind, REGIME_KINDS),
    count: options.count === undefined ? undefined : checkCount("count", options.count),
    minLength: options.minLength === undefined ? undefined : checkCount("minLength", options.minLength),
  };
  const groups = splitGroups(series);
  for (const group of groups)
    checkRoom({ ...settings, series: group.series }, isGrouped(series) ? show(group.name) : "the series");
  const found: Segmentation[] = [];

  function* cutAll(): Steps<Segmentation[], Stage> {
    let done = 0;
    for (const group of groups) {
      const steps = segmentationOf(group, { ...settings, series: group.series });
      const own = yield* asPartOf(steps, done / series.rows, group.series.rows / series.rows);
      found.push(isGrouped(series) ? { group: group.name, ...own } : own);
      done += group.series.rows;
    }
    return found;
  }
  return { steps: cutAll(), best: () => [...found] };
}

function checkRoom({ series: { rows }, kind, count = 1, minLength = 1 }: RegimeQuestion, whose: string): void {
  const has = `${whose} has only ${counted(rows, "row")}`;
  if (count > 1 && count * minLength > rows) {
    const each = minLength > 1 ? ` and ${showOption("minLength")} is ${counted(minLength, "row")}` : "";
    throw optionError("count", `is ${count}${each}, but ${has}.`);
  }
  if (kind === "shape" && rows < LEAST_SHAPE_ROWS) {
    throw optionError("kind", `is "shape", which takes ${LEAST_SHAPE_ROWS} rows, but ${has}.`);
  }
}

function* segmentationOf({ sourceRows }: Group, request: RegimeQuestion): Steps<Segmentation, Stage> {
  const models = new Models(request);
  const choice = yield* choose(models, request);
  const { model, edges } = choice;
  const spans = spansOf(edges);
  const evidence = spans.slice(1).map(([at, after], k) => [...model.evidence(edges[k], at, after)]);
  const clear = evidence.filter((own) => own.some(({ strength }) => strength >= 1)).length;
  const labels = labelsOf(model, edges, evidence);
  const changes = new Changes(request.series, model.kind);
  return {
    kind: model.kind,
    why: reasonsFor(choice, clear, request, models),
    regimes: spans.map(([first, end], k) => ({
      start: sourceRows[first],
      end: sourceRows[end - 1],
      label: labels[k],
      changes: k === 0 ? [] : changes.between([spans[k - 1], spans[k]], evidence[k - 1]),
    })),
  };
}
