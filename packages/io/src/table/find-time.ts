// Which column is the time, when the user does not say.
import type { EpochUnit } from "@mrpyca/series";
import { findRowColumn } from "../signals/positions.js";
import { areStates, groupHint } from "../signals/vocabulary.js";
import { parseClock } from "./clocks.js";
import { parseStamp } from "./dates.js";
import type { Column } from "./sampled-columns.js";
import { Stamp } from "./stamp.js";

const TIME_NAMES = [
  /^(elapsed|unix|epoch|utc|rel|relative|sample|gps|local)?[ _.-]?(time|timestamp|stamp|datetime|date[ _/]time|date)([ _.-]?(stamp|utc|[mun]?s|sec|seconds|millis|elapsed))?$/i,
  /^(t|ts|t_[mun]?s|(elapsed|unix|epoch)(_\w+)?)$/i,
  /^((milli|micro|nano)?sec(ond)?s?|millis|micros|nanos|[mun]s)$/i,
  /^(zeit|datum|temps|tiempo|fecha|year|day)$/i,
];
/** A capital T is more often a temperature, and a year or a day is only one part of a date. */
const DOUBTFUL_NAME = /^(T|[yY]ear|[dD]ay)\b/;
/** Past the first column, numbers under a time's name must go one way in this share of their steps. */
const LEAST_ORDERLINESS = 0.9;
/** A first column without a name must rise over more rows than this. */
const FEW_ROWS = 4;

/** Times since 1970 are told by size: 1989 to 2103, in each unit. */
const EPOCH_SECONDS = [6e8, 4.2e9];
const PER_SECOND: [EpochUnit, number][] = [
  ["s", 1],
  ["ms", 1e3],
  ["us", 1e6],
  ["ns", 1e9],
];

/**
 * The first that applies: dates, a clock, numbers named like a time, a column `row`, or a first column that looks like a time.
 * `taken` marks counters and requested channels, which are the time only if their name says so.
 */
export function findTimeColumn(
  columns: readonly Column[],
  numbers: (c: number) => number[],
  taken: (c: number) => boolean,
): number | undefined {
  const ofKind = (kind: Column["kind"]): number[] => [...columns.keys()].filter((c) => columns[c].kind === kind);
  const rowColumn = findRowColumn(columns);
  const others = ofKind("number").filter((c) => c !== rowColumn);
  // The only column of numbers is the channel, unless it is the time of some states.
  const timesStates = others.length === 1 && columns.some(holdsStates) && orderliness(numbers(others[0])) === 1;
  const numeric = others.length > 1 || timesStates ? others : [];
  const isNamed = (c: number): boolean =>
    hasTimeName(columns[c]) && !(rowColumn !== undefined && DOUBTFUL_NAME.test(columns[c].name));
  return (
    ofKind("date").find((c) => varies(columns[c]) || clockBeside(columns, c) !== undefined) ??
    ofKind("clock").find((c) => varies(columns[c])) ??
    numeric.find((c) => isNamed(c) && suitsItsName(columns, c, numbers(c))) ??
    rowColumn ??
    numeric.find((c) => c === 0 && others.length > 1 && !taken(c) && looksLikeTime(columns[c], numbers(c))) ??
    ofKind("date").at(0) ??
    // Times in a form that is not known get an error, and are not passed over as text.
    ofKind("word").find((c) => hasTimeName(columns[c]) && /\d/.test(columns[c].cells[0]))
  );
}

function hasTimeName({ name }: Column): boolean {
  const withoutUnit = name.normalize("NFKC").replace(/ ?[([].*[)\]]$/, "");
  return TIME_NAMES.some((pattern) => pattern.test(withoutUnit));
}

function varies({ cells }: Column): boolean {
  return new Set(cells).size > 1 || cells.length === 1;
}

function holdsStates({ name, kind, cells }: Column): boolean {
  return kind === "word" && areStates(name, [...new Set(cells)], cells.length);
}

function suitsItsName(columns: readonly Column[], c: number, values: readonly number[]): boolean {
  const column = columns[c];
  if (DOUBTFUL_NAME.test(column.name)) return c === 0 && values.every((value, i) => i === 0 || value > values[i - 1]);
  if (c === 0 || (orderliness(values) > LEAST_ORDERLINESS && varies(column))) return true;
  const mayBeGroups = ({ name, kind }: Column): boolean => kind === "word" || groupHint(name, true) !== "none";
  return columns.some(
    (other) => other !== column && mayBeGroups(other) && varies(other) && risesWithin(column, values, other),
  );
}

/** Whether the times go one way within each word of another column. A sample of very many sensors may be all of one time. */
function risesWithin(column: Column, values: readonly number[], groups: Column): boolean {
  const wordOn = new Map(groups.lines.map((line, i) => [line, groups.cells[i]]));
  const latest = new Map<string | undefined, number>();
  const signs = values.flatMap((value, i) => {
    const word = wordOn.get(column.lines[i]);
    const before = latest.get(word);
    latest.set(word, value);
    return before === undefined ? [] : [Math.sign(value - before)];
  });
  if (signs.length === 0) return groupHint(groups.name, groups.kind === "number") !== "none" && !varies(column);
  return Math.abs(signs.reduce((sum, sign) => sum + sign)) > LEAST_ORDERLINESS * signs.length;
}

function looksLikeTime(column: Column, values: readonly number[]): boolean {
  if (orderliness(values) < 1 || !varies(column)) return false;
  const risesUnnamed = !column.named && values.length > FEW_ROWS && values[0] < values[values.length - 1];
  return risesUnnamed || epochUnitOf(values) !== undefined;
}

/** The share of steps that do not go against the main direction. */
function orderliness(values: readonly number[]): number {
  const steps = values.slice(1).map((value, i) => Math.sign(value - values[i]));
  const against = Math.min(steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length);
  return 1 - against / (steps.length || 1);
}

/** The column next to a bare date that holds its time of day, if any. */
export function clockBeside(columns: readonly Column[], date: number): number | undefined {
  const stamp = new Stamp();
  if (columns[date].cells.some((cell) => parseStamp(cell, stamp) && stamp.seconds > 0)) return undefined;
  return [date + 1, date - 1].find((c) => columns[c] !== undefined && holdsClocks(columns[c]));
}

/** 10.11.12 passes for a date, but beside one it is a time of day. */
function holdsClocks({ kind, cells }: Column): boolean {
  const isDottedClock = (cell: string): boolean => /^\d\d?\.\d\d\.\d\d$/.test(cell) && parseClock(cell, new Stamp());
  return kind === "clock" || (kind === "date" && cells.every(isDottedClock));
}

export function epochUnitOf(values: readonly number[]): EpochUnit | undefined {
  const middle = values[values.length >> 1];
  return PER_SECOND.find(([, per]) => middle >= EPOCH_SECONDS[0] * per && middle <= EPOCH_SECONDS[1] * per)?.[0];
}
