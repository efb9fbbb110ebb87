// What is said of a recording, in the same words everywhere.
import type { Decisions, Recording } from "@mrpyca/io";

const DELIMITER_WORDS: Record<string, string> = { ",": "comma", ";": "semicolon", "\t": "tab", " ": "spaces" };
const MARK_WORDS = { ".": "point", ",": "comma" };

/** Each is undefined where the format has no such thing. */
export interface ReadingInWords {
  readonly separator: string | undefined;
  readonly decimalMark: string | undefined;
  readonly header: string | undefined;
  /** The columns that are neither the time nor a channel, each with its role. */
  readonly carriedAlong: string[];
}

export function readingInWords({ delimiter, decimal, header, columns }: Decisions): ReadingInWords {
  const others = columns.filter(({ role }) => role !== "channel" && role !== "time");
  const headerLine = header ? `line ${header}` : "none";
  return {
    separator: delimiter && (DELIMITER_WORDS[delimiter] ?? delimiter),
    decimalMark: decimal && MARK_WORDS[decimal],
    header: header === undefined ? undefined : headerLine,
    carriedAlong: others.map(({ name, role }) => `${name} (${role})`),
  };
}

/** A channel's name, with its unit unless the name has that already. */
export function labelOf(name: string, unit: string): string {
  return unit && !name.includes(unit) ? `${name} (${unit})` : name;
}

/** The libraries name rows; a person looks for lines. */
export function withPlaces(recording: Recording, warnings: readonly string[]): string[] {
  return warnings.map((warning) =>
    warning.replace(/\brow (\d+)/g, (text, row) => `${text} (${recording.locate(Number(row))})`),
  );
}
