import { figure } from "@mrpyca/workflow";
import { scaleLinear, scaleLog, scaleUtc } from "d3-scale";

export interface Axis {
  readonly domain: readonly [number, number];
  /** Whether values are milliseconds since 1970. */
  readonly dates?: boolean;
  /** Whether places are the common logarithms of the values. */
  readonly log?: boolean;
  /** What a place stands for, where that is another number. */
  readonly valueAt?: (place: number) => number;
  readonly label?: string;
  /** Places and their labels. Default: round numbers or dates. */
  readonly ticks?: readonly (readonly [number, string])[];
}

export const DAY_MS = 86_400_000;
/** Outside this range, ticks get an exponent. */
const SMALLEST_PLAIN = 1e-4;
const LARGEST_PLAIN = 1e7;

/** Where each part of 2024-03-01T12:00:00.000Z starts, and where each ends. */
const STARTS = { year: 0, month: 5, hour: 11 };
const ENDS = { month: 7, day: 10, minute: 16, second: 19, millisecond: 23 };

/** About `wanted` round places and their labels, unless the axis brings its own. */
export function ticksOf({ domain, dates, log, valueAt, ticks }: Axis, wanted: number): NonNullable<Axis["ticks"]> {
  const count = Math.max(2, Math.round(wanted));
  if (ticks) return ticks;
  if (dates) return dateTicks(domain, count);
  if (log) return logTicks(domain, count);
  const round = numberTicks(domain, count);
  return valueAt ? round.map(([place]) => [place, figure(valueAt(place))]) : round;
}

function logTicks([low, high]: Axis["domain"], count: number): [number, string][] {
  const scale = scaleLog([10 ** low, 10 ** high], [0, 1]);
  // The format is empty for the ticks that there is no room to label.
  const format = scale.tickFormat(count, "~g");
  const labelled = scale.ticks(count).filter((tick) => format(tick) !== "");
  const stride = Math.ceil(labelled.length / (2 * count));
  return labelled.filter((_, i) => i % stride === 0).map((tick) => [Math.log10(tick), figure(tick)]);
}

function numberTicks(domain: Axis["domain"], count: number): [number, string][] {
  const scale = scaleLinear(domain, [0, 1]);
  const size = Math.max(Math.abs(domain[0]), Math.abs(domain[1]));
  const format = scale.tickFormat(count, size >= LARGEST_PLAIN || size < SMALLEST_PLAIN ? "~e" : "~f");
  return scale.ticks(count).map((tick) => [tick, format(tick)]);
}

function dateTicks(domain: Axis["domain"], count: number): [number, string][] {
  const dates = scaleUtc(domain, [0, 1]).ticks(count);
  const texts = dates.map((date) => date.toISOString());
  const [from, to] = tellingPart(texts, domain[1] - domain[0]);
  return texts.map((text, i) => [dates[i].getTime(), text.slice(from, to).replace("T", " ")]);
}

/** The part of some ISO dates that tells them apart. */
function tellingPart(dates: readonly string[], span: number): [from: number, to: number] {
  const allEndIn = (ending: string): boolean => dates.every((date) => date.endsWith(ending));
  if (allEndIn("-01T00:00:00.000Z")) return [STARTS.year, ENDS.month];
  if (allEndIn("T00:00:00.000Z")) return [STARTS.year, ENDS.day];
  const from = span > DAY_MS ? STARTS.month : STARTS.hour;
  if (allEndIn(":00.000Z")) return [from, ENDS.minute];
  return [from, allEndIn(".000Z") ? ENDS.second : ENDS.millisecond];
}
