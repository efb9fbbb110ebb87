// The periods of `during`, as plain data that a thread or a queue can be sent.
import type { DateOrder } from "@mrpyca/io";
import { nanosOfIso, provenOrder } from "@mrpyca/io/internal";
import type { GivenPeriod } from "@mrpyca/query";
import { InputError, OptionError } from "@mrpyca/series";
import { isoFromNanos, secondsOfClock, show, showOption } from "@mrpyca/series/internal";
import type { Control } from "../control.js";
import { locateOne } from "../inputs/locate.js";
import type { Location } from "../inputs/location.js";
import { checkOutputs } from "../outputs/write.js";
import { node } from "../platform.js";
import type { During, Input } from "../types.js";
import type { ListedPeriod } from "./period-table.js";

export interface SettledPeriod extends GivenPeriod {
  /** The input that it names, by {@link keyOf}. It then applies to no other. */
  readonly owner?: string;
}

/** `outputs` must not be the table that is read. */
export async function readDuring(
  during: During | undefined,
  inputs: readonly Location[],
  outputs: readonly (string | undefined)[],
  control: Control,
): Promise<SettledPeriod[] | undefined> {
  if (during === undefined) return undefined;
  const { isResult, listedIn, readPeriodTable } = await import("./period-table.js");
  const owners = new Map(
    inputs.flatMap((input) => [input.name, input.path ?? input.name].map((name) => [name, keyOf(input)])),
  );
  if (Array.isArray(during) || isResult(during))
    return allSettled(listedIn(during, `${showOption("during")} `), owners);
  if (during === "-" && inputs.some(({ path }) => path === "-"))
    throw new OptionError(`Standard input cannot be both a recording and ${showOption("during")}.`, {
      option: "during",
    });
  const table = await locateOne(during as Input, "during", control);
  checkOutputs([table], outputs);
  return allSettled(await readPeriodTable(await table.source()), owners);
}

/** As a question of that input takes them: undefined for those of another, and its own without their series. */
export function periodsOf(
  periods: readonly SettledPeriod[],
  input: Pick<Location, "name" | "path">,
): (GivenPeriod | undefined)[] {
  const key = keyOf(input);
  return periods.map((period) => {
    if (period.owner === undefined) return period;
    return period.owner === key ? { ...period, series: undefined } : undefined;
  });
}

function keyOf({ name, path }: Pick<Location, "name" | "path">): string {
  return path === undefined ? name : (node?.absolute(path) ?? path);
}

/** A table that a spreadsheet has saved has its dates in the order of its country. */
function allSettled(listed: readonly ListedPeriod[], owners: ReadonlyMap<string, string>): SettledPeriod[] {
  const cells = listed.flatMap(({ fields }) => [fields.startTime ?? fields.start, fields.endTime ?? fields.end]);
  const order = provenOrder(cells.filter((cell) => typeof cell === "string"));
  return listed.map((own) => settled(own, owners, order));
}

function settled(
  { fields, place }: ListedPeriod,
  owners: ReadonlyMap<string, string>,
  order?: DateOrder,
): SettledPeriod {
  const textOf = (name: string): string | undefined => cellText(fields[name]);
  const refuse = (fault: string): never => {
    throw new InputError(`${place} ${fault}.`, { option: "during", code: "BAD_ROW" });
  };
  const [series, start, end] = ["series", "start", "end"].map(textOf);
  const hasRows = [start, end].every((row) => /^\d+$/.test(row ?? ""));
  // By hand, start and end are as likely to be the times.
  const times = [
    textOf("startTime") ?? (hasRows ? undefined : start),
    textOf("endTime") ?? (hasRows ? undefined : end),
  ];
  if (times.includes(undefined) && !(hasRows && times.every((time) => time === undefined)))
    refuse("needs both startTime and endTime, or the rows start and end");
  const [startTime, endTime] = times.map(
    (time) =>
      time &&
      (asTime(time, order) ??
        refuse(
          `has ${show(time)}, which is no time, or one whose day and month could be swapped. Write a date as in 2024-03-01 12:00`,
        )),
  );
  const owner = series === undefined ? undefined : owners.get(series);
  return {
    ...{ series, group: textOf("group"), startTime, endTime },
    ...(hasRows && { start: Number(start), end: Number(end) }),
    ...(owner !== undefined && { owner }),
  };
}

function cellText(cell: unknown): string | undefined {
  if (cell instanceof Date) return cell.toJSON() ?? String(cell);
  return cell === undefined || cell === null || cell === "" ? undefined : String(cell);
}

function asTime(text: string, order?: DateOrder): string | undefined {
  const isPlain = Number.isFinite(Number(text)) || secondsOfClock(text) !== undefined;
  return isPlain ? text : asIso(text, order);
}

/** A date in any form that needs no order to be stated, or in `order`, as ISO 8601. One that states no offset still has none. */
export function asIso(text: string, order?: DateOrder): string | undefined {
  const nanos = nanosOfIso(text, 0, order);
  const iso = nanos === undefined ? undefined : isoFromNanos(nanos);
  return nanos === nanosOfIso(text, 60, order) ? iso : iso?.slice(0, -1);
}
