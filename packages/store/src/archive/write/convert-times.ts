// Times of one kind as those of another, where that loses nothing.
import { InputError } from "@mrpyca/series";
import type { Batch } from "../batch.js";
import type { Extent } from "../directory.js";
import { bigintAt, momentOf, scaleOf } from "../moments.js";
import type { ClockColumns, Rows } from "../rows.js";
import type { TimeSchema } from "../schema.js";

const NANOS = { s: 1_000_000_000n, ms: 1_000_000n, us: 1000n, ns: 1n };
/** Milliseconds beyond this, in 1677 and 2262, do not fit 64 bits as nanoseconds. */
const LARGEST_FINE = 2 ** 63 / 1e6 - 1;

export interface Converted {
  readonly clock: Pick<ClockColumns, "time" | "fractions">;
  readonly isFine: boolean;
}

export function describeTime(time: TimeSchema | undefined): string {
  if (!time) return "no time";
  if (!time.unit) return "times that are not dates";
  if (time.style === "seconds") return "times in s since 1970";
  return time.style === "number" || time.unit !== "ms" ? `times in ${time.unit} since 1970` : "dates";
}

export function countAlike(a: TimeSchema | undefined, b: TimeSchema | undefined): boolean {
  return a?.unit === b?.unit && a?.isWide === b?.isWide;
}

/** The batch's times as `target` counts them, or the first time that it cannot hold. Both must be dates, or neither. */
export function convertTimes({ schema, rows, isFine }: Batch, target: TimeSchema): Converted | { unfit: string } {
  const { epochUnit, isBigint } = scaleOf(schema.time, isFine);
  const [perGiven, perStored] = [epochUnit, target.unit].map((unit) => (unit ? NANOS[unit] : 1n));
  const time = new Float64Array(rows.count);
  const fractions = new Float64Array(rows.count);
  const takesFractions = target.isWide || target.unit === "ms";
  for (let row = 0; row < rows.count; row++) {
    const ticks = isBigint ? bigintAt(rows, row) * perGiven : ticksOf(rows, row, perGiven);
    const stored = ticks === undefined ? undefined : storedAs(ticks, perStored, target);
    if (!stored) return { unfit: String(isBigint ? bigintAt(rows, row) : rows.time?.[row]) };
    time[row] = stored.time;
    fractions[row] = stored.fraction;
  }
  const hasFractions = takesFractions && fractions.some((fraction) => fraction !== 0);
  return { clock: { time, fractions: hasFractions ? fractions : undefined }, isFine: hasFractions && !target.isWide };
}

/** In nanoseconds, if it is a date. Undefined for another time that is not whole. */
function ticksOf({ time }: Rows, row: number, perUnit: bigint): bigint | undefined {
  const given = (time as Float64Array)[row];
  const whole = Math.floor(given);
  if (whole === given) return BigInt(whole) * perUnit;
  if (perUnit === 1n) return undefined;
  // The double stands for its shortest decimal, as it was most likely written.
  const [digits, decimals = ""] = Math.abs(given).toString().split(".");
  if (decimals.includes("e") || digits.includes("e")) return BigInt(Math.round(given * Number(perUnit)));
  return (BigInt(Math.sign(given)) * BigInt(digits + decimals) * perUnit) / 10n ** BigInt(decimals.length);
}

function storedAs(
  ticks: bigint,
  perUnit: bigint,
  { unit, isWide }: TimeSchema,
): { time: number; fraction: number } | undefined {
  if (isWide) return ticks % perUnit === 0n ? momentOf(ticks / perUnit) : undefined;
  if (unit === "ms") return momentOf(ticks);
  const size = ticks < 0n ? -ticks : ticks;
  const decimals = String(perUnit + (size % perUnit))
    .slice(1)
    .replace(/0+$/, "");
  const text = `${ticks < 0n ? "-" : ""}${size / perUnit}${decimals && `.${decimals}`}`;
  const time = Number(text);
  const isExact = decimals === "" ? BigInt(time) * perUnit === ticks : String(time) === text;
  return isExact ? { time, fraction: 0 } : undefined;
}

/** A way of counting that holds every time of `time` and finer ones, if there is one. */
export function finerThan(time: TimeSchema): TimeSchema | undefined {
  if (time.isWide) return undefined;
  if (time.unit !== "s") return time.unit === "ms" ? undefined : { ...time, isWide: true };
  return { ...time, unit: "ms", style: time.style === "number" ? "seconds" : time.style };
}

/** For rows whose times a series has as nanoseconds. */
export function checkFineTimes(extents: readonly Extent[]): void {
  const far = extents.flatMap(({ earliest, latest }) => [earliest, latest]).find((ms) => Math.abs(ms) > LARGEST_FINE);
  if (far === undefined) return;
  const date = new Date(far);
  throw new InputError(
    `The row of ${Number.isNaN(date.getTime()) ? far : date.toISOString()} cannot be stored with times that are finer than a millisecond, ` +
      "which must lie in the years 1678 to 2261. Mend or remove it.",
  );
}
