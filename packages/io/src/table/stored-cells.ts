// The cells that Parquet's and Arrow's stored values stand for.
import { isoFromNanos } from "@mrpyca/series/internal";
import { DAY_SECONDS } from "./stamp.js";

const MILLISECOND_NANOS = 1_000_000n;
export const DAY_NANOS: bigint = BigInt(DAY_SECONDS) * 10n ** 9n;
const EXACT_DIGITS = 15;
const UTF8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** A Date would drop what is finer than a millisecond; such times stay exact as text. */
export function instantOf(nanos: bigint): Date | string | undefined {
  return nanos % MILLISECOND_NANOS === 0n ? new Date(Number(nanos / MILLISECOND_NANOS)) : isoFromNanos(nanos);
}

export function clockOf(nanos: bigint): string | undefined {
  return nanos === DAY_NANOS ? "24:00:00" : isoFromNanos(nanos)?.slice("1970-01-01T".length, -1);
}

/** By way of its digits, since 2007 times 0.01 is not 20.07. With more than a double holds, it is a bigint or text. */
export function decimalOf(whole: number | bigint, scale: number): number | bigint | string {
  const digits = String(whole).replace("-", "");
  if (digits.replace(/0+$/, "").length <= EXACT_DIGITS) return Number(`${whole}e${-scale}`);
  if (scale <= 0) return whole;
  const padded = digits.padStart(scale + 1, "0");
  return `${whole < 0 ? "-" : ""}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

/** Bytes that are not text are spelled as databases do: `\xfffe01`. */
export function textOf(bytes: Uint8Array): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    return `\\x${hexOf(bytes)}`;
  }
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
