// Bounds every window of a span from a level's polylines, with long strides where the bound is far past the limit.
import { Address, Floats } from "lanes";
import { leastAhead, moveTo, WINDOW, windowAt } from "./line-window";

/** Survivors share one bound for as long as the sliding adds no more than this share to their residuals. */
const SHARED_DOUBT: f64 = 0.1;
/** The guess at how far a bound stays past the limit is cut to this share, so that it is mostly right at once. */
const CAUTION: f64 = 0.85;
/** A window bounds those before it too. So after a stride, the next leaps this share of it past the first start that is left. */
const LEAP: f64 = 0.8;

/** Four numbers of the result. */
@unmanaged
class Kept {
  first: f64;
  last: f64;
  bound: f64;
  estimate: f64;
}

const KEPT: usize = 32;

/**
 * Writes the spans of starts, among those from `first` to `last`, that may be within `limit`. Each is its first and last
 * start, its least bound and its least estimate. A span has at most `longest` starts, and skips fewer than `gap`.
 * Returns their count, and adds to `measured` how many windows it took. `windows` has one for each of the `channels`.
 */
export function sift(
  windows: Address,
  channels: usize,
  first: i32,
  last: i32,
  limit: f64,
  longest: i32,
  gap: i32,
  spans: Floats,
  measured: Floats
): i32 {
  const end = windows + channels * WINDOW;
  let count = 0;
  let kept = changetype<Kept>(spans);
  let keptStop = first;
  let steps = 0;
  let leap = 0;
  // All starts before `next` are dismissed or kept.
  for (let next = first; next <= last; ) {
    const start = min(next + leap, last);
    let estimate: f64 = 0;
    for (let at = windows; at < end; at += WINDOW) estimate += moveTo(windowAt(at), start, next);
    steps++;
    const here = least(windows, end, 0);
    const reach = here > limit ? dismissedAround(windows, end, here, limit, max(last - start, start - next)) : -1;
    if (reach >= start - next) {
      next = start + reach + 1;
      leap = i32(LEAP * f64(reach + 1));
      continue;
    }
    // A leap that fell short of the first start is tried again, shorter.
    leap = max(reach, 0) >> 1;
    if (start > next) continue;
    if (start >= keptStop || start - i32(kept.last) > gap) {
      kept = changetype<Kept>(spans + usize(count++) * KEPT);
      kept.first = f64(start);
      kept.bound = here;
      kept.estimate = estimate;
      keptStop = start + longest;
    }
    const ahead = sharedAhead(windows, end, min(last, keptStop - 1) - start);
    next = start + ahead + 1;
    kept.last = f64(next - 1);
    kept.bound = min(kept.bound, ahead > 0 ? least(windows, end, ahead) : here);
    kept.estimate = min(kept.estimate, estimate);
  }
  store<f64>(measured, load<f64>(measured) + f64(steps));
  return count;
}

function least(windows: usize, end: usize, ahead: i32): f64 {
  let sum: f64 = 0;
  for (let at = windows; at < end; at += WINDOW) sum += leastAhead(windowAt(at), ahead);
  return sum;
}

/** How many starts on either side, up to `most`, are surely past the limit too. */
function dismissedAround(windows: usize, end: usize, here: f64, limit: f64, most: i32): i32 {
  // A bound falls by about its pace for each row, and is nothing once the doubt is as large as the window itself.
  let paces: f64 = 0;
  let reach: f64 = 0;
  for (let at = windows; at < end; at += WINDOW) {
    const window = windowAt(at);
    const room = window.raw ? window.apart : window.norm;
    const pace = window.raw ? window.steepness : (window.steepness * sqrt(f64(window.rows))) / room;
    paces += pace * pace;
    reach = max(reach, (room - window.residual) / window.steepness);
  }
  const guess =
    CAUTION * (here < f64.POSITIVE_INFINITY ? min(reach, (sqrt(here) - sqrt(limit)) / sqrt(paces)) : f64.NaN);
  let ahead = guess < f64(most) ? i32(guess) : min(most, windowAt(windows).rows);
  while (ahead > 0 && !(least(windows, end, ahead) > limit)) ahead = (ahead * 5) >> 3;
  return ahead;
}

function sharedAhead(windows: usize, end: usize, most: i32): i32 {
  let ahead = most;
  for (let at = windows; at < end; at += WINDOW) {
    const window = windowAt(at);
    const room = SHARED_DOUBT * window.residual;
    if (f64(ahead) * window.steepness > room) ahead = i32(room / window.steepness);
  }
  return ahead;
}
