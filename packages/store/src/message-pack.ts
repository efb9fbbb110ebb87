// MessagePack from a file that may be false. The decoder makes room for a list as soon as it meets the length.
import { decode } from "@msgpack/msgpack";
import { joinBytes } from "./join-bytes.js";

/** The longest list and the largest map. No true file has more. */
export const MOST_ITEMS: number = 2 ** 16;
const MOST_FIELDS = 256;
const LIST_16 = 0xdc;
const LIST_32 = 0xdd;
const BINARY_32 = 0xc6;

/** Undefined if the bytes are not MessagePack. */
export function decodeMessagePack(bytes: Uint8Array, useBigInt64 = false): { value: unknown } | undefined {
  if (claimsTooMuch(bytes)) return undefined;
  try {
    const maxArrayLength = Math.min(bytes.length, MOST_ITEMS);
    return { value: decode(bytes, { maxArrayLength, maxMapLength: MOST_FIELDS, useBigInt64 }) };
  } catch {
    return undefined;
  }
}

/** Lists inside lists can each claim all the bytes that follow. Together, true ones have no more items than there are bytes. */
function claimsTooMuch(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let items = 0;
  for (let at = 0; at + 5 <= bytes.length; at += tokenLength(view, at)) {
    if (bytes[at] === LIST_16) items += view.getUint16(at + 1);
    else if (bytes[at] === LIST_32) items += view.getUint32(at + 1);
  }
  return items > bytes.length;
}

/**
 * Of a list of lists: the same, with each list within those as a binary, which can be decoded when it is needed. Bytes of any
 * other shape come back as they are.
 */
export function foldInnerLists(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts: Uint8Array[] = [];
  let copied = 0;
  try {
    for (let at = tokenLength(view, 0); at < bytes.length; ) {
      const fields = itemsAt(view, at);
      at += tokenLength(view, at);
      for (let field = 0; field < fields; field++) {
        const start = at;
        at = endOfValue(view, start);
        if (itemsAt(view, start) === 0) continue;
        const size = at - start;
        parts.push(bytes.subarray(copied, start), Uint8Array.of(BINARY_32, size >> 24, size >> 16, size >> 8, size));
        copied = start;
      }
    }
  } catch {
    return bytes;
  }
  return joinBytes([...parts, bytes.subarray(copied)]);
}

function endOfValue(view: DataView, start: number): number {
  let at = start;
  for (let lacking = 1; lacking > 0; at += tokenLength(view, at)) lacking += itemsAt(view, at) - 1;
  return at;
}

/** Of a list. Anything else has none. */
function itemsAt(view: DataView, at: number): number {
  const first = view.getUint8(at);
  if (first === LIST_16) return view.getUint16(at + 1);
  if (first === LIST_32) return view.getUint32(at + 1);
  return first >> 4 === 9 ? first & 15 : 0;
}

/** For each first byte from 0xc4: the length of its head. Where it is negative, that many bytes follow with a further length. */
const HEADS = [-1, -2, -4, -1, -2, -4, 5, 9, 2, 3, 5, 9, 2, 3, 5, 9, 3, 4, 6, 10, 18, -1, -2, -4, 3, 5, 3, 5];

/** Without the items of a list or a map, which are tokens of their own. */
function tokenLength(view: DataView, at: number): number {
  const first = view.getUint8(at);
  if (first >= 0xa0 && first < 0xc0) return 1 + first - 0xa0;
  if (first < 0xc4 || first > 0xdf) return 1;
  const head = HEADS[first - 0xc4];
  if (head > 0) return head;
  const isExtension = first >= 0xc7 && first <= 0xc9;
  const content = Math.floor(view.getUint32(at + 1) / 256 ** (4 + head));
  return 1 - head + Number(isExtension) + content;
}
