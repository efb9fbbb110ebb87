// A format that is read whole, whose cells have types, as rows for an archive.

import { timeAt } from "@mrpyca/series";
import { allRows } from "@mrpyca/series/internal";
import { type Batch, type Cell, residueOf, ZONE } from "@mrpyca/store/archive/internal";
import type { ColumnRole, Decisions, ReadOptions, Recording, Table } from "../recording.js";
import { groupHint } from "../signals/vocabulary.js";
import { parseClock } from "../table/clocks.js";
import { parseStamp } from "../table/dates.js";
import { cellText } from "../table/fields.js";
import { Stamp } from "../table/stamp.js";
import { CLOCK_FORMAT } from "../table/time-column.js";
import { toCell } from "../table/to-cell.js";
import { extremeIn } from "../table/value-faults.js";
import { stopwatchMarkOf, zoneOf } from "./extras.js";
import { toBatch } from "./to-batch.js";

/** As objects, cells take many times the room of their numbers, so only this many are asked for at once. */
const CELLS_AT_ONCE = 2 ** 18;

export async function batchOfRecording(
  recording: Pick<Recording, "series" | "decisions" | "select" | "columnTypes">,
  missing: ReadOptions["missing"] = [],
): Promise<Batch> {
  const { series, decisions } = recording;
  const { names } = await recording.select([]);
  // The parts of a date are selected as one column, under the name of the time.
  const roleOfOther = (name: string): ColumnRole => (series.time && name === series.timeName ? "time" : "text");
  const columns = names.map(
    (name) => decisions.columns.find((each) => each.name === name) ?? { name, role: roleOfOther(name) },
  );
  const extras = new TypedExtras(recording, columns, missing.map(String));
  const rows = allRows(series.rows);
  const step = Math.ceil(CELLS_AT_ONCE / columns.length);
  for (let first = 0; first < series.rows; first += step) {
    extras.add(await recording.select(rows.subarray(first, first + step)), first);
  }
  return toBatch({ series, decisions: { ...decisions, columns } }, extras);
}

class TypedExtras {
  readonly cells = new Map<string, Cell[]>();
  readonly residues = new Map<string, Float64Array>();
  readonly zones: Float64Array | undefined;
  readonly types: ReadonlyMap<string, string>;
  example = "";
  readonly #series: Recording["series"];
  readonly #columns: Decisions["columns"];
  readonly #isClock: boolean;
  readonly #missing: readonly string[];

  constructor(
    { series, decisions, columnTypes }: Pick<Recording, "series" | "decisions" | "columnTypes">,
    columns: Decisions["columns"],
    missing: readonly string[],
  ) {
    this.types = columnTypes ?? new Map();
    this.#missing = missing;
    this.#series = series;
    this.#columns = columns;
    this.#isClock = decisions.timeFormat === CLOCK_FORMAT;
    const hasZones = this.#isClock || decisions.timeFormat?.includes("dates");
    this.zones = hasZones ? new Float64Array(series.rows) : undefined;
  }

  add({ rows }: Table, first: number): void {
    this.#columns.forEach(({ name, role }, column) => {
      if (role === "channel") this.#addResidues(name, rows, column, first);
      const mayNameGroups = role === "channel" && groupHint(name, true) === "sure";
      if (mayNameGroups || (role !== "time" && role !== "channel")) this.#addCells(name, rows, column);
    });
    const timeColumns = [...this.#columns.keys()].filter((column) => this.#columns[column].role === "time");
    const written = (row: readonly unknown[]): string => timeColumns.map((column) => cellText(row[column])).join(" ");
    if (first === 0) this.example = written(rows[0]);
    this.zones?.set(
      rows.map((row, i) => this.#zoneAt(first + i, written(row))),
      first,
    );
  }

  #zoneAt(row: number, text: string): number {
    if (!this.#isClock) return zoneIn(text);
    const stamp = new Stamp();
    return parseClock(text, stamp) ? stopwatchMarkOf(stamp, timeAt(this.#series, row) as number) : 0;
  }

  #addCells(name: string, rows: Table["rows"], column: number): void {
    const cells = this.cells.get(name) ?? [];
    for (const row of rows) cells.push(toCell(row[column]));
    this.cells.set(name, cells);
  }

  #addResidues(name: string, rows: Table["rows"], column: number, first: number): void {
    const values = this.#series.channels[this.#series.names.indexOf(name)];
    rows.forEach((row, i) => {
      const value = values[first + i];
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || row[column] === null) return;
      const residue = Number.isNaN(value) ? this.#extremeIn(row[column], name) : residueOf(value, row[column]);
      if (!residue) return;
      const residues = this.residues.get(name) ?? new Float64Array(values.length);
      residues[first + i] = residue;
      this.residues.set(name, residues);
    });
  }

  /** Unless the user has said that it means missing. */
  #extremeIn(cell: unknown, name: string): number | undefined {
    const text = cellText(cell).trim();
    const value = extremeIn(text, ".");
    const isMissing = (word: string): boolean => word === text || Number(word) === value;
    return value !== undefined && !this.#missing.some((word) => isMissing(word.replace(`${name}=`, "")))
      ? value
      : undefined;
  }
}

function zoneIn(text: string): number {
  const stamp = new Stamp();
  if (text === "") return ZONE.utc;
  return parseStamp(text, stamp) ? zoneOf(stamp, text) : 0;
}
