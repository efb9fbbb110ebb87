// What is said of a recording, in the same words everywhere.
import type { Decisions, Recording } from "@mrpyca/io";
import type { Series } from "@mrpyca/series";
import { counted, DEGREES, isGrouped, showCount, splitOf, WORD_JOINT } from "@mrpyca/series/internal";
import { duration, figure, percentage, size } from "./numbers.js";

const DELIMITER_WORDS: Record<string, string> = { ",": "comma", ";": "semicolon", "\t": "tab", " ": "spaces" };
const MARK_WORDS = { ".": "point", ",": "comma" };

/** Each is undefined where the format has no such thing. */
export interface ReadingInWords {
  readonly separator: string | undefined;
  readonly decimalMark: string | undefined;
  readonly header: string | undefined;
  /** The columns that are not the time, a channel, a group or a state, each with its role. */
  readonly carriedAlong: string[];
}

export function readingInWords({ delimiter, decimal, header, columns }: Decisions): ReadingInWords {
  const others = columns.filter(({ role }) => !["time", "channel", "group", "state"].includes(role));
  const headerLine = header ? `line ${header}` : "none";
  return {
    separator: delimiter && (DELIMITER_WORDS[delimiter] ?? delimiter),
    decimalMark: decimal && MARK_WORDS[decimal],
    header: header === undefined ? undefined : headerLine,
    carriedAlong: others.map(({ name, role }) => `${name} (${role})`),
  };
}

/** At most this many groups, or words of a state, are named. */
const NAMED_WORDS = 6;

/** What a series has besides plain channels, by heading. What it does not have is left out. */
export function signalsInWords(series: Series): Record<string, string> {
  const { by, states, outages, names, kinds } = series;
  const groups = isGrouped(series) ? splitOf(series).names : [];
  const facts = {
    groups:
      groups.length > 0
        ? `${showCount(groups.length)} by ${by.map(({ name }) => name).join(" and ")} (${someOf(groups)})`
        : "",
    states: states.map(({ name, words }) => `${name} (${someOf(words)})`).join(", "),
    outages: outages.length > 0 ? counted(outages.length, "long pause") : "",
    held: names.filter((name, c) => kinds[c].hold && !states.some((state) => state.name === name)).join(", "),
    angles: kinds
      .flatMap(({ period }, c) => (period ? names[c] + (period === DEGREES ? "" : `=${figure(period)}`) : []))
      .join(", "),
    "log scale": names.filter((_, c) => kinds[c].log).join(", "),
  };
  return Object.fromEntries(Object.entries(facts).filter(([, text]) => text !== ""));
}

function someOf(words: readonly string[]): string {
  return words.slice(0, NAMED_WORDS).map(wordShown).join(", ") + (words.length > NAMED_WORDS ? ", ..." : "");
}

export function wordShown(word: string): string {
  return word || "blank";
}

/** A channel's name, with its unit unless the name has that already. */
export function labelOf(name: string, unit: string): string {
  return unit && !name.includes(unit) ? `${name} (${unit})` : name;
}

/** The libraries name rows; a person looks for lines. */
export function withPlaces(recording: Recording, warnings: readonly string[]): string[] {
  const placed = (text: string, row: string): string => {
    const place = recording.locate(Number(row));
    return place === text ? text : `${text} (${place})`;
  };
  return warnings.map((warning) => warning.replace(/\brow (\d+)/g, placed));
}

/** What a list of groups is headed with, from the columns that tell them apart. */
export function groupHeading(by: readonly string[]): string {
  return by.join(WORD_JOINT);
}

export function keptShare(kept: number, rows: number): string {
  return `${showCount(kept)} of ${counted(rows, "row")} (${percentage(kept, rows)})`;
}

export function shrinking(before: number, after: number): string {
  return `${size(before)} to ${size(after)}`;
}

/** So many rows, and how long they last if that is known. */
export function rowsAndTime(rows: number, seconds: number | null): string {
  return counted(rows, "row") + (seconds ? ` (${duration(seconds)})` : "");
}

export function eventsCounted(events: readonly { readonly score: number }[], threshold: number): string {
  const below = events.filter(({ score }) => score < threshold).length;
  return counted(events.length - below, "event") + (below > 0 ? ` and ${below} under the threshold` : "");
}

interface Lasting {
  readonly startTime: string | null;
  readonly seconds: number;
}

/** Times that are bare numbers have no known unit. */
export function lengthOfPeriod({ startTime, seconds }: Lasting): string {
  if (!startTime?.includes(":")) return figure(seconds, 6);
  return seconds === 0 ? "0 s" : duration(seconds);
}

export function periodsCounted(periods: readonly Lasting[]): string {
  const seconds = periods.reduce((sum, own) => sum + own.seconds, 0);
  const inAll = periods.length > 0 ? `, lasting ${lengthOfPeriod({ ...periods[0], seconds })} in all` : "";
  return counted(periods.length, "period") + inAll;
}
