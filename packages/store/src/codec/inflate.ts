import { inflateSync } from "fflate";
import { demand, Malformed } from "./bytes.js";

/** No data deflates by more. */
const GREATEST_RATIO = 1032;

/** Raw DEFLATE that is said to give `length` bytes. */
export function inflate(deflated: Uint8Array, length: number): Uint8Array {
  demand(length <= GREATEST_RATIO * deflated.length, "a size is out of range");
  try {
    return inflateSync(deflated, { out: new Uint8Array(length) });
  } catch {
    throw new Malformed("it does not inflate");
  }
}
