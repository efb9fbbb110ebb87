// Text to records. Papa Parse handles quotes that hold a delimiter, a quote or a line break.
// The rest is cut in place, which makes no strings.
import { LimitError } from "@mrpyca/series";
import Papa from "papaparse";
import { LONGEST_LINE, MOST_COLUMNS } from "../limits.js";
import { Fields } from "../table/fields.js";

/** The delimiter that stands for runs of spaces and tabs. */
export const SPACES = " ";

const CR = "\r".charCodeAt(0);
const QUOTE = '"'.charCodeAt(0);

export class RecordSplitter {
  readonly #name: string;
  readonly #delimiter: string;
  readonly #visit: (fields: Fields) => void;
  readonly #fields = new Fields();
  #room = new Uint8Array(0);
  #rest = "";
  #line = 1;

  /** `visit` gets the same object each time. */
  constructor(name: string, delimiter: string, visit: (fields: Fields) => void) {
    this.#name = name;
    this.#delimiter = delimiter;
    this.#visit = visit;
  }

  push(chunk: string): void {
    // With +, the result would be a pair of strings, each of whose characters takes twice as long to read.
    const text = normalise([this.#rest, chunk].join(""));
    const end = text.lastIndexOf("\n") + 1;
    this.#rest = text.slice(this.#split(text, end, text.length > LONGEST_LINE));
    if (this.#rest.length > LONGEST_LINE) {
      throw new LimitError(`${this.#name} line ${this.#line} is over ${LONGEST_LINE / 1e6} million characters long.`, {
        file: this.#name,
        line: this.#line,
      });
    }
  }

  end(): void {
    // DOS ends a file with Ctrl-Z, and loggers pad theirs with zero bytes.
    let length = this.#rest.length;
    while (length > 0 && "\0\x1a\r".includes(this.#rest[length - 1])) length--;
    const text = this.#rest.slice(0, length);
    this.#rest = "";
    if (text === "") return;
    this.#fields.unterminated = !text.includes("\n");
    const terminated = text.endsWith("\n") ? text : `${text}\n`;
    this.#split(terminated, terminated.length, true);
  }

  /** Visits the records of `text` up to `end`, and returns where the first unfinished one starts. */
  #split(text: string, end: number, final: boolean): number {
    if (this.#delimiter === SPACES) return this.#splitOnSpaces(text, end);
    this.#fields.ascii = this.#asciiOf(text);
    let at = this.#splitInPlace(text, 0, end, true);
    while (at < end) {
      const { stop, fault } = this.#splitQuoted(text, at, end);
      if (fault === "open" && !final) return stop;
      // A stray quote must not swallow the lines after it, so its own line is taken as it stands.
      at = fault ? this.#splitInPlace(text, stop, text.indexOf("\n", stop) + 1, false) : stop;
      at = this.#splitInPlace(text, at, end, true);
    }
    return at;
  }

  #asciiOf(text: string): Uint8Array | undefined {
    if (this.#room.length < text.length) this.#room = new Uint8Array(2 * text.length);
    const { read, written } = new TextEncoder().encodeInto(text, this.#room);
    return read === text.length && written === read ? this.#room : undefined;
  }

  /** If quotes count, it stops at the first line that has one anywhere but around a field. Returns where it stopped. */
  #splitInPlace(text: string, from: number, end: number, quotesCount: boolean): number {
    const fields = this.#fields;
    const { bounds } = fields;
    const delimiter = this.#delimiter;
    // The next quote and the next delimiter are carried from line to line, so the text is searched only once for each.
    let quote = quotesCount ? find(text, '"', from) : end;
    let next = find(text, delimiter, from);
    let start = from;
    fields.cells = undefined;
    fields.text = text;
    while (start < end) {
      const newline = text.indexOf("\n", start);
      const stop = newline > start && text.charCodeAt(newline - 1) === CR ? newline - 1 : newline;
      let count = 1;
      bounds[0] = start;
      while (next < stop && count < MOST_COLUMNS) {
        bounds[count++] = next + 1;
        next = find(text, delimiter, next + 1);
      }
      bounds[count] = stop + 1;

      fields.quoted = quote < stop;
      if (fields.quoted) quote = passQuotes(text, bounds, quote, stop);
      if (quote < 0) return start;
      if (next < stop) throw this.#tooWide();
      fields.count = count;
      fields.line = this.#line;
      this.#visit(fields);
      this.#line++;
      start = newline + 1;
    }
    return end;
  }

  #splitQuoted(text: string, from: number, end: number): { stop: number; fault: "open" | "stray" | undefined } {
    let stop = from;
    let fault: "open" | "stray" | undefined;
    Papa.parse<string[]>(text.slice(from, end), {
      delimiter: this.#delimiter,
      newline: "\n",
      step: ({ data, errors, meta }, parser) => {
        if (errors.length > 0) fault = errors[0].code === "MissingQuotes" ? "open" : "stray";
        if (fault || stop === end) return parser.abort();
        data[data.length - 1] = data[data.length - 1].replace(/\r$/, "");
        this.#visitCells(data, text.slice(stop, from + meta.cursor - 1));
        stop = from + meta.cursor;
      },
    });
    return { stop, fault };
  }

  #splitOnSpaces(text: string, end: number): number {
    for (const line of text.slice(0, end).split("\n").slice(0, -1)) {
      const words = line.match(/"[^"]*"|\S+/g) ?? [""];
      const cells = words.map((word) => word.replace(/^"(.*)"$/, "$1"));
      this.#visitCells(cells, line);
    }
    return end;
  }

  #visitCells(cells: string[], raw: string): void {
    if (cells.length > MOST_COLUMNS) throw this.#tooWide();
    this.#visit(this.#fields.hold(cells, this.#line, raw.replace(/\r$/, "")));
    // Quotes may hold line breaks.
    this.#line += raw.includes("\n") ? raw.split("\n").length : 1;
  }

  #tooWide(): LimitError {
    return new LimitError(
      `${this.#name} line ${this.#line} has over ${MOST_COLUMNS} columns. Put each sample on a line.`,
      { file: this.#name, line: this.#line },
    );
  }
}

/** Where `sign` next occurs; the text's length if it does not. */
function find(text: string, sign: string, from: number): number {
  const at = text.indexOf(sign, from);
  return at < 0 ? text.length : at;
}

/**
 * Passes the quotes of a line that ends at `stop`, from the one at `first` on. Returns the next quote after the line,
 * or -1 if any of them stands anywhere but around a field.
 */
function passQuotes(text: string, bounds: Int32Array, first: number, stop: number): number {
  let quote = first;
  for (let column = 0; quote < stop; column++) {
    const last = bounds[column + 1] - 2;
    if (quote > last) continue;
    if (quote !== bounds[column] || find(text, '"', quote + 1) !== last) return -1;
    // Where one field is quoted, the next one usually is too.
    const nextField = last + 2;
    quote = text.charCodeAt(nextField) === QUOTE ? nextField : find(text, '"', last + 1);
  }
  return quote;
}

/** Leaves only LF and CRLF as line endings. A CR at the very end waits for the next chunk. */
function normalise(text: string): string {
  const unmarked = text.includes("\uFEFF") ? text.replaceAll("\uFEFF", "") : text;
  if (!unmarked.includes("\r") || !/\r[^\n]/.test(unmarked)) return unmarked;
  return unmarked.replace(/\r\r\n|\r(?=[^\r\n]|\r[^\n])/g, "\n");
}
