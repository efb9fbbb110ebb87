// MessagePack from a file that may be false. The decoder makes room for a list as soon as it meets the length.
import { decode } from "@msgpack/msgpack";

/** The longest list and the largest map. No true file has more. */
export const MOST_ITEMS: number = 2 ** 16;
const MOST_FIELDS = 256;
const LIST_16 = 0xdc;
const LIST_32 = 0xdd;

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

/** For each first byte from 0xc4: the length of its head. Where it is negative, that many bytes follow with a further length. */
const HEADS = [-1, -2, -4, -1, -2, -4, 5, 9, 2, 3, 5, 9, 2, 3, 5, 9, 3, 4, 6, 10, 18, -1, -2, -4, 3, 5, 3, 5];

/** Without the items of a list or a map, which are tokens of their own. */
function tokenLength(view: DataView, at: number): number {
  const first = view.getUint8(at);
  if (first >= 0xa0 && first < 0xc0) return 1 + first - 0xa0;
  const head = HEADS[first - 0xc4] ?? 1;
  if (head > 0) return head;
  const isExtension = first >= 0xc7 && first <= 0xc9;
  const content = Math.floor(view.getUint32(at + 1) / 256 ** (4 + head));
  return 1 - head + Number(isExtension) + content;
}
