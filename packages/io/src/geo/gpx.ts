import { InputError, LimitError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { SaxesParser } from "saxes";
import { DEEPEST_NESTING } from "../limits.js";
import { asInputError } from "../parser-error.js";
import type { ReadOptions, Recording } from "../recording.js";
import { checkPoint, fromLines, isReserved, millisecondsOf, type Point, rowsToWrite } from "./lines.js";

/** A point, and where it stands in the text, with the white space before it. */
type Placed = { -readonly [Key in keyof Point]: Point[Key] } & { start: number; end: number };

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?$/i;

/** Track segments and routes become runs. Writing cuts the dropped points out of the text, so all else stays. */
export function readGpx(name: string, document: string, options: ReadOptions): Recording {
  const text = document.trimStart();
  const runs = new PointParser(name, text).parse();
  const lines = runs.filter((points) => points.length > 0).map((points) => ({ points, ring: false }));
  const recording = fromLines(name, "gpx", lines, options);
  return {
    ...recording,
    async *excerpt(rows) {
      const kept = rowsToWrite(recording, rows);
      const dropped = runs.flat().filter((_, row) => !kept.has(row));
      yield declaringUtf8(withoutPoints(text, dropped));
    },
  };
}

function withoutPoints(text: string, dropped: readonly Placed[]): string {
  const pieces: string[] = [];
  let from = 0;
  for (const { start, end } of dropped) {
    pieces.push(text.slice(from, start));
    from = end;
  }
  return pieces.join("") + text.slice(from);
}

/** Text is always written as UTF-8. */
function declaringUtf8(xml: string): string {
  return xml.replace(/^(<\?xml[^>]*encoding=["'])(?!utf-8)[^"']*/i, "$1UTF-8");
}

function isPoint(tag: string | undefined): boolean {
  return tag === "trkpt" || tag === "rtept";
}

class PointParser {
  readonly #name: string;
  readonly #text: string;
  readonly #parser = new SaxesParser();
  readonly #runs: Placed[][] = [];
  /** The elements that are open, without their namespaces. */
  readonly #open: string[] = [];
  #point: Placed | undefined;
  /** The text since the last tag. */
  #content = "";

  constructor(name: string, text: string) {
    this.#name = name;
    this.#text = text;
  }

  /** The points of each segment and route. */
  parse(): Placed[][] {
    this.#parser.on("opentag", ({ name, attributes }) => this.#openTag(name, attributes));
    this.#parser.on("closetag", () => this.#closeTag());
    for (const event of ["text", "cdata"] as const) {
      this.#parser.on(event, (piece) => {
        this.#content += piece;
      });
    }
    try {
      this.#parser.write(this.#text).close();
    } catch (error) {
      throw asInputError(error, this.#name, "is not well-formed XML");
    }
    return this.#runs;
  }

  get #place(): string {
    return `${this.#name} line ${this.#parser.line}`;
  }

  #openTag(qualified: string, attributes: Record<string, string>): void {
    const tag = qualified.replace(/^.*:/, "");
    if (this.#open.length === 0 && tag !== "gpx") {
      throw new InputError(`${this.#name} is XML, but not GPX: it starts with ${show(qualified)}.`, {
        file: this.#name,
      });
    }
    this.#open.push(tag);
    if (this.#open.length > DEEPEST_NESTING) {
      throw new LimitError(`${this.#place} nests elements over ${DEEPEST_NESTING} deep.`);
    }
    this.#content = "";
    if (this.#point) return;
    const startsRun = tag === "trkseg" || tag === "rte" || (isPoint(tag) && this.#runs.length === 0);
    if (startsRun) this.#runs.push([]);
    if (isPoint(tag)) this.#point = this.#startPoint(attributes);
  }

  #startPoint(attributes: Record<string, string>): Placed {
    const [lon, lat] = [attributes.lon, attributes.lat].map((value) => (value?.trim() ? Number(value) : Number.NaN));
    checkPoint(`${this.#place}: the point`, lon, lat);
    let start = this.#text.lastIndexOf("<", this.#parser.position - 1);
    while (/\s/.test(this.#text[start - 1])) start--;
    return { lon, lat, ele: Number.NaN, time: Number.NaN, start, end: start };
  }

  #closeTag(): void {
    const tag = this.#open.pop();
    const point = this.#point;
    if (!point) return;
    if (isPoint(tag) && !this.#open.some(isPoint)) {
      this.#runs[this.#runs.length - 1].push({ ...point, end: this.#parser.position });
      this.#point = undefined;
    } else if (tag !== undefined && this.#content.trim() !== "") {
      this.#readField(point, tag);
    }
    this.#content = "";
  }

  /** Any other element with text is an extra, however deep it lies among the extensions. */
  #readField(point: Placed, tag: string): void {
    if ((tag === "ele" || tag === "time") && isPoint(this.#open.at(-1))) {
      point[tag] = this.#readContent(tag);
      return;
    }
    const text = this.#content.trim();
    const key = isReserved(tag) || point.extras?.has(tag) ? `${this.#open.at(-1)}.${tag}` : tag;
    point.extras = new Map(point.extras).set(key, DECIMAL.test(text) ? Number(text) : text);
  }

  #readContent(tag: "ele" | "time"): number {
    const value = tag === "ele" ? Number(this.#content) : millisecondsOf(this.#content);
    if (Number.isFinite(value)) return value;
    throw new InputError(`${this.#place}: ${show(this.#content)} is not a valid <${tag}>.`);
  }
}
