// Deciding a table's layout from input that cannot be read twice, and may be slow to come.

import { InputError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { joinBytes } from "@mrpyca/store/internal";
import { detectFormat } from "../detect-format.js";
import { gunzipped, isGzip } from "../gunzip.js";
import type { ReadOptions } from "../recording.js";
import { createDecoder, withEncoding } from "./decode.js";
import { findLayout, type Layout, sampleOf } from "./layout.js";
import { peek } from "./peek.js";

/** The layout is decided on this much, or on the rows that have come when the input pauses this long. */
const SAMPLE_BYTES = 2 ** 16;
const PAUSE_MS = 100;
/** Input that makes no sense may be an opening that is not over yet, but only up to these sizes. */
const LONGEST_OPENING = { bytes: 2 ** 24, lines: 100 };

export interface OpenStream {
  readonly layout: Layout;
  /** About the encoding. */
  readonly warnings: readonly string[];
  /** All of the input as text, from its start. */
  texts(): AsyncIterable<string>;
}

/** Tries each time the input has paused, ended or doubled, until it makes sense. */
export async function openStream(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  options: ReadOptions,
): Promise<OpenStream> {
  const inbox = new Inbox(unzipped(name, chunks));
  let opened: OpenStream | undefined;
  while (!opened) {
    await inbox.receiveUpTo(Math.max(SAMPLE_BYTES, 2 * inbox.size));
    opened = await tryOpen(name, inbox, options);
  }
  return opened;
}

async function* unzipped(name: string, input: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const { first, chunks } = await peek(input);
  yield* first && isGzip(first) ? gunzipped({ name, open: () => chunks }).open() : chunks;
}

/** Undefined if more input may yet make sense of what has come. */
async function tryOpen(name: string, inbox: Inbox, options: ReadOptions): Promise<OpenStream | undefined> {
  if (inbox.ended && inbox.size === 0) throw new InputError(`${name} is empty.`, { file: name, code: "NO_ROWS" });
  const head = joinBytes(inbox.received);
  refuseOtherFormats(name, head, options);
  const encoding = await withEncoding(name, head, options.encoding, async (tried) => {
    createDecoder(tried.name)(head);
    return tried;
  });
  // What has been written cannot be read again, so a later bad byte is replaced.
  const decoder = new TextDecoder(encoding.name, { ignoreBOM: true });
  const text = decoder.decode(head, { stream: true });
  async function* texts(): AsyncIterable<string> {
    yield text;
    for await (const chunk of inbox.rest()) yield decoder.decode(chunk, { stream: true });
  }
  try {
    const layout = findLayout(name, sampleOf(name, text, inbox.ended, options), options);
    return { layout, warnings: encoding.warnings, texts };
  } catch (error) {
    const lines = text.split("\n", LONGEST_OPENING.lines).length;
    const mayGoOn = !inbox.ended && inbox.size <= LONGEST_OPENING.bytes && lines < LONGEST_OPENING.lines;
    if (mayGoOn && error instanceof InputError) return undefined;
    throw error;
  }
}

/** By the content alone: a pipe may have any name. */
function refuseOtherFormats(name: string, head: Uint8Array, options: ReadOptions): void {
  const { verdict: format, ruling } = detectFormat(name, head, options.format);
  if (format === "csv" || ruling.rule === "extension") return;
  const advice = format === "mrp" ? 'Pipe it through "mrpyca unpack"' : `Leave out ${showOption("stream")}`;
  throw new InputError(`${name} is a .${format} file, and only a text table is streamed. ${advice}.`, { file: name });
}

/** The chunks that have come so far, and the wait for the next. */
class Inbox {
  readonly received: Uint8Array[] = [];
  size = 0;
  ended = false;
  readonly #iterator: AsyncIterator<Uint8Array>;
  #pending: Promise<IteratorResult<Uint8Array>>;

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#iterator = chunks[Symbol.asyncIterator]();
    this.#pending = this.#iterator.next();
  }

  /** Waits for something new, and then until there are `wanted` bytes, the input pauses, or it ends. */
  async receiveUpTo(wanted: number): Promise<void> {
    const before = this.size;
    while (this.size < wanted) {
      const next = await (this.size > before ? orPause(this.#pending) : this.#pending);
      if (!next) return;
      if (next.done) {
        this.ended = true;
        return;
      }
      this.received.push(next.value);
      this.size += next.value.length;
      this.#pending = this.#iterator.next();
    }
  }

  /** The chunks after those received. */
  async *rest(): AsyncIterable<Uint8Array> {
    let next = await this.#pending;
    while (!next.done) {
      yield next.value;
      next = await this.#iterator.next();
    }
  }
}

async function orPause<Result>(pending: Promise<Result>): Promise<Result | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const pause = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), PAUSE_MS);
  });
  return Promise.race([pending, pause]).finally(() => clearTimeout(timer));
}
