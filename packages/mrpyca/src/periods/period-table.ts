// Periods from a file: any table that a command writes, its JSON, or one that was typed by hand.
import type { Source } from "@mrpyca/io";
import { readList } from "@mrpyca/io/archive/internal";
import { InputError } from "@mrpyca/series";
import { counted, show, showList } from "@mrpyca/series/internal";
import { type Motif, windowsOf } from "@mrpyca/workflow";

/** What a period says, by the name of its field, and where that is. */
export interface ListedPeriod {
  readonly fields: Readonly<Record<string, unknown>>;
  readonly place: string;
}

/** Names are compared in lower case, and by their letters alone. */
const FIELDS = new Map([
  ...["series", "group", "start", "end", "startTime", "endTime"].map((name) => [name.toLowerCase(), name] as const),
  ...["from", "begin", "since"].map((name) => [name, "startTime"] as const),
  ...["until", "to", "stop"].map((name) => [name, "endTime"] as const),
]);
/** The fields of a result that list periods. */
const LISTS = ["periods", "matches", "events", "regimes", "anomalies", "motifs", "stats"];

export async function readPeriodTable(source: Source): Promise<ListedPeriod[]> {
  const { name } = source;
  const list = await readList(source);
  if ("json" in list) return listedIn(list.json, `${name} `);
  const headAt = list.rows.findIndex(({ cells }) => namesBothEnds(cells.map(fieldNamed)));
  const [head, ...rest] = list.rows.slice(Math.max(0, headAt));
  const isBare = headAt < 0 && head?.cells.length === 2 && head.cells.every((cell) => /\d/.test(String(cell)));
  if (headAt < 0 && !isBare) throw notPeriods(name, head?.cells ?? []);
  const fields = isBare ? ["startTime", "endTime"] : head.cells.map(fieldNamed);
  const twice = fields.find((field, c) => field && fields.indexOf(field) < c);
  if (twice) throw new InputError(`${name} has two columns for ${twice}.`, { file: name });
  return (isBare ? list.rows : rest).map(({ cells, place }) => {
    if (cells.slice(fields.length).some((cell) => cell !== "") || cells.length < fields.findLastIndex(Boolean) + 1)
      throw new InputError(
        `${name} ${place} has ${counted(cells.length, "cell")}, and the table has ${fields.length}.`,
        {
          file: name,
          code: "BAD_ROW",
        },
      );
    return {
      fields: Object.fromEntries(fields.flatMap((field, c) => (field ? [[field, cells[c]]] : []))),
      place: `${name} ${place}`,
    };
  });
}

/** A list of periods, or a result that has one. A motif stands for each of its windows. */
export function listedIn(given: unknown, prefix: string): ListedPeriod[] {
  const record = Object(given) as Record<string, unknown>;
  const alone = Array.isArray(given) && given.length === 1 ? Object(given[0]) : record;
  const items = LISTS.map((name) => alone[name]).find(Array.isArray) ?? (Array.isArray(given) ? given : [given]);
  return items
    .filter((item) => !isBeginning(item))
    .flatMap((item, rank): unknown[] => (isMotif(item) ? windowsOf(item, rank) : [item]))
    .map((item, i) => ({
      fields: Object.fromEntries(Object.entries(Object(item)).map(([name, value]) => [fieldNamed(name) ?? "", value])),
      place: `${prefix}period ${i + 1}`,
    }));
}

export function isResult(given: unknown): boolean {
  return LISTS.some((name) => Array.isArray(Object(given)[name])) && !Array.isArray(Object(given).names);
}

/** Any lines above these names are a title. */
function namesBothEnds(fields: readonly (string | undefined)[]): boolean {
  return ["start", "end"].every((end) => fields.includes(end) || fields.includes(`${end}Time`));
}

/** Of the two lines that `detect` prints for an event as it follows, the second has all its rows. */
function isBeginning(item: unknown): boolean {
  const { status, id, score } = Object(item);
  return status === "begin" && id !== undefined && score !== undefined;
}

function isMotif(item: unknown): item is Motif {
  return ["starts", "ends", "startTimes", "endTimes", "occurrences"].every((name) => Array.isArray(Object(item)[name]));
}

function fieldNamed(name: unknown): string | undefined {
  return FIELDS.get(
    String(name)
      .toLowerCase()
      .replace(/[\s_-]/g, ""),
  );
}

function notPeriods(file: string, names: readonly unknown[]): InputError {
  return new InputError(
    `${file} is no table of periods. That has the columns startTime and endTime, or the rows start and end, and this has ${showList(names.map(show)) || "none"}.`,
    { file, option: "during" },
  );
}
