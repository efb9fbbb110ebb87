import { integerAt, setInteger } from "arrays";
import { Integers } from "lanes";

/** Where candidates crowd, a band stops at this multiple of the usual width. */
const WIDEST = 2;

/**
 * Writes how far back a segment to each candidate may start: about `lookback` segments of `path`, always as far as its
 * own, and never past a pin. Returns their sum.
 */
export function bandWidths(
  rows: Integers,
  pins: Integers,
  path: Integers,
  segments: i32,
  lookback: f64,
  widths: Integers
): f64 {
  const usual = i32(ceil((lookback * f64(integerAt(path, segments) + 1)) / f64(segments)));
  let total = 0.0;
  let nextPin = 0;
  let latestPin = 0;
  let earliest = 0.0;
  setInteger(widths, 0, 0);
  for (let k = 1; k <= segments; k++) {
    const start = integerAt(path, k - 1);
    const length = integerAt(path, k) - start;
    if (integerAt(rows, start) === integerAt(pins, nextPin)) {
      latestPin = start;
      nextPin++;
    }
    // As the end moves along this segment, the earliest start moves along the one `lookback` segments before.
    const nextEarliest = positionAt(path, f64(k) - lookback);
    const advance = (nextEarliest - earliest) / f64(length);
    for (let i = 1; i <= length; i++) {
      const end = start + i;
      const wanted = end - i32(earliest + advance * f64(i));
      const allowed = min(max(usual, min(WIDEST * usual, wanted)), end - latestPin);
      const width = i === length ? max(allowed, length) : allowed;
      setInteger(widths, end, width);
      total += f64(width);
    }
    earliest = nextEarliest;
  }
  return total;
}

/** The position of a fractional vertex. */
function positionAt(path: Integers, vertex: f64): f64 {
  if (vertex <= 0) return 0;
  const whole = i32(vertex);
  const before = integerAt(path, whole);
  return f64(before) + (vertex - f64(whole)) * f64(integerAt(path, whole + 1) - before);
}
