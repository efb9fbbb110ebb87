// Channels that are not drawn as straight lines through their values: held numbers, angles and log scales.
import { checkNumber } from "./checks.js";
import { InputError, OptionError } from "./errors.js";
import { show } from "./show.js";

/** How a channel runs from one kept row to the next, and what counts as its error. */
export interface ChannelKind {
  /** A value holds until the next kept row in time. */
  readonly hold: boolean;
  /** Lines are straight in the logarithm, and an error is a share of the value. */
  readonly log: boolean;
  /** For an angle, a whole turn. Lines and errors take the short way round. */
  readonly period: number | undefined;
}

/** Which channels are of which kind, by name. An angle or a log channel may be held as well. */
export interface KindOptions {
  /** Numbers that hold until the next kept row, and are never interpolated. */
  hold?: readonly string[] | undefined;
  /** Angles in degrees; or each with its period, as in `{ phase: 2 * Math.PI }`. */
  angles?: readonly string[] | Readonly<Record<string, number>> | undefined;
  /** Channels on a log scale. Their values must be above zero, and an error of 0.05 is 5% of the value. */
  log?: readonly string[] | undefined;
}

interface Kinded {
  readonly names: readonly string[];
  readonly kinds: readonly ChannelKind[];
}

export const KIND_OPTIONS: readonly string[] = ["hold", "angles", "log"];
export const DEGREES = 360;

export function readKinds(names: readonly string[], { hold = [], angles = [], log = [] }: KindOptions): ChannelKind[] {
  const periods = periodsOf(angles);
  checkNames("hold", hold, names);
  checkNames("log", log, names);
  checkNames("angles", [...periods.keys()], names);
  const both = log.find((name) => periods.has(name));
  if (both !== undefined) throw new OptionError(`${show(both)} cannot be both an angle and on a log scale.`);
  return names.map((name) => ({ hold: hold.includes(name), log: log.includes(name), period: periods.get(name) }));
}

/** The inverse of {@link readKinds}. */
export function kindOptionsOf({ names, kinds }: Kinded): {
  hold: string[];
  log: string[];
  angles: Record<string, number>;
} {
  return {
    hold: names.filter((_, c) => kinds[c].hold),
    log: names.filter((_, c) => kinds[c].log),
    angles: Object.fromEntries(kinds.flatMap(({ period }, c) => (period ? [[names[c], period]] : []))),
  };
}

function periodsOf(angles: NonNullable<KindOptions["angles"]>): Map<string, number> {
  if (Array.isArray(angles)) return new Map(angles.map((name) => [name, DEGREES]));
  if (typeof angles !== "object") {
    throw new OptionError(`angles must list channels, or give their periods by name, but is ${show(angles)}.`, {
      option: "angles",
    });
  }
  const isPeriod = (period: number): boolean => Number.isFinite(period) && period > 0;
  const entries = Object.entries(angles);
  for (const [name, period] of entries) checkNumber(`The period of ${show(name)}`, period, "above 0", isPeriod);
  return new Map(entries);
}

function checkNames(option: string, given: readonly string[], names: readonly string[]): void {
  if (!Array.isArray(given))
    throw new OptionError(`${option} must be an array of names, but is ${show(given)}.`, { option });
  for (const name of given) channelNamed({ names }, option, name);
}

export function channelNamed({ names }: Pick<Kinded, "names">, option: string, name: string): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new OptionError(`${option} names ${show(name)}, but the channels are ${names.map(show).join(", ")}.`, {
    option,
  });
}

export function checkPositive(
  { names, channels, kinds }: Kinded & { readonly channels: readonly Float64Array[] },
  placeOf: (row: number) => string,
): void {
  channels.forEach((values, c) => {
    const row = kinds[c].log ? values.findIndex((value) => value <= 0) : -1;
    if (row >= 0) throw notPositive(names[c], placeOf(row), values[row]);
  });
}

export function notPositive(name: string, place: string, value: number): InputError {
  return new InputError(
    `Channel ${show(name)}, ${place}: ${value} has no logarithm. A log channel must stay above zero; mark such values as missing.`,
  );
}

export function isPlain({ hold, log, period }: ChannelKind): boolean {
  return !hold && !log && period === undefined;
}

/** A turn, brought to within half a period of zero. */
export function shortWay(turn: number, period: number): number {
  return turn - period * Math.round(turn / period);
}

/** The value at a share `along` of the way from one value to another, which comes later in time if `direction` is 1. */
export function valueBetween(kind: ChannelKind, direction: 1 | -1, from: number, to: number, along: number): number {
  const { hold, log, period } = kind;
  if (hold) return direction > 0 ? from : to;
  if (log) return from * (to / from) ** along;
  if (period === undefined || Math.abs(to - from) < period / 2) return from + (to - from) * along;
  return withinOneTurn(from + shortWay(to - from, period) * along, period, from < 0 || to < 0);
}

/** As angles are written: about zero if they are signed, and otherwise from zero up. */
export function withinOneTurn(angle: number, period: number, isSigned: boolean): number {
  return isSigned ? shortWay(angle, period) : angle - period * Math.floor(angle / period);
}

/** How far a value lies above its reconstruction, on the scale on which lines are straight. */
export function residualOf({ log, period }: ChannelKind, value: number, rebuilt: number): number {
  if (log) return Math.log(value / rebuilt);
  return period === undefined ? value - rebuilt : shortWay(value - rebuilt, period);
}

/** The size of a residual as a channel's error. For a log channel: the greater of the two values over the lesser, less 1. */
export function errorOfResidual({ log }: ChannelKind, size: number): number {
  return log ? Math.expm1(size) : size;
}

/** Room for the rounding of a power, a quotient and a logarithm. */
const LOG_ROUNDING = 64 * Number.EPSILON;

/** The largest residual whose error is within a limit. */
export function residualLimit({ log }: ChannelKind, limit: number): number {
  return log ? Math.max(0, Math.log1p(limit) * (1 - LOG_ROUNDING) - LOG_ROUNDING) : limit;
}
