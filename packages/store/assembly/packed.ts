// Whole numbers as fields of one width, side by side.
import { INT_WIDTH, readFields, writeAsFloats } from "int-lanes";
import { Address, Floats } from "lanes";

/** Writes each value less `least` in `width` bits, up to 24. It may write 4 bytes past them. */
export function packFields(values: Floats, count: i32, least: f64, width: i32, bytes: Address): void {
  let out = bytes;
  let pending: u32 = 0;
  let pendingBits = 0;
  for (let at = values; at < values + usize(count) * 8; at += 8) {
    pending |= u32(i32(load<f64>(at) - least)) << pendingBits;
    pendingBits += width;
    store<u32>(out, pending, 0, 1);
    out += usize(pendingBits >> 3);
    pending >>= pendingBits & ~7;
    pendingBits &= 7;
  }
}

/** The inverse of `packFields`, without `least`. It may read 16 bytes, and write 3 values, past the end. */
export function unpackFields(bytes: Address, width: i32, values: Floats, count: i32): void {
  for (let i = 0; i < count; i += INT_WIDTH) {
    writeAsFloats(values + usize(i) * 8, inline.always(readFields(bytes, i * width, width)));
  }
}
