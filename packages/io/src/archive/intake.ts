// Takes tables into one archive. The first is understood once, and the later ones are read by what it settled.
import { InputError } from "@mrpyca/series";
import { optionError, SECONDS_PER_UNIT, show, showOption } from "@mrpyca/series/internal";
import {
  type Appender,
  type ArchiveFile,
  type Batch,
  type Channel,
  type Column,
  cellColumnsOf,
  extentOf,
  isChannel,
  isDated,
  namesOf,
  type Reading,
  type Schema,
} from "@mrpyca/store/archive/internal";
import type { ReadOptions } from "../recording.js";
import type { KnownTable } from "../table/known-table.js";
import { knownOf, type Role, type Roles } from "./known-of.js";
import { type Rename, renamed } from "./renames.js";
import { learn } from "./table-reading.js";

const UNNAMED = /^column \d+$/;

/** What an earlier try at the same inputs has found out. */
export interface Hindsight {
  readonly roles?: Roles | undefined;
  readonly reading?: Reading | undefined;
}

export interface IntakeOptions extends Hindsight {
  readonly appender: Appender;
  readonly archive: string;
  /** The archive as it was, if there was one. */
  readonly before: ArchiveFile | undefined;
  /** What the user gave. */
  readonly stated: ReadOptions;
  readonly renames: readonly Rename[];
}

export class Intake {
  readonly #options: IntakeOptions;
  readonly #roles: Map<string, Role>;
  #reading: Reading | undefined;
  /** The archive's latest date, or the first of a new one. */
  #date: number | undefined;
  readonly #unusedRenames: Set<string>;

  constructor(options: IntakeOptions) {
    const { appender, before, roles, reading, renames } = options;
    const stored = appender.schema?.reading;
    this.#options = options;
    this.#roles = new Map(roles);
    this.#reading = stored && { ...stored, ...reading };
    this.#unusedRenames = new Set(renames.map(([given]) => given));
    if (before && isDated(before.schema)) this.#date = inMilliseconds(extentOf(before.pages).latest, before.schema);
  }

  /** For the next table. */
  get known(): KnownTable {
    const { appender, reading, renames } = this.#options;
    return knownOf({
      schema: appender.schema,
      reading: this.#reading ?? reading,
      roles: this.#roles,
      renames: [...(this.#reading?.renames ?? []), ...renames],
      latest: this.#date,
    });
  }

  /** The batch in the archive's columns. */
  admit(given: Batch, source: string): Batch {
    const { appender, archive, stated, renames } = this.#options;
    for (const { name } of given.schema.columns) this.#unusedRenames.delete(name);
    const named = renamed(withoutBlankColumns(given, appender.schema), source, renames, this.#reading?.renames ?? []);
    const batch = this.#atRate(named);
    this.#checkNames(batch, source);
    const warn = (warning: string): void => appender.report.note(warning);
    const reading = learn(this.#reading, { source, archive, batch, stated, earlier: this.#date, warn });
    for (const { name, role } of batch.schema.columns) {
      if ((role === "group" && stated.by) || (role === "state" && stated.states)) this.#roles.set(name, role);
    }
    this.#applyRoles();
    const admitted = appender.admit(batch, source);
    this.#reading = reading && {
      ...reading,
      renames: [...new Map([...(reading.renames ?? []), ...this.#renamesIn(given)])],
    };
    this.#applyRoles();
    if (isDated(admitted.schema)) this.#date ??= inMilliseconds(admitted.rows.time?.[0] as number, admitted.schema);
    return appender.align(admitted);
  }

  /** From the next rows on, and for the stored ones too. */
  setRoles(roles: Roles): void {
    for (const [name, role] of roles) this.#roles.set(name, role);
    this.#applyRoles();
  }

  /** Once every input has been seen. */
  finish(): void {
    const { appender } = this.#options;
    for (const name of this.#unusedRenames)
      appender.report.note(`${showOption("rename")} names ${show(name)}, which no input has.`);
  }

  #renamesIn({ schema }: Batch): Rename[] {
    return this.#options.renames.filter(([given]) => schema.columns.some(({ name }) => name === given));
  }

  /** A table with no time gets a column for the times at a rate. */
  #atRate(batch: Batch): Batch {
    const { schema, rows } = batch;
    const stored = this.#options.appender.schema?.time;
    const rate = this.#options.stated.rate ?? (schema.time ? undefined : this.#reading?.rate);
    const time = schema.time ?? stored;
    if (rate === undefined || !time || namesOf(schema, "time").length > 0) return batch;
    return {
      ...batch,
      rate,
      schema: { ...schema, time, columns: [{ role: "time", name: time.name }, ...schema.columns] },
      rows: { ...rows, time: rows.time ?? new Float64Array(rows.count) },
    };
  }

  #checkNames({ schema }: Batch, source: string): void {
    const { appender, archive, before, renames } = this.#options;
    const stored = appender.schema;
    if (!stored) return;
    const [own, known] = [schema, stored].map(({ columns }) => columns.map(({ name }) => name));
    const unknown = before && renames.find(([, name]) => !known.includes(name));
    if (unknown) {
      throw optionError(
        "rename",
        `takes NEW=OLD, but ${archive} has no ${show(unknown[1])}. It has ${known.map(show).join(", ")}.`,
      );
    }
    const [ownPlaces, knownPlaces] = [own, known].map((names) => names.filter((name) => UNNAMED.test(name)).length);
    if (ownPlaces === own.length && knownPlaces === known.length && own.length !== known.length) {
      throw new InputError(
        `${source} does not suit ${archive}: it has ${own.length} columns and the archive ${known.length}, with no names to match them by.`,
        { code: "SCHEMA_MISMATCH", file: source },
      );
    }
    const [time, storedTime] = [schema, stored].map((each) => namesOf(each, "time").join(", "));
    if (time && storedTime && time !== storedTime) {
      appender.report.note(
        `${show(time)} of ${source} was taken for the time, which ${archive} calls ${show(storedTime)}.`,
      );
    }
  }

  #applyRoles(): void {
    const { appender } = this.#options;
    const { schema } = appender;
    if (!schema) return;
    const columns = schema.columns.map((column) => this.#withRole(column));
    const isSame = schema.reading === this.#reading && columns.every((column, c) => column === schema.columns[c]);
    if (!isSame) appender.schema = { ...schema, columns, reading: this.#reading };
  }

  #withRole(column: Column): Column {
    const { appender, archive } = this.#options;
    const { name, added, contents, type } = column;
    const role = this.#roles.get(name) ?? column.role;
    if (role === column.role || column.role === "time") return column;
    const stored = appender.packer?.schema.columns.find((each) => each.name === name);
    if (stored && isChannel(stored) && stored.bound > 0) {
      throw new InputError(
        `${show(name)} cannot hold labels, since ${archive} has it only within a bound. Pack the files anew.`,
        { code: "SCHEMA_MISMATCH" },
      );
    }
    if (role === "channel") {
      const channel: Channel = {
        role,
        name,
        added,
        type,
        unit: "",
        kind: { hold: false, log: false, period: undefined },
        bound: 0,
        isShare: false,
      };
      return channel;
    }
    if (stored) this.#noteNewRole(stored, role);
    const wasNumbers = stored?.role === "channel" || (contents === "numbers" && role !== "group");
    return { role, name, added, type, contents: wasNumbers ? "numbers" : "words" };
  }

  #noteNewRole(stored: Column, role: Column["role"]): void {
    const { appender, archive, stated } = this.#options;
    const name = show(stored.name);
    if (role === "group")
      appender.report.note(`${name} now tells groups apart, so all rows of ${archive} were coded again.`);
    if (isChannel(stored) && (stated.by || stated.states)) {
      appender.report.note(
        `${archive} has the earlier cells of ${name} as numbers, in which 1.10 is 1.1. To keep their spelling, pack the files anew.`,
      );
    }
  }
}

/** A delimiter at the end of each line makes a column with no name and no value. An archive does not gain that. */
function withoutBlankColumns(batch: Batch, stored: Schema | undefined): Batch {
  const { schema, rows } = batch;
  const isBlank = ({ role, name, contents }: Column): boolean =>
    role === "text" &&
    contents === "nothing" &&
    UNNAMED.test(name) &&
    !stored?.columns.some((own) => own.name === name);
  if (!stored || !schema.columns.some(isBlank)) return batch;
  const cellColumns = cellColumnsOf(schema);
  return {
    ...batch,
    schema: { ...schema, columns: schema.columns.filter((column) => !isBlank(column)) },
    rows: { ...rows, cells: rows.cells.filter((_, c) => !isBlank(cellColumns[c])) },
  };
}

function inMilliseconds(rough: number, { time }: Schema): number {
  return rough * (SECONDS_PER_UNIT[time?.unit ?? "ms"] / SECONDS_PER_UNIT.ms) * (time?.isWide ? 1e6 : 1);
}
