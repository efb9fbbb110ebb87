// Columns that could be the time as well as the one that was chosen, or where none was.

import { show, showOption } from "@mrpyca/series/internal";
import { inCommand } from "./column-names.js";
import { millisecondsAfter, type PartColumns, type TimeColumns } from "./find-parts.js";
import { candidatesOf, FEW_ROWS, isUnknownTime, looksLikeEpochs } from "./find-time.js";
import { findHiddenPart, findSteppingColumn, findUnevenPart } from "./hidden-part.js";
import type { Sampled } from "./sampled-columns.js";
import { DATE_NAME, hasTimeName, rises, risesEvenly } from "./time-evidence.js";

/** A curve's first coordinate may rise evenly too. */
const COORDINATE = /^(x|lon|lat|east)/i;

/** As in `Test_Time(s)`. */
const TIME_WORD = /time|elapsed|zeit/i;

export function timeDoubts(sampled: Sampled, chosen: TimeColumns): string[] {
  if (chosen === null) return overlooked(sampled);
  const named = typeof chosen === "number" ? finerThan(sampled, chosen) : unusedMilliseconds(sampled, chosen);
  return [...(named.length > 0 ? named : unprovenPart(sampled, chosen)), ...unreadDays(sampled, chosen)];
}

function optionFor({ columns }: Sampled, ...used: number[]): string {
  const names = columns.map(({ name }) => name);
  return showOption("time", used.map((c) => inCommand(names, c)).join());
}

function overlooked(sampled: Sampled): string[] {
  const { columns, numbers, taken } = sampled;
  const isRegular = (c: number): boolean =>
    (c === 0 && !COORDINATE.test(columns[c].name) && risesEvenly(numbers(c))) ||
    ((DATE_NAME.test(columns[c].name) || TIME_WORD.test(columns[c].name)) && rises(numbers(c))) ||
    looksLikeEpochs(sampled, c);
  const other = candidatesOf(sampled).numeric.find((c) => !taken(c) && numbers(c).length > FEW_ROWS && isRegular(c));
  if (other === undefined) return [];
  const name = show(columns[other].name);
  return [
    `Column ${name} runs like a time, but was read as a channel. If it is the time, give ${optionFor(sampled, other)}.`,
  ];
}

function finerThan(sampled: Sampled, chosen: number): string[] {
  const { columns, numbers } = sampled;
  if (!columns[chosen].repeats) return [];
  const { dates, numeric } = candidatesOf(sampled);
  const counted = numeric.filter((c) => hasTimeName(columns[c]) && rises(numbers(c)));
  const finer = [...dates, ...counted].find((c) => !columns[c].repeats);
  if (finer === undefined) return unusedMilliseconds(sampled, [["date", chosen]]);
  const [own, other] = [chosen, finer].map((c) => show(columns[c].name));
  return [
    `Rows share their time in column ${own}, but not in ${other}. If that is the time, give ${optionFor(sampled, finer)}.`,
  ];
}

function unusedMilliseconds(sampled: Sampled, parts: PartColumns): string[] {
  const { columns, numbers, taken } = sampled;
  const used = millisecondsAfter(columns, parts)?.map(([, c]) => c) ?? [];
  const last = used.at(-1);
  return last === undefined || taken(last) || numbers(last).every((ms) => ms === 0) ? [] : [mayBePart(sampled, used)];
}

function unprovenPart(sampled: Sampled, chosen: TimeColumns): string[] {
  const parts = findHiddenPart(sampled, chosen)?.parts ?? findUnevenPart(sampled, chosen);
  const used = parts?.map(([, c]) => c);
  if (used) return [mayBePart(sampled, used)];
  const stepping = findSteppingColumn(sampled, chosen);
  if (stepping === undefined) return [];
  return [
    `Rows share their time while column ${show(sampled.columns[stepping].name)} steps evenly. It was read as a channel, ` +
      "since it is no hour, minute or second in a known form. If it is part of the time, write it as one.",
  ];
}

/** The last of `used` is in doubt. */
function mayBePart(sampled: Sampled, used: readonly number[]): string {
  const { name } = sampled.columns[used[used.length - 1]];
  return `Column ${show(name)} was read as a channel. If it is part of the time, give ${optionFor(sampled, ...used)}.`;
}

/** Times of day alone, beside what is named as their date. */
function unreadDays(sampled: Sampled, chosen: TimeColumns): string[] {
  const { columns } = sampled;
  const days = columns.findIndex(isUnknownTime);
  if (typeof chosen !== "number" || columns[chosen].kind !== "clock" || days < 0) return [];
  const { name, cells } = columns[days];
  return [
    `${show(cells[0])} in column ${show(name)} is not a known form of date, so rows have only their time of day. ` +
      `For the date too, give ${optionFor(sampled, days, chosen)} and the ${showOption("timeFormat")} of both.`,
  ];
}
