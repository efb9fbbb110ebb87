// Numbers as people read them.

/** Outside this range a number gets an exponent. */
const SMALLEST_PLAIN = 1e-4;
const LARGEST_PLAIN = 1e12;
const DIGITS = 4;

const UNITS_OF_TIME: [seconds: number, name: string][] = [
  [86_400, "d"],
  [3600, "h"],
  [60, "min"],
  [1, "s"],
  [1e-3, "ms"],
  [1e-6, "µs"],
];
/** This share of a unit rounds up to one whole, at three digits. */
const NEARLY_WHOLE = 0.9995;

function needsExponent(value: number): boolean {
  return value !== 0 && (Math.abs(value) < SMALLEST_PLAIN || Math.abs(value) >= LARGEST_PLAIN);
}

/** So many significant digits, or every whole one. It has no separators, so that it can be pasted into a flag. */
export function figure(value: number, digits: number = DIGITS): string {
  if (Number.isNaN(value)) return "-";
  if (needsExponent(value)) return value.toExponential(2);
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Made when first needed, and kept: making one takes far longer than using it. */
let wholeFormat: Intl.NumberFormat | undefined;
let digitsFormat: Intl.NumberFormat | undefined;

/** As `figure`, for a page, with its thousands set apart. */
export function groupedFigure(value: number): string {
  if (Number.isNaN(value)) return "–";
  if (needsExponent(value)) return value.toExponential(2);
  wholeFormat ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
  digitsFormat ??= new Intl.NumberFormat("en-US", { maximumSignificantDigits: DIGITS });
  const allWhole = Math.abs(value) >= 10 ** (DIGITS - 1);
  return (allWhole ? wholeFormat : digitsFormat).format(value);
}

/** To two digits. */
export function percentage(part: number, whole: number): string {
  return `${Number(((100 * part) / whole).toPrecision(2))}%`;
}

export function duration(seconds: number): string {
  const [size, unit] = UNITS_OF_TIME.find(([size]) => seconds >= size * NEARLY_WHOLE) ?? [1e-9, "ns"];
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}

const UNITS_OF_SIZE = ["bytes", "kB", "MB", "GB", "TB"];

export function size(bytes: number): string {
  const power = Math.min(UNITS_OF_SIZE.length - 1, Math.floor(Math.log10(Math.max(1, bytes / NEARLY_WHOLE)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${UNITS_OF_SIZE[power]}`;
}
