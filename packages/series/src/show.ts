// Values and counts as messages show them.

const LONGEST_QUOTE = 60;

/** A value as an error message shows it: text in quotes, escaped and cut short. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value);
  }
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** `12,345`. It does without the locale's data, whose loading takes 20 ms of a command. */
export function showCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `3 rows`, `1 row`. */
export function counted(count: number, noun: string): string {
  return `${showCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few of some words, and a count of the rest. */
export function showList(words: readonly string[], most = 8): string {
  const more = words.length > most ? ` and ${words.length - most} more` : "";
  return words.slice(0, most).join(", ") + more;
}

/** An option as a caller writes it, in backticks, with its value as JSON. That form lets the command show a flag in its place. */
export function showOption(name: string, value?: unknown): string {
  return value === undefined ? `\`${name}\`` : `\`${name}: ${JSON.stringify(value)}\``;
}
