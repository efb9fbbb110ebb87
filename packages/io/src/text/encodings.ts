// What bytes say about their encoding.

/** Bytes that show whether a file is UTF-16, or no text at all. */
const PROBED_BYTES = 1024;
/** In UTF-16 without a mark, digits and separators leave every other byte zero, and the rest almost never. */
const MANY_ZEROS = 1 / 4;
const FEW_ZEROS = 1 / 16;
/** Text has at most this many control characters, and one more in this many bytes. */
const STRAY_CONTROLS = 2;
const BYTES_PER_CONTROL = 50;

/** What the first bytes mark. Anything unmarked is UTF-8 until a byte proves otherwise. */
export function markedEncoding(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const probe = head.subarray(0, PROBED_BYTES);
  const evenZeros = probe.filter((byte, i) => byte === 0 && i % 2 === 0).length / probe.length;
  const oddZeros = probe.filter((byte, i) => byte === 0 && i % 2 === 1).length / probe.length;
  if (oddZeros > MANY_ZEROS && evenZeros < FEW_ZEROS) return "utf-16le";
  return evenZeros > MANY_ZEROS && oddZeros < FEW_ZEROS ? "utf-16be" : "utf-8";
}

export function isBinary(head: Uint8Array): boolean {
  const probe = head.subarray(0, PROBED_BYTES);
  // Text may hold white space, from tab to carriage return, and the controls from Ctrl-Z on.
  const controls = probe.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a));
  return controls.length > STRAY_CONTROLS + probe.length / BYTES_PER_CONTROL;
}
