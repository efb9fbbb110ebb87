// How the file was read, and the form that overrides it. Its fields carry the flags that error messages name.
import { formatTime, type ReadOptions } from "@mrpyca/io";
import {
  CHOICES,
  delimiterNamed,
  flagOf,
  groupedFigure,
  nameOfDelimiter,
  readingInWords,
  signalsInWords,
} from "@mrpyca/workflow";
import { element, part } from "../page/dom.js";
import { listed, showFacts } from "../page/facts.js";
import type { Contents } from "../work/reader.js";

/** A list of words is a choice among them. */
type FieldKind = "text" | "delimiter" | "list" | "number" | "switch" | readonly string[];

const FIELDS: { [Name in keyof ReadOptions]: FieldKind } = {
  time: "text",
  columns: "list",
  missing: "list",
  dateOrder: CHOICES.dateOrder,
  timeUnit: CHOICES.timeUnit,
  timeFormat: "text",
  year: "number",
  decimal: CHOICES.decimal,
  delimiter: "delimiter",
  header: "number",
  dataStart: "number",
  table: "text",
  encoding: "text",
  sheet: "text",
  skipBadRows: "switch",
  sort: "switch",
  by: "list",
  states: "list",
  hold: "list",
  angles: "list",
  log: "list",
  maxGap: "text",
  rate: "number",
};

/** Without contents, the file could not be read. */
export function showReading(contents?: Contents): void {
  showFacts("How it was read", contents ? factsOf(contents) : {});
  if (!contents) part<HTMLDetailsElement>("read-details").open = true;
}

function factsOf({ series, decisions }: Contents): Record<string, string | undefined> {
  const { format, encoding, sheet, skippedLines = [], timeFormat, utcOffset } = decisions;
  const { separator, decimalMark, header, carriedAlong } = readingInWords(decisions);
  const timeColumn = timeFormat ? `${series.timeName} (${timeFormat})` : series.timeName;
  return {
    format: [format, encoding, sheet].filter(Boolean).join(", "),
    separator,
    "decimal mark": decimalMark,
    header,
    "skipped lines": listed(skippedLines.map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`))),
    rows: groupedFigure(series.rows),
    time: series.time ? timeColumn : "the row number",
    from: series.time && formatTime(series, 0, utcOffset),
    to: series.time && formatTime(series, series.rows - 1, utcOffset),
    channels: listed(series.names),
    ...signalsInWords(series),
    "carried along": listed(carriedAlong),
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
    const values = fields.map(({ name, kind, input }) => [name, valueIn(input, kind)]);
    reread({ ...options, ...Object.fromEntries(values) });
  };
}

/** Undefined leaves it to the reader. */
function valueIn(input: HTMLInputElement | HTMLSelectElement, kind: FieldKind): unknown {
  if (kind === "switch") return (input as HTMLInputElement).checked || undefined;
  if (input.value === "") return undefined;
  if (kind === "delimiter") return delimiterNamed(input.value);
  if (kind === "list") return input.value.split(",");
  return kind === "number" ? Number(input.value) : input.value;
}

function inputFor(kind: FieldKind, given: unknown): HTMLInputElement | HTMLSelectElement {
  if (typeof kind !== "string") {
    const choices = ["", ...kind].map((value) =>
      element("option", { value, selected: value === given }, value || "automatic"),
    );
    return element("select", {}, ...choices);
  }
  if (kind === "switch") return element("input", { type: "checkbox", checked: given === true });
  return element("input", {
    type: kind === "number" ? kind : "text",
    step: "any",
    value: kind === "delimiter" ? nameOfDelimiter(String(given ?? "")) : String(given ?? ""),
    placeholder: "automatic",
  });
}
