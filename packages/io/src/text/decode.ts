// Stage 1: bytes to text.
import { InputError, OptionError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { LARGEST_DOCUMENT } from "../limits.js";
import type { ReadOptions } from "../recording.js";
import { joinBytes, readWhole, type Source } from "../source.js";

/** Bytes that turned out not to be UTF-8. */
export class NotUtf8 extends Error {
  readonly bytes: Uint8Array;
  constructor(bytes: Uint8Array) {
    super("not UTF-8");
    this.bytes = bytes;
  }
}

/** What the first bytes mark. Anything unmarked is UTF-8 until a byte proves otherwise. */
export function markedEncoding(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  // UTF-16 without a mark: digits and separators leave every other byte zero.
  const zeros = [0, 0];
  const count = Math.min(head.length, 1024);
  for (let i = 0; i < count; i++) if (head[i] === 0) zeros[i & 1]++;
  if (zeros[1] > count / 4 && zeros[0] < count / 16) return "utf-16le";
  return zeros[0] > count / 4 && zeros[1] < count / 16 ? "utf-16be" : "utf-8";
}

export function decodeStart(head: Uint8Array): string {
  return new TextDecoder(markedEncoding(head)).decode(head, { stream: true });
}

/** Decodes chunk by chunk. Throws NotUtf8 if the encoding is UTF-8 and the bytes are not. */
export function createDecoder(encoding: string): (chunk: Uint8Array) => string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: /^utf-?8$/i.test(encoding), ignoreBOM: true });
  } catch {
    throw new OptionError(`The encoding ${show(encoding)} is unknown. Try utf-8, utf-16le or windows-1252.`);
  }
  // Always as a stream: Node 20's one-shot path mistakes windows-1252 for Latin-1.
  if (!decoder.fatal) return (chunk) => decoder.decode(chunk, { stream: true });

  // For UTF-8 that path is several times faster, so a character that a chunk cuts in two is held back here.
  let held = new Uint8Array(0);
  return (chunk) => {
    const bytes = held.length > 0 ? joinBytes([held, chunk]) : chunk;
    const end = bytes.length - unfinishedBytes(bytes);
    held = Uint8Array.from(bytes.subarray(end));
    try {
      return decoder.decode(bytes.subarray(0, end));
    } catch {
      throw new NotUtf8(bytes);
    }
  };
}

/** How many bytes at the end begin a UTF-8 character without completing it. A first byte has a leading 1 for each. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const length = Math.clz32(~bytes[bytes.length - back] << 24);
    if (length !== 1) return length > back ? back : 0;
  }
  return 0;
}

/** Runs `read` in the stated or marked encoding, and again in a code page if the bytes are not UTF-8. */
export async function withEncoding<Result>(
  name: string,
  head: Uint8Array,
  stated: string | undefined,
  read: (encoding: string, warnings: string[]) => Promise<Result>,
): Promise<Result> {
  const marked = markedEncoding(head);
  if (!stated && marked === "utf-8" && isBinary(head)) {
    throw new InputError(`${name} is not text, nor a format that mrpyca reads. If it is text, give its --encoding.`);
  }
  try {
    return await read(stated ?? marked, []);
  } catch (error) {
    if (!(error instanceof NotUtf8)) throw error;
    if (stated) throw new InputError(`${name} is not valid UTF-8. Leave out --encoding, or name its code page.`);
    const encoding = await guessCodePage(error.bytes);
    return read(encoding, [
      `${name} is not UTF-8, so it was read as ${encoding}. If names look wrong, give --encoding.`,
    ]);
  }
}

function isBinary(head: Uint8Array): boolean {
  const start = head.subarray(0, 1024);
  return start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length > 2 + start.length / 50;
}

/** Western text has its accents singly; only whole words of high bytes are worth asking a detector about. */
export async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const words: Uint8Array[] = [];
  for (let start = 0, end = 0; start < bytes.length && words.length < 2000; start = end + 1) {
    for (end = start; bytes[end] >= 0x80; ) end++;
    if (end - start >= 3) words.push(bytes.subarray(start, end), Uint8Array.of(0x20));
  }
  if (words.length === 0) return "windows-1252";
  const { analyse } = await import("chardet");
  const known = /^(windows-125\d|koi8-r|shift_jis|gb18030|big5|euc-(jp|kr))$/i;
  const best = analyse(joinBytes(words)).find(({ name, confidence }) => known.test(name) && confidence > 10);
  return best?.name.toLowerCase() ?? "windows-1251";
}

/** A whole file as one string, for the formats that are parsed whole. */
export async function decodeDocument(source: Source, options: ReadOptions): Promise<string> {
  const bytes = await readWhole(source, LARGEST_DOCUMENT);
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const declared = /^<\?xml[^>]*encoding=["']((?:iso-8859|windows)-\d+)/i.exec(start)?.[1];
  return withEncoding(source.name, bytes, options.encoding ?? declared, async (encoding) =>
    createDecoder(encoding)(bytes).replace(/^\uFEFF/, ""),
  );
}
