// Which of a file's several tables is read. The others are never dropped without a word.
import { counted, optionError, show, showOption } from "@mrpyca/series/internal";
import type { ReadOptions, Ruling } from "./recording.js";

/** A message lists at most this many. */
const LISTED_TABLES = 12;

export interface Candidate {
  /** What `table` takes besides its number. */
  readonly name?: string | undefined;
  /** Where it is, and what it holds. */
  describe(): string;
}

export interface Choice<Table> {
  readonly table: Table;
  readonly rulings: Ruling[];
  readonly warnings: string[];
}

export function listTables(tables: readonly Candidate[]): string {
  const listed = tables.slice(0, LISTED_TABLES).map((table, i) => `${i + 1}, ${table.describe()}`);
  const more = tables.length > LISTED_TABLES ? `; and ${tables.length - LISTED_TABLES} more` : "";
  return `${counted(tables.length, "table")}: ${listed.join("; ")}${more}`;
}

export function statedTable<Table extends Candidate>(
  file: string,
  tables: readonly Table[],
  wanted: NonNullable<ReadOptions["table"]>,
): Choice<Table> {
  const table = tables.find(({ name }) => name === wanted) ?? tables[Number(wanted) - 1];
  if (!table) throw optionError("table", `names ${show(wanted)}, but ${file} has ${listTables(tables)}.`);
  return {
    table,
    rulings: [{ stage: "table", rule: "stated", evidence: `${showOption("table")} was given` }],
    warnings: [],
  };
}

/** The stated table, or the only one; or else, with a warning, the `preferred` one or the longest. */
export function chooseTable<Table extends Candidate & { readonly rows: number }>(
  file: string,
  tables: readonly Table[],
  wanted: ReadOptions["table"],
  preferred?: Table,
): Choice<Table> {
  if (wanted !== undefined && wanted !== "none") return statedTable(file, tables, wanted);
  if (tables.length === 1) return { table: tables[0], rulings: [], warnings: [] };
  const table = preferred ?? tables.reduce((longest, each) => (each.rows > longest.rows ? each : longest));
  const ruling = preferred
    ? { stage: "table", rule: "stated line", evidence: "it holds the line that was given" }
    : { stage: "table", rule: "longest", evidence: "no other has more rows" };
  const read = `Only table ${tables.indexOf(table) + 1} was read. Choose with ${showOption("table")}.`;
  return { table, rulings: [ruling], warnings: [`${file} has ${listTables(tables)}. ${read}`] };
}
