// Looks out for groups and states as rows go into an archive, and says which roles must change for them.
import {
  type Appender,
  allColumns,
  type Batch,
  type Column,
  EVERYTHING,
  eachGroup,
  isChannel,
  namesOf,
  roughTimes,
  type Schema,
  scan,
} from "@mrpyca/store/archive/internal";
import type { Role, Roles } from "./known-of.js";
import { isFollowed, mayNumberGroups, SignalWatch, type Verdict } from "./signal-watch.js";

/** Of the rows that an archive had, so many of the last are judged with the new ones. */
const EARLIER_ROWS = 2 ** 16;

export class LateSignals {
  readonly #appender: Appender;
  readonly #isAppending: boolean;
  readonly #watch = new SignalWatch();
  #batches = 0;
  /** A new archive's first batch was judged as it was read. */
  #isJudged = false;
  /** Whether any rows have had a column or a clock that could change a role. */
  #hasCause = false;
  #lastTime = Number.NEGATIVE_INFINITY;

  constructor(appender: Appender, isAppending: boolean) {
    this.#appender = appender;
    this.#isAppending = isAppending;
  }

  /** The rows that have been looked at. */
  get rows(): number {
    return this.#watch.rows;
  }

  /** The batch must have been admitted, and not yet added. */
  async add(batch: Batch): Promise<void> {
    const { reading, columns } = batch.schema;
    // A new archive may also take back the groups and states that its first rows suggested.
    this.#hasCause ||= columns.some(isOpen) || (!this.#isAppending && columns.some(isFollowed)) || this.#stalls(batch);
    const isWatching = this.#hasCause || !this.#isAppending;
    if (!reading || !isWatching || (reading.areGroupsStated && reading.areStatesStated)) return;
    if (this.#isAppending && this.#batches === 0) await this.#addEarlier();
    this.#watch.add(batch);
    this.#isJudged = !this.#isAppending && this.#batches === 0 && !batch.isJoined;
    this.#batches++;
  }

  /**
   * The roles that differ from what the rows now show. A stored role is never taken back, but in a new archive that is not
   * committed yet, any `mayBeWrong`.
   */
  changes(mayBeWrong: boolean): Roles {
    const appender = this.#appender;
    if (this.#batches === 0 || this.#isJudged || !this.#hasCause) return new Map();
    const schema = appender.schema as Schema;
    const verdict = this.#watch.judge(schema, (batch) => appender.align(batch));
    for (const warning of verdict.warnings) appender.report.note(warning);
    const isFree = mayBeWrong && !this.#isAppending;
    const addsGroups = namesOf(schema, "group").every((name) => verdict.by.includes(name));
    const isAllowed = (column: Column, role: Role): boolean => {
      if (role === column.role) return false;
      if (role === "group") return isFree || (addsGroups && !(isChannel(column) && column.bound > 0));
      // A table of states alone would be left with nothing.
      const isNeeded = column.role === "state" && namesOf(schema, "channel").length === 0;
      return (isFree && !isNeeded) || (role === "state" && column.role === "text");
    };
    const roles = schema.columns
      .filter(({ role }) => role !== "time")
      .map((column) => [column, roleBy(verdict, column)] as const);
    return new Map(roles.filter(([column, role]) => isAllowed(column, role)).map(([{ name }, role]) => [name, role]));
  }

  /** Whether the clock of a group ever fails to move on, as where several sensors share it. */
  #stalls({ rows, rate }: Batch): boolean {
    if (!rows.time || rate !== undefined) return false;
    const times = roughTimes(rows, 0);
    const stallsAtStart = !rows.groups && times[0] <= this.#lastTime;
    this.#lastTime = times[times.length - 1];
    return stallsAtStart || Array.from(eachGroup(rows)).some(({ own }) => !alwaysRise(own(times)));
  }

  async #addEarlier(): Promise<void> {
    const file = await this.#appender.written();
    const last = { ...EVERYTHING, start: Math.max(0, file.rows - EARLIER_ROWS) };
    for await (const { rows } of scan(file, allColumns(file.schema, last))) {
      this.#watch.add({ schema: file.schema, rows, isFine: file.root.isFine });
    }
  }
}

function roleBy({ by, states }: Verdict, { name, role }: Column): Role {
  if (by.includes(name)) return "group";
  if (states.includes(name)) return "state";
  return role === "channel" ? role : "text";
}

/** Whether it could become a group or a state with no help from the clock. */
function isOpen(column: Column): boolean {
  if (column.role === "text") return isFollowed(column);
  return column.role !== "group" && column.role !== "time" && mayNumberGroups(column.name);
}

function alwaysRise(times: Float64Array): boolean {
  for (let row = 1; row < times.length; row++) {
    if (times[row] <= times[row - 1]) return false;
  }
  return true;
}
