import { inflateSync } from "fflate";
import { demand, Malformed } from "./bytes.js";

/** No data deflates by more. */
const GREATEST_RATIO = 1032;

let expand = (deflated: Uint8Array, length: number): Uint8Array =>
  inflateSync(deflated, { out: new Uint8Array(length) });

/** For a platform that has a quicker one of its own. It must give no more than `length` bytes. */
export function useInflate(own: typeof expand): void {
  expand = own;
}

/** Raw DEFLATE that is said to give `length` bytes. */
export function inflate(deflated: Uint8Array, length: number): Uint8Array {
  demand(length <= GREATEST_RATIO * deflated.length, "a size is out of range");
  try {
    return expand(deflated, length);
  } catch {
    throw new Malformed("it does not inflate");
  }
}
