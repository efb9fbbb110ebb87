// Stage 1: bytes to text.
import { InputError, OptionError } from "@mrpyca/series";
import { show, showOption } from "@mrpyca/series/internal";
import { joinBytes } from "@mrpyca/store/internal";
import { LARGEST_DOCUMENT } from "../limits.js";
import type { ReadOptions, Ruling } from "../recording.js";
import { readWhole, type Source } from "../source.js";

/** Bytes that show whether a file is UTF-16, or no text at all. */
const PROBED_BYTES = 1024;
/** In UTF-16 without a mark, digits and separators leave every other byte zero, and the rest almost never. */
const MANY_ZEROS = 1 / 4;
const FEW_ZEROS = 1 / 16;
/** Text has at most this many control characters, and one more in this many bytes. */
const STRAY_CONTROLS = 2;
const BYTES_PER_CONTROL = 50;
/** Bytes that turned out not to be UTF-8. */
class NotUtf8 extends Error {
  readonly bytes: Uint8Array;
  constructor(bytes: Uint8Array) {
    super("not UTF-8");
    this.bytes = bytes;
  }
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
    throw new OptionError(`The encoding ${show(encoding)} is unknown. Try utf-8, utf-16le or windows-1252.`, {
      option: "encoding",
    });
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
    const leadingOnes = Math.clz32(~bytes[bytes.length - back] << 24);
    const continues = leadingOnes === 1;
    if (!continues) return leadingOnes > back ? back : 0;
  }
  return 0;
}

export interface Encoding {
  readonly name: string;
  readonly ruling: Ruling;
  readonly warnings: readonly string[];
}

/** Runs `read` in the stated or marked encoding, and again in a code page if the bytes are not UTF-8. */
export async function withEncoding<Result>(
  file: string,
  head: Uint8Array,
  stated: string | undefined,
  read: (encoding: Encoding) => Promise<Result>,
): Promise<Result> {
  const marked = markedEncoding(head);
  if (!stated && marked === "utf-8" && isBinary(head)) {
    throw new InputError(
      `${file} is not text, nor a format that mrpyca reads. If it is text, give its ${showOption("encoding")}.`,
      { option: "encoding", file },
    );
  }
  const ruling = (rule: string, evidence: string): Ruling => ({ stage: "encoding", rule, evidence });
  const unstated =
    marked === "utf-8"
      ? ruling("UTF-8", "no byte says otherwise")
      : ruling("UTF-16", "a byte-order mark, or every other byte is zero");
  try {
    return await read({
      name: stated ?? marked,
      ruling: stated ? ruling("stated", `${showOption("encoding")} was given`) : unstated,
      warnings: [],
    });
  } catch (error) {
    if (!(error instanceof NotUtf8)) throw error;
    if (stated)
      throw new InputError(`${file} is not valid UTF-8. Leave out ${showOption("encoding")}, or name its code page.`, {
        option: "encoding",
        file,
      });
    const { guessCodePage } = await import("./code-pages.js");
    const { encoding: name, warning } = await guessCodePage(file, error.bytes);
    return read({
      name,
      ruling: ruling("code page", "it is not UTF-8, and its words look best in this"),
      warnings: [warning],
    });
  }
}

/** The code page that an XML document declares, within its first bytes. */
const XML_ENCODING = /^<\?xml[^>]*encoding=["']((?:iso-8859|windows)-\d+|shift_jis|gbk|gb2312|big5|euc-(?:jp|kr))/i;
const DECLARATION_BYTES = 100;

/** A whole file as one string, for the formats that are parsed whole. */
export async function decodeDocument(
  source: Source,
  options: ReadOptions,
): Promise<{ text: string; warnings: readonly string[] }> {
  const bytes = await readWhole(source, LARGEST_DOCUMENT);
  const declared = XML_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, DECLARATION_BYTES)))?.[1];
  return withEncoding(source.name, bytes, options.encoding ?? declared, async ({ name, warnings }) => ({
    text: createDecoder(name)(bytes).replace(/^\uFEFF/, ""),
    warnings,
  }));
}

/** What the first bytes mark. Anything unmarked is UTF-8 until a byte proves otherwise. */
function markedEncoding(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const probe = head.subarray(0, PROBED_BYTES);
  const evenZeros = probe.filter((byte, i) => byte === 0 && i % 2 === 0).length / probe.length;
  const oddZeros = probe.filter((byte, i) => byte === 0 && i % 2 === 1).length / probe.length;
  if (oddZeros > MANY_ZEROS && evenZeros < FEW_ZEROS) return "utf-16le";
  return evenZeros > MANY_ZEROS && oddZeros < FEW_ZEROS ? "utf-16be" : "utf-8";
}

function isBinary(head: Uint8Array): boolean {
  const probe = head.subarray(0, PROBED_BYTES);
  // Text may hold white space, from tab to carriage return, and the controls from Ctrl-Z on.
  const controls = probe.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a));
  return controls.length > STRAY_CONTROLS + probe.length / BYTES_PER_CONTROL;
}
