// Recordings with labelled faults, and how events are scored against those. docs/reference-data.md says where they come from.
import { readFileSync } from "node:fs";
import { referencePath } from "./reference.js";

/** Both are included. */
export type Rows = readonly [start: number, end: number];

export interface Labelled {
  readonly path: string;
  readonly rows: number;
  readonly faults: readonly Rows[];
  /** So many rows at its start are known to be good. */
  readonly normalRows: number | undefined;
  /** It took no part in choosing the defaults. */
  readonly isSetAside: boolean;
}

export type LabelledSet = "ucr-anomaly" | "nab" | "skab";

export const LABEL_FILES: readonly string[] = ["ucr-anomaly", "nab", "skab"].map(
  (set) => `labelled/${set}/labels.json`,
);

interface Labels {
  readonly rows: number;
  readonly anomaly?: Rows;
  readonly windows?: Rows[];
  readonly faults?: Rows[];
  readonly normalRows?: number;
}

/** Every third is. */
export function isSetAside(source: string, sorted: readonly string[]): boolean {
  return sorted.indexOf(source) % 3 === 2;
}

/** UCR's first 200 files have each source up to three times, and those stay together. */
export function labelledFiles(set: LabelledSet): Labelled[] {
  const labels: Record<string, Labels> = JSON.parse(readFileSync(referencePath(`labelled/${set}/labels.json`), "utf8"));
  const sourceOf = (name: string): string =>
    set === "ucr-anomaly"
      ? name.replace(/^\d+-(DISTORTED|NOISE)?/, "") + (name >= "200" ? name.slice(0, 3) : "")
      : name;
  const sources = [...new Set(Object.keys(labels).map(sourceOf))].sort();
  return Object.entries(labels).map(([name, { rows, anomaly, windows, faults, normalRows }]) => ({
    path: referencePath(`labelled/${set}/${name}`),
    rows,
    faults: anomaly ? [anomaly] : (windows ?? faults ?? []),
    normalRows,
    isSetAside: isSetAside(sourceOf(name), sources),
  }));
}

interface Found {
  readonly start: number;
  readonly end: number;
}

/** Whether its middle is within `margin` rows of a fault. */
export function isAtFault({ start, end }: Found, { faults }: Labelled, margin = 0): boolean {
  const middle = (start + end) / 2;
  return faults.some(([first, last]) => middle >= first - margin && middle <= last + margin);
}

/** Over all rows after the normal ones: the F1 of those inside events, and the share of sound ones that are. */
export function rowScores(results: readonly { file: Labelled; events: readonly Found[] }[]): {
  f1: number;
  falseAlarms: number;
} {
  const counts = { hit: 0, missed: 0, alarmed: 0, quiet: 0 };
  for (const { file, events } of results) {
    for (let row = file.normalRows ?? 0; row < file.rows; row++) {
      const isFound = events.some(({ start, end }) => start <= row && row <= end);
      const isFaulty = file.faults.some(([start, end]) => start <= row && row <= end);
      if (isFaulty) counts[isFound ? "hit" : "missed"]++;
      else counts[isFound ? "alarmed" : "quiet"]++;
    }
  }
  const { hit, missed, alarmed, quiet } = counts;
  return { f1: (2 * hit) / (2 * hit + missed + alarmed), falseAlarms: alarmed / (alarmed + quiet) };
}

/** Of NAB's standard profile. No alarm counts in the first 15% of a file, or in its first 750 rows if those are fewer. */
const NAB = { falseAlarm: 0.11, probation: 0.15, longestProbation: 750 };

/**
 * NAB's own score (Lavin and Ahmad, 2015): 0 for never raising an alarm, and 100 for one at the start of every window and no
 * other. `alarms` are the rows at which they were raised, in order.
 */
export function nabScore(results: readonly { file: Labelled; alarms: readonly number[] }[]): number {
  let sum = 0;
  let windows = 0;
  for (const { file, alarms } of results) {
    const probation = Math.min(Math.floor(NAB.probation * file.rows), NAB.longestProbation);
    const counted = alarms.filter((row) => row >= probation);
    for (const [start, end] of file.faults.filter(([, last]) => last >= probation)) {
      const first = counted.find((row) => row >= start && row <= end);
      sum += first === undefined ? -1 : worthAt(-(end - first + 1) / (end - start + 1)) / worthAt(-1);
      windows++;
    }
    for (const row of counted) sum += NAB.falseAlarm * worthIfFalse(row, file.faults);
  }
  return (100 * (sum + windows)) / (2 * windows);
}

/** One that comes soon after a window costs less. */
function worthIfFalse(row: number, windows: readonly Rows[]): number {
  const before = windows.findLast(([start]) => start <= row);
  if (!before) return -1;
  return row <= before[1] ? 0 : worthAt((row - before[1]) / (before[1] - before[0]));
}

/** The position counts in lengths of a window, from its end. */
function worthAt(position: number): number {
  return position >= 3 ? -1 : 2 / (1 + Math.exp(5 * position)) - 1;
}
