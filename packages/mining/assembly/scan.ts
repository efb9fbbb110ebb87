// One window against a chunk of others, whose dot products with it come from a Fourier transform. A chunk is four slots
// of `hop` windows each, and its arrays hold the slots side by side.
import { floatAt } from "arrays";
import { add, Floats, firstLane, gather, leastLane, lesser, mul, read, STEP, splat, square, sub, write } from "lanes";
import { squaredDistance } from "./distance";
import { energies, entry, isRaw, length, meansOf, nearest, scalesOf, TIE, valuesOf } from "./layout";
import { offer, tieOf, wouldTake } from "./profile";

/** Bytes of one number for each of the four slots. */
const SLOTS: usize = 32;

/**
 * Adds to `shared` the most that one channel can give each window of the chunk from `first` on in common with `window`.
 * `dots` are twice the dot products with that as it is compared, and are within `doubt`.
 */
export function addScanned(
  channel: i32,
  window: i32,
  first: i32,
  hop: i32,
  dots: Floats,
  doubt: f64,
  shared: Floats
): void {
  const next = usize(hop) * 8;
  const size = splat(f64(length));
  const origin = splat(floatAt(valuesOf(channel), window));
  const mean = splat(floatAt(meansOf(channel), window));
  const raw = isRaw;
  for (let slot: usize = 0; slot < SLOTS; slot += STEP) {
    const start = first + i32(slot >> 3) * hop;
    const scales = entry(scalesOf(channel), start);
    const origins = entry(valuesOf(channel), start);
    const means = entry(meansOf(channel), start);
    for (let i: usize = 0; i < next; i += 8) {
      const at = slot + 4 * i;
      let own = mul(add(read(dots + at), splat(doubt)), gather(scales + i, scales + i + next));
      if (raw) {
        const apart = add(
          sub(origin, gather(origins + i, origins + i + next)),
          sub(mean, gather(means + i, means + i + next))
        );
        own = sub(own, mul(size, square(apart)));
      }
      write(shared + at, channel === 0 ? own : add(read(shared + at), own));
    }
  }
}

/**
 * Compares `window` row by row with those of the chunk that `shared` leaves a chance of being its nearest: the windows
 * before `end` that start over `exclusion` rows away. Returns how many there were.
 */
export function offerScanned(window: i32, first: i32, hop: i32, end: i32, exclusion: i32, shared: Floats): i32 {
  const bounds = shared;
  const least = turnToBounds(window, first, hop, bounds);
  if (least > floatAt(nearest, window) + tieOf(window, max(0, least))) return 0;

  // The most promising goes first, so that few of the rest need comparing.
  let promising = -1;
  let promise = f64.POSITIVE_INFINITY;
  for (let slot = 0; slot < 4; slot++) {
    for (let i = 0, other = first + slot * hop; i < hop && other < end; i++, other++) {
      if (abs(other - window) <= exclusion) store<f64>(entry(bounds, 4 * i + slot), f64.POSITIVE_INFINITY);
      if (floatAt(bounds, 4 * i + slot) >= promise) continue;
      promise = floatAt(bounds, 4 * i + slot);
      promising = other;
    }
  }
  let compared = compare(window, promising, promise) ? 1 : 0;
  for (let slot = 0; slot < 4; slot++) {
    for (let i = 0, other = first + slot * hop; i < hop && other < end; i++, other++) {
      if (other !== promising && inline.always(compare(window, other, floatAt(bounds, 4 * i + slot)))) compared++;
    }
  }
  return compared;
}

/** Replaces what each window may share with the least that its squared distance can be. Returns the least of those. */
function turnToBounds(window: i32, first: i32, hop: i32, shared: Floats): f64 {
  const next = usize(hop) * 8;
  const energy = splat(floatAt(energies, window));
  // Raw ties are too narrow to cover the rounding in the energies.
  const sure = splat(isRaw ? 1 - TIE : 1);
  let least = splat(f64.POSITIVE_INFINITY);
  for (let slot: usize = 0; slot < SLOTS; slot += STEP) {
    const others = entry(energies, first + i32(slot >> 3) * hop);
    for (let i: usize = 0; i < next; i += 8) {
      const bound = sub(mul(add(energy, gather(others + i, others + i + next)), sure), read(shared + slot + 4 * i));
      write(shared + slot + 4 * i, bound);
      least = lesser(least, bound);
    }
  }
  return firstLane(leastLane(least));
}

function compare(window: i32, other: i32, bound: f64): bool {
  if (bound === f64.POSITIVE_INFINITY || !inline.always(wouldTake(window, other, bound > 0 ? bound : 0))) return false;
  const squared = squaredDistance(window, other);
  offer(window, other, squared);
  offer(other, window, squared);
  return true;
}
