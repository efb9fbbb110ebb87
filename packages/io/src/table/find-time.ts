// Which columns are the time, when the user does not say.
import type { Ruling } from "../recording.js";
import { type Decided, decide, type Rule } from "../rules.js";
import { findRowColumn } from "../signals/positions.js";
import { areStates } from "../signals/vocabulary.js";
import { nanosOfIso } from "./dates.js";
import { epochUnitOf } from "./epochs.js";
import {
  clockBeside,
  isBareDate,
  isDateInDigits,
  type PartColumns,
  partsByName,
  partsByPlace,
  type TimeColumns,
  withMilliseconds,
  withTimeOfDay,
  withUnnamedClock,
} from "./find-parts.js";
import { findHiddenPart } from "./hidden-part.js";
import { type Column, holdsOfNearlyAll, plainName, type Sampled } from "./sampled-columns.js";
import {
  DATE_NAME,
  DOUBTFUL_NAME,
  hasTimeName,
  LEAST_ORDERLINESS,
  orderliness,
  suitsItsName,
  varies,
} from "./time-evidence.js";

/** What LabVIEW, oscilloscopes and well logs call the axis that their samples lie along. */
const AXIS_NAME = /^([xX][ _-]?([vV]alue|[aA]xis)|DEPTH?)$/;
/** A column without a name must rise over more rows than this. */
export const FEW_ROWS = 4;

export interface Candidates extends Sampled {
  readonly dates: readonly number[];
  /** The columns of numbers that could be spared for the time. */
  readonly numeric: readonly number[];
  /** The first of them that is named like a time and runs like one. */
  readonly named: number | undefined;
  readonly rowColumn: number | undefined;
}

const RULES: readonly Rule<Candidates, TimeColumns>[] = [
  { name: "date and clock", evidence: "a column of days has times of day beside it", apply: dateAndClock },
  {
    name: "finer than the date",
    evidence: "rows share their date, and another column tells them apart",
    apply: finerThanDate,
  },
  {
    name: "dates",
    evidence: "it is the first column of dates that change",
    apply: ({ columns, dates }) => dates.find((c) => varies(columns[c])),
  },
  {
    name: "parts by name",
    evidence: "columns are named as a year, a month and so on, and hold such numbers",
    apply({ columns, named }) {
      const parts = partsByName(columns);
      return named === undefined || parts?.some(([, c]) => c === named) ? parts : undefined;
    },
  },
  {
    name: "clock",
    evidence: "it is the first column of times of day that change",
    apply: ({ columns }) => firstWhere(columns, (column) => column.kind === "clock" && varies(column)),
  },
  { name: "name", evidence: "its name is that of a time, and its numbers go one way", apply: ({ named }) => named },
  {
    name: "row",
    evidence: "a rising column `row` holds the positions of kept rows",
    apply: ({ rowColumn }) => rowColumn,
  },
  {
    name: "digits",
    evidence: "every number is a date, as 20240301 is, and they go one way",
    apply: ({ columns, numeric, numbers }) =>
      numeric.find(
        (c) => holdsDatesInDigits(columns[c]) && varies(columns[c]) && orderliness(numbers(c)) > LEAST_ORDERLINESS,
      ),
  },
  {
    name: "parts by place",
    evidence: "the first columns rise as a year, a month and so on would",
    apply: ({ columns }) => partsByPlace(columns),
  },
  {
    name: "axis",
    evidence: "the first column is named as an axis, and goes one way",
    apply: ({ columns, numeric, numbers }) =>
      numeric.find((c) => c === 0 && AXIS_NAME.test(plainName(columns[c])) && orderliness(numbers(c)) === 1),
  },
  {
    name: "since 1970",
    evidence: "a first or unnamed column goes one way, at the size of such times",
    apply: (given) =>
      given.numeric.find((c) => (c === 0 || !given.columns[c].named) && !given.taken(c) && looksLikeEpochs(given, c)),
  },
  { name: "rising", evidence: "the first column of data has no name, and only rises", apply: risingFirst },
  { name: "one date", evidence: "it is the only sign of a time", apply: ({ dates }) => dates.at(0) },
  {
    // It gets an error, and is not passed over as text.
    name: "unknown form",
    evidence: "its name is that of a time, and it has digits",
    apply: ({ columns }) => firstWhere(columns, isUnknownTime),
  },
  { name: "none", evidence: "no column looks like a time", apply: () => null },
];

export const BY_HIDDEN_PART: Ruling = {
  stage: "time",
  rule: "even steps",
  evidence: "rows share their time, and with one more column as part of it they follow each other evenly",
};

export function findTimeColumns(sampled: Sampled): Decided<TimeColumns> {
  const decided = decide("time", RULES, candidatesOf(sampled));
  const hidden = findHiddenPart(sampled, decided.verdict);
  return hidden?.isProven ? { verdict: hidden.parts, ruling: BY_HIDDEN_PART } : decided;
}

export function candidatesOf(sampled: Sampled): Candidates {
  const { columns, numbers } = sampled;
  const ofKind = (kind: Column["kind"]): number[] => [...columns.keys()].filter((c) => columns[c].kind === kind);
  const rowColumn = findRowColumn(columns);
  const others = ofKind("number").filter((c) => c !== rowColumn);
  // The only column of numbers is the channel, unless it is the time of some states.
  const timesStates = others.length === 1 && columns.some(holdsStates) && orderliness(numbers(others[0])) === 1;
  const numeric = others.length > 1 || timesStates ? others : [];
  const isNamed = (c: number): boolean =>
    hasTimeName(columns[c]) && !(rowColumn !== undefined && DOUBTFUL_NAME.test(columns[c].name));
  const named = numeric.find((c) => isNamed(c) && suitsItsName(columns, c, numbers(c)));
  return { ...sampled, dates: ofKind("date"), numeric, named, rowColumn };
}

function firstWhere(columns: readonly Column[], holds: (column: Column, c: number) => boolean): number | undefined {
  const found = columns.findIndex(holds);
  return found < 0 ? undefined : found;
}

function holdsStates({ name, kind, cells }: Column): boolean {
  return kind === "word" && areStates(name, [...new Set(cells)], cells.length);
}

/** Six digits are a month only under a date's name. */
export function holdsDatesInDigits(column: Column): boolean {
  return holdsOfNearlyAll(
    column,
    (cell) => isDateInDigits(cell) && (/^\d{8}/.test(cell) || DATE_NAME.test(column.name)),
  );
}

export function isUnknownTime(column: Column): boolean {
  return column.kind === "word" && hasTimeName(column) && /\d/.test(column.cells[0]);
}

/** The column of days that the rows go by: the first with dates that change, or else the first there is. */
function findDays({ columns, dates, numeric }: Candidates): number | undefined {
  const inDigits = numeric.filter(
    (c) => (!columns[c].named || DATE_NAME.test(columns[c].name)) && isBareDate(columns[c]),
  );
  const all = [...dates, ...inDigits];
  const first = all.find((c) => varies(columns[c]) || clockBeside(columns, c) !== undefined) ?? all.at(0);
  return first !== undefined && isBareDate(columns[first]) ? first : undefined;
}

function dateAndClock(given: Candidates): PartColumns | undefined {
  const days = findDays(given);
  const clock = days === undefined ? undefined : clockBeside(given.columns, days);
  if (days === undefined || clock === undefined) return undefined;
  return withMilliseconds(given.columns, [
    ["date", days],
    ["clock", clock],
  ]);
}

function finerThanDate(given: Candidates): TimeColumns | undefined {
  const { columns, dates, numeric, numbers } = given;
  const days = findDays(given);
  if (days === undefined || !columns[days].repeats) return undefined;
  const fullDate = dates.find((c) => !isBareDate(columns[c]) && fallsOn(columns[c], columns[days]));
  if (fullDate !== undefined) return fullDate;
  const parts = withTimeOfDay(columns, [["date", days]]);
  if (parts.length > 1) return parts;
  const isFiner = (c: number): boolean =>
    c !== days && hasTimeName(columns[c]) && !DOUBTFUL_NAME.test(columns[c].name) && varies(columns[c]);
  const finer = numeric.find((c) => isFiner(c) && orderliness(numbers(c)) === 1);
  return finer ?? withUnnamedClock(columns, days) ?? firstWhere(columns, isUnknownTime);
}

const TWO_DAYS_NANOS = 2n * 86_400n * 10n ** 9n;

/** False for the likes of `updated_at`. Where the order of day and month is open, it cannot be told. */
function fallsOn(times: Column, days: Column): boolean {
  const [time, day] = [times, days].map(({ cells }) => nanosOfIso(cells[0]));
  return time === undefined || day === undefined || (time - day < TWO_DAYS_NANOS && day - time < TWO_DAYS_NANOS);
}

export function looksLikeEpochs({ columns, numbers }: Sampled, c: number): boolean {
  return varies(columns[c]) && orderliness(numbers(c)) === 1 && epochUnitOf(numbers(c)) !== undefined;
}

/** Settings beside the data leave no doubt that an instrument wrote its axis first. */
function risingFirst({ columns, numeric, numbers, taken }: Candidates): number | undefined {
  const c = columns.findIndex(({ isSetting }) => !isSetting);
  if (!numeric.includes(c) || numeric.length < 2 || taken(c) || columns[c].named) return undefined;
  const values = numbers(c);
  const isLongEnough = c > 0 || values.length > FEW_ROWS;
  return isLongEnough && orderliness(values) === 1 && values[0] < values[values.length - 1] ? c : undefined;
}
