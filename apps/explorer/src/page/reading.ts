// How the file was read, and the form that overrides it. Its fields carry the flags that error messages name.
import { formatTime, type ReadOptions } from "@mrpyca/io";
import type { Contents } from "../work/tasks.js";
import { element, figure, part } from "./dom.js";

const FIELDS: { [Name in keyof ReadOptions]: "text" | "list" | "number" | "switch" | string[] } = {
  time: "text",
  columns: "list",
  missing: "list",
  dateOrder: ["dmy", "mdy", "ymd"],
  timeUnit: ["elapsed", "s", "ms", "us", "ns", "serial"],
  decimal: [".", ","],
  delimiter: "text",
  header: "number",
  encoding: "text",
  sheet: "text",
  skipBadRows: "switch",
  sort: "switch",
};
const DELIMITER_WORDS: Record<string, string> = { ",": "comma", ";": "semicolon", "\t": "tab", " ": "spaces" };

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Without contents, the file could not be read. */
export function showFacts(contents?: Contents): void {
  part("reading").hidden = false;
  const facts = contents ? Object.entries(factsOf(contents)).filter(([, text]) => text) : [];
  part("facts").replaceChildren(
    ...facts.flatMap(([name, text]) => [element("dt", {}, name), element("dd", {}, text as string)]),
  );
  if (!contents) part<HTMLDetailsElement>("read-details").open = true;
}

function factsOf({ series, decisions }: Contents): Record<string, string | undefined> {
  const { format, encoding, delimiter, decimal, header, skippedLines, columns, timeFormat, utcOffset } = decisions;
  const listed = (names: readonly string[]): string => names.slice(0, 30).join(", ") + (names.length > 30 ? ", …" : "");
  const others = columns.filter(({ role }) => role !== "channel" && role !== "time");
  return {
    format: [format, encoding, decisions.sheet].filter(Boolean).join(", "),
    separator: delimiter && (DELIMITER_WORDS[delimiter] ?? delimiter),
    "decimal mark": decimal && (decimal === "." ? "point" : "comma"),
    header: header === undefined ? undefined : header > 0 ? `line ${header}` : "none",
    "skipped lines": listed(
      skippedLines?.map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`)) ?? [],
    ),
    rows: figure(series.rows),
    time: series.time ? `${series.timeName}${timeFormat ? ` (${timeFormat})` : ""}` : "the row number",
    from: series.time && formatTime(series, 0, utcOffset),
    to: series.time && formatTime(series, series.rows - 1, utcOffset),
    channels: listed(series.names),
    "carried along": listed(others.map(({ name, role }) => `${name} (${role})`)),
  };
}

export function showReadOptions(options: ReadOptions, reread: (options: ReadOptions) => void): void {
  const fields = Object.entries(FIELDS).map(([name, kind]) => ({
    name,
    kind,
    input: inputFor(kind, options[name as keyof ReadOptions]),
  }));
  const form = part<HTMLFormElement>("read-options");
  form.replaceChildren(
    ...fields.map(({ name, input }) => element("label", {}, element("code", {}, flagOf(name)), input)),
    element("button", { className: "primary" }, "Read again"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    const values = fields.map(({ name, kind, input }) => {
      if (kind === "switch") return [name, (input as HTMLInputElement).checked || undefined];
      if (input.value === "") return [name, undefined];
      return [name, kind === "list" ? input.value.split(",") : kind === "number" ? Number(input.value) : input.value];
    });
    reread({ ...options, ...Object.fromEntries(values) });
  };
}

function inputFor(kind: string | string[] | undefined, given: unknown): HTMLInputElement | HTMLSelectElement {
  if (Array.isArray(kind)) {
    return element(
      "select",
      {},
      ...["", ...kind].map((value) => element("option", { value, selected: value === given }, value || "automatic")),
    );
  }
  if (kind === "switch") return element("input", { type: "checkbox", checked: given === true });
  return element("input", {
    type: kind === "number" ? kind : "text",
    value: String(given ?? ""),
    placeholder: "automatic",
  });
}
