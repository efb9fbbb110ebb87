// The times of a tile's rows, with their zones and marks. It is empty where there is nothing of the kind.
import { LARGEST_VALUE } from "@mrpyca/series/internal";
import { bytesOf, demand } from "../../codec/bytes.js";
import { type Decoded, NumberReader } from "../../codec/decode-numbers.js";
import { encodeNumbers } from "../../codec/encode-numbers.js";
import { encodeWholes } from "../../codec/encode-wholes.js";
import { FORM, LARGEST_WHOLE } from "../../codec/forms.js";
import { type ClockColumns, FRACTIONS, MARK, ZONE } from "../rows.js";

/** `joined`: in place of times and fractions, there is a first time and each row's fractions since then. */
const HAS = { time: 1, fractions: 2, joined: 4, zones: 8, marks: 16 };

export function encodeClockTile({ time, fractions, zones, marks }: ClockColumns): Uint8Array {
  const parts: [flag: number, bytes: Uint8Array][] = [];
  const joined = time && isUsed(fractions) ? fractionsSinceFirst(time, fractions) : undefined;
  if (time && joined) parts.push([HAS.joined, bytesOf([time[0]], encodeWholes(joined))]);
  else if (time) parts.push([HAS.time, encodeEven(time) ?? encodeNumbers(time)]);
  if (!joined && isUsed(fractions)) parts.push([HAS.fractions, encodeWholes(fractions)]);
  if (isUsed(zones)) parts.push([HAS.zones, encodeWholes(zones)]);
  if (isUsed(marks)) parts.push([HAS.marks, encodeWholes(marks)]);
  if (parts.length === 0) return new Uint8Array(0);
  return bytesOf([parts.reduce((flags, [flag]) => flags + flag, 0)], ...parts.map(([, bytes]) => bytes));
}

export function isUsed(column: Float64Array | undefined): column is Float64Array {
  for (let row = 0; column && row < column.length; row++) {
    if (column[row] !== 0) return true;
  }
  return false;
}

/** Most clocks count in even, whole steps, and then no other form need be tried. */
function encodeEven(time: Float64Array): Uint8Array | undefined {
  const [first, step] = [time[0], time[1] - time[0]];
  const isWhole = (value: number): boolean => Number.isInteger(value) && value > 0;
  if (!isWhole(first) || !isWhole(step) || time[time.length - 1] > LARGEST_WHOLE) return undefined;
  for (let row = 2; row < time.length; row++) {
    if (time[row] !== time[row - 1] + step) return undefined;
  }
  return bytesOf([FORM.sums, first, FORM.same, step]);
}

function fractionsSinceFirst(time: Float64Array, fractions: Float64Array): Float64Array | undefined {
  const joined = new Float64Array(time.length);
  for (let row = 0; row < joined.length; row++) {
    joined[row] = (time[row] - time[0]) * FRACTIONS + fractions[row];
    if (!Number.isInteger(time[row]) || Math.abs(joined[row]) > LARGEST_WHOLE) return undefined;
  }
  return Math.abs(time[0]) <= LARGEST_WHOLE ? joined : undefined;
}

/** Its times go into `into`, if that is given. */
export function decodeClockTile(bytes: Uint8Array, count: number, isTimed: boolean, into?: Float64Array): ClockColumns {
  const reader = new NumberReader(bytes);
  const flags = bytes.length === 0 ? 0 : reader.numberWithin(1, 31);
  const has = (flag: number): boolean => (flags & flag) > 0;
  demand(isTimed === has(HAS.time + HAS.joined), "its times do not suit the schema");
  const time = isTimed ? (into ?? new Float64Array(count)) : undefined;
  let fractions: Float64Array | undefined;
  if (time && has(HAS.joined)) {
    fractions = splitFractions(reader.number(), reader.wholes(count, -LARGEST_WHOLE, LARGEST_WHOLE), time);
  } else {
    if (time) readTimes(reader, time);
    if (has(HAS.fractions)) fractions = reader.wholes(count, 0, FRACTIONS - 1);
  }
  const zones = has(HAS.zones) ? reader.wholes(count, 0, 2 * ZONE.offsets) : undefined;
  const marks = has(HAS.marks) ? reader.wholes(count, 0, MARK.break + MARK.noOutage) : undefined;
  reader.end();
  return { time, fractions, zones, marks };
}

export interface EvenClock {
  readonly first: number;
  readonly step: number;
  readonly zone: number;
}

/** Sets some times of a block from the even tile that starts at `tileStart`. */
export function fillEvenClock(
  time: Float64Array,
  { first, step }: EvenClock,
  tileStart: number,
  { start, stop }: { start: number; stop: number },
): void {
  // Sums of whole steps are exact, and two at a time take half as long.
  let next = first + step * (start - tileStart);
  for (let i = start; i < stop - 1; i += 2) {
    time[i] = next;
    time[i + 1] = next + step;
    next += 2 * step;
  }
  if ((stop - start) % 2 === 1) time[stop - 1] = next;
}

/** Set for a tile that has only even times, in one zone. Any of its rows then follows without the others. */
export function evenClockIn(bytes: Uint8Array): EvenClock | undefined {
  const reader = new NumberReader(bytes);
  const flags = bytes.length === 0 ? 0 : reader.number();
  if ((flags & ~HAS.zones) !== HAS.time || reader.number() !== FORM.sums) return undefined;
  const first = reader.number();
  if (reader.number() !== FORM.same) return undefined;
  const step = reader.number();
  if (flags & HAS.zones && reader.number() !== FORM.same) return undefined;
  const zone = flags & HAS.zones ? reader.numberWithin(0, 2 * ZONE.offsets) : 0;
  reader.end();
  return { first, step, zone };
}

export function readTimes(reader: NumberReader, into: Float64Array): void {
  const decoded = reader.fill(into);
  demandUsable(decoded);
  demand(decoded.isWhole || !into.includes(Number.NaN), "a value is out of range");
}

/** Missing values pass. */
export function demandUsable({ least, greatest }: Decoded): void {
  demand(!(least < -LARGEST_VALUE || greatest > LARGEST_VALUE), "a value is out of range");
}

/** Moves the whole units of `fractions` into `time`, and returns what is left. */
function splitFractions(first: number, fractions: Float64Array, time: Float64Array): Float64Array {
  for (let row = 0; row < time.length; row++) {
    const wholes = Math.floor(fractions[row] / FRACTIONS);
    time[row] = first + wholes;
    fractions[row] -= wholes * FRACTIONS;
  }
  return fractions;
}
