// What columns are called, and how the user's words find them.
import { optionError, show } from "@mrpyca/series/internal";
import { listedIn } from "../read-options.js";
import type { Decisions } from "../recording.js";

/** A name is looked for across at most this many commas. */
const MOST_PARTS = 8;
/** An error lists at most this many names. */
const LISTED_NAMES = 40;
/** HOBO's `Temp, °C (serial numbers)`; and `Speed (m/s)` or `Speed [m/s]`. */
const UNIT_AFTER_COMMA = /, ([^\s(]{1,8})(?: \(|$)/;
const UNIT_IN_BRACKETS = /(?: \(|\[)([^()[\]]{1,12})[)\]]$/;

/** A column without a name gets its number, and a repeated name a count. */
export function uniqueNames(given: readonly string[]): string[] {
  const taken = new Set(given);
  const used = new Set<string>();
  const repeats = new Map<string, number>();
  return given.map((own, c) => {
    const base = own || `column ${c + 1}`;
    let name = base;
    while (used.has(name) || (name !== own && taken.has(name))) {
      repeats.set(base, (repeats.get(base) ?? 1) + 1);
      name = `${base} ${repeats.get(base)}`;
    }
    used.add(name);
    return name;
  });
}

/** The name that a last column would get beside these. */
export function unusedName(names: readonly string[], wanted: string): string {
  return uniqueNames([...names, wanted])[names.length];
}

export function unitInName(name: string): string {
  return (UNIT_AFTER_COMMA.exec(name) ?? UNIT_IN_BRACKETS.exec(name))?.[1] ?? "";
}

/** Columns by name, or by number from 1. A name that holds commas may arrive cut at them. */
export function findColumns(
  file: string,
  option: string,
  names: readonly string[],
  parts: readonly string[],
): number[] {
  const found = new Set<number>();
  let first = 0;
  while (first < parts.length) {
    const { column, length } = columnAt(names, parts.slice(first, first + MOST_PARTS));
    if (names[column] === undefined) {
      const listed = names.slice(0, LISTED_NAMES).map(show).join(", ");
      throw optionError(option, `names ${show(parts[first].trim())}, but the columns of ${file} are ${listed}.`, {
        code: "UNKNOWN_COLUMN",
        file,
      });
    }
    found.add(column);
    first += length;
  }
  if (found.size === 0) throw optionError(option, `must name at least one column.`);
  return [...found];
}

/** The same for an option that may be left to the reader, or be `"none"`. */
export function findListed(
  file: string,
  option: string,
  names: readonly string[],
  given: string | readonly string[] | undefined,
): number[] | undefined {
  const parts = listedIn(given);
  return parts?.length ? findColumns(file, option, names, parts) : parts && [];
}

/** A column as advice can name it in a command: by its number, where a shell or a list would make more of its name. */
export function inCommand(names: readonly string[], column: number): string {
  return /^[a-z_][\w.-]*$/i.test(names[column]) && names[column] !== "none" ? names[column] : String(column + 1);
}

/** The longest name that the first parts spell; or else the first part in any case, or as a number. */
export function columnAt(names: readonly string[], parts: readonly string[]): { column: number; length: number } {
  for (let length = parts.length; length > 0; length--) {
    const column = names.indexOf(parts.slice(0, length).join(",").trim());
    if (column >= 0) return { column, length };
  }
  const part = parts[0].trim();
  const alike = names.filter((name) => name.toLowerCase() === part.toLowerCase());
  if (alike.length === 1) return { column: names.indexOf(alike[0]), length: 1 };
  return { column: /^\d+$/.test(part) ? Number(part) - 1 : -1, length: 1 };
}

/** The columns of a format that holds only a time and numbers, of which `used` are the channels. */
export function describeColumns(
  time: string | undefined,
  names: readonly string[],
  used: readonly number[],
): Decisions["columns"] {
  const numbers: Decisions["columns"] = names.map((name, c) => ({
    name,
    role: used.includes(c) ? "channel" : "unused",
  }));
  return time === undefined ? numbers : [{ name: time, role: "time" }, ...numbers];
}
