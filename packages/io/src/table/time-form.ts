// What a time column of numbers counts.
import { show, showOption } from "@mrpyca/series/internal";
import type { TimeUnit } from "../recording.js";
import { type Decided, decide, type Rule, statedBy } from "../rules.js";
import { epochUnitOf } from "./epochs.js";
import { holdsDatesInDigits } from "./find-time.js";
import type { Column } from "./sampled-columns.js";
import { DATE_NAME } from "./time-evidence.js";

/** `"digits"` is a date such as 20240301 or 20240301120000. */
export type TimeForm = "date" | "digits" | "clock" | TimeUnit;

interface Numbers {
  readonly column: Column;
  readonly values: readonly number[];
  readonly stated: TimeUnit | undefined;
  /** What the times of earlier tables counted. */
  readonly known: TimeUnit | undefined;
}

interface Verdict {
  readonly form: TimeForm;
  /** Names the other reading, where there is one. */
  readonly doubt?: string | undefined;
}

/** A spreadsheet's days, from 1954 to 2119. */
const SERIAL_DAYS = { first: 20_000, last: 80_000 };
/** A name that states a unit, or says that the time is elapsed. */
const ELAPSED_NAME = /[([/]|sec|elapsed|milli|micro|nano|unix|epoch|(^|_)[mun]?s$/i;

const RULES: readonly Rule<Numbers, Verdict>[] = [
  statedBy("timeUnit", ({ stated }) => stated && { form: stated }),
  {
    name: "as before",
    evidence: "the archive's times count so, and their size shows no other unit",
    apply: ({ known, values }) => known && { form: known === "elapsed" ? known : (epochUnitOf(values) ?? known) },
  },
  { name: "digits", evidence: "every number is a date, as 20240301 is", apply: asDigits },
  {
    name: "since 1970",
    evidence: "in this unit they fall in the years 1989 to 2103",
    apply({ values }) {
      const form = epochUnitOf(values);
      return form && { form };
    },
  },
  { name: "serial", evidence: "as a spreadsheet's days they fall in the years 1954 to 2119", apply: asSerial },
  { name: "elapsed", evidence: "nothing marks them as dates", apply: () => ({ form: "elapsed" }) },
];

export function findNumberForm(numbers: Numbers): Decided<Verdict> {
  return decide("time unit", RULES, numbers);
}

/** Ten digits could be seconds since 1970 as well, in the 2030s. */
function asDigits({ column, values }: Numbers): Verdict | undefined {
  const { name, cells } = column;
  const isNamed = DATE_NAME.test(name);
  if (!holdsDatesInDigits(column) || (!isNamed && ELAPSED_NAME.test(name))) return undefined;
  const other = epochUnitOf(values) ?? "elapsed";
  const isSure = isNamed && (other === "elapsed" || !/stamp/i.test(name));
  const doubt = `${show(cells[0])} in column ${show(name)} was read as a date in digits. If it is a count, give ${showOption("timeUnit", other)}.`;
  return { form: "digits", doubt: isSure ? undefined : doubt };
}

function asSerial({ column: { name }, values }: Numbers): Verdict | undefined {
  const inDays = values.every((value) => value >= SERIAL_DAYS.first && value <= SERIAL_DAYS.last);
  if (!inDays || ELAPSED_NAME.test(name)) return undefined;
  if (/date|datum|fecha|day/i.test(name)) return { form: "serial" };
  if (values.every(Number.isInteger)) return undefined;
  const doubt = `Column ${show(name)} was read as a spreadsheet's dates. If it is not, give ${showOption("timeUnit", "elapsed")}.`;
  return { form: "serial", doubt };
}
