// What a column's name and numbers say about its being the time.
import { groupHint } from "../signals/vocabulary.js";
import { type Column, plainName } from "./sampled-columns.js";

const TIME_NAMES = [
  /^(elapsed|unix|epoch|utc|rel|relative|sample|gps|local)?[ _.-]?(time|timestamp|stamp|datetime|date[ _/]time|date)([ _.-]?(stamp|utc|[mun]?s|sec|seconds|millis|elapsed))?$/i,
  /^(t|ts|t_[mun]?s|(elapsed|unix|epoch)(_\w+)?)$/i,
  /^((milli|micro|nano)?sec(ond)?s?|millis|micros|nanos|[mun]s)$/i,
  /^(zeit|datum|temps|tiempo|fecha|year|day)$/i,
  /^(tid|tijd|czas|время|χρόνος|時刻|時間|日時|时间|시간)$/i,
];
/** A capital T is more often a temperature, and a year or a day is only one part of a date. */
export const DOUBTFUL_NAME: RegExp = /^(T|[yY]ear|[dD]ay)\b/;
/** A name under which 20240301 is a date. */
export const DATE_NAME: RegExp = /dat[eu]|stamp|yyyy|ymd|^(day|month|fecha)$/i;
/** Past the first column, numbers under a time's name must go one way in this share of their steps. */
export const LEAST_ORDERLINESS = 0.9;
/** Steps are even if they differ by no more than this share, which rounding may cause. */
const EVEN_STEPS = 0.02;

export function hasTimeName(column: Column): boolean {
  return TIME_NAMES.some((pattern) => pattern.test(plainName(column)));
}

export function varies({ cells }: Column): boolean {
  return new Set(cells).size > 1 || cells.length === 1;
}

export function rises(values: readonly number[]): boolean {
  return values.every((value, i) => i === 0 || value > values[i - 1]);
}

export function risesEvenly(values: readonly number[]): boolean {
  const step = values[1] - values[0];
  return step > 0 && values.every((value, i) => i === 0 || Math.abs(value - values[i - 1] - step) <= EVEN_STEPS * step);
}

/** The share of steps that do not go against the main direction. */
export function orderliness(values: readonly number[]): number {
  const steps = values.slice(1).map((value, i) => Math.sign(value - values[i]));
  const against = Math.min(steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length);
  return 1 - against / (steps.length || 1);
}

export function suitsItsName(columns: readonly Column[], c: number, values: readonly number[]): boolean {
  const column = columns[c];
  if (DOUBTFUL_NAME.test(column.name)) return c === 0 && rises(values);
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
