// What bytes say about their encoding.
import { joinBytes } from "@mrpyca/store/internal";

/** Bytes that show whether a file is UTF-16, or no text at all. */
const PROBED_BYTES = 1024;
/** In UTF-16 without a mark, digits and separators leave every other byte zero, and the rest almost never. */
const MANY_ZEROS = 1 / 4;
const FEW_ZEROS = 1 / 16;
/** Text has at most this many control characters, and one more in this many bytes. */
const STRAY_CONTROLS = 2;
const BYTES_PER_CONTROL = 50;

/** A detector is asked about runs of at least this many bytes beyond ASCII, up to this many runs. */
const SHORTEST_WORD = 3;
const MOST_WORDS = 1000;
const LEAST_CONFIDENCE = 10;
const CODE_PAGES = /^(windows-125\d|koi8-r|shift_jis|gb18030|big5|euc-(jp|kr))$/i;
const FIRST_BEYOND_ASCII = 0x80;
const SPACE = 0x20;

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

/** Western text has its accents singly; only whole words of high bytes are worth asking a detector about. */
export async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const words = wordsBeyondAscii(bytes);
  if (words.length === 0) return "windows-1252";
  const { analyse } = await import("chardet");
  const guesses = analyse(joinBytes(words.flatMap((word) => [word, Uint8Array.of(SPACE)])));
  const best = guesses.find(({ name, confidence }) => CODE_PAGES.test(name) && confidence > LEAST_CONFIDENCE);
  return best?.name.toLowerCase() ?? "windows-1251";
}

function wordsBeyondAscii(bytes: Uint8Array): Uint8Array[] {
  const words: Uint8Array[] = [];
  let start = 0;
  while (start < bytes.length && words.length < MOST_WORDS) {
    let end = start;
    while (bytes[end] >= FIRST_BEYOND_ASCII) end++;
    if (end - start >= SHORTEST_WORD) words.push(bytes.subarray(start, end));
    start = end + 1;
  }
  return words;
}
