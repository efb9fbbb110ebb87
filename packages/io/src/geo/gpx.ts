import { InputError, LimitError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { SaxesParser } from "saxes";
import { DEEPEST_NESTING } from "../limits.js";
import type { ReadOptions, Recording } from "../recording.js";
import { asInputError } from "../source.js";
import { nanosOfIso } from "../table/dates.js";
import { checkPoint, fromLines, type Point } from "./lines.js";

/** A point, and where it stands in the text, with the white space before it. */
type Placed = { -readonly [Key in keyof Point]: Point[Key] } & { start: number; end: number };

/** Track segments and routes become runs. Writing cuts the dropped points out of the text, so all else stays. */
export function readGpx(name: string, document: string, options: ReadOptions): Recording {
  const text = document.trimStart();
  const lines: Placed[][] = [];
  const open: string[] = [];
  const parser = new SaxesParser();
  const place = (): string => `${name} line ${parser.line}`;
  const isPoint = (tag: string | undefined): boolean => tag === "trkpt" || tag === "rtept";
  let point: Placed | undefined;
  let content = "";

  parser.on("opentag", ({ name: qualified, attributes }) => {
    const tag = qualified.replace(/^.*:/, "");
    if (open.length === 0 && tag !== "gpx")
      throw new InputError(`${name} is XML, but not GPX: it starts with ${show(qualified)}.`);
    if (open.push(tag) > DEEPEST_NESTING)
      throw new LimitError(`${place()} nests elements over ${DEEPEST_NESTING} deep.`);
    content = "";
    if (point) return;
    if (tag === "trkseg" || tag === "rte" || (isPoint(tag) && lines.length === 0)) lines.push([]);
    if (!isPoint(tag)) return;
    const [lon, lat] = [attributes.lon, attributes.lat].map((value) => (value?.trim() ? Number(value) : Number.NaN));
    checkPoint(`${place()}: the point`, lon, lat);
    let start = text.lastIndexOf("<", parser.position - 1);
    while (/\s/.test(text[start - 1])) start--;
    point = { lon, lat, ele: Number.NaN, time: Number.NaN, start, end: start };
  });
  parser.on("text", (piece) => {
    content += piece;
  });
  parser.on("closetag", () => {
    const tag = open.pop();
    if (!point) return;
    if (isPoint(tag) && !open.some(isPoint)) {
      lines[lines.length - 1].push({ ...point, end: parser.position });
      point = undefined;
    } else if ((tag === "ele" || tag === "time") && isPoint(open.at(-1)) && content.trim() !== "") {
      point[tag] = tag === "ele" ? Number(content) : toMilliseconds(nanosOfIso(content));
      if (!Number.isFinite(point[tag])) throw new InputError(`${place()}: ${show(content)} is not a valid <${tag}>.`);
    }
  });
  try {
    parser.write(text).close();
  } catch (error) {
    throw asInputError(error, `${name} is not well-formed XML`);
  }

  const recording = fromLines(
    name,
    "gpx",
    lines.filter((points) => points.length > 0).map((points) => ({ points, ring: false })),
    options,
  );
  return {
    ...recording,
    async *excerpt(rows) {
      const kept = new Set([...Array.from(rows), ...(recording.geometry?.keep ?? [])]);
      const dropped = lines.flat().filter((_, row) => !kept.has(row));
      const pieces = [...dropped, { start: text.length }].map(({ start }, i) =>
        text.slice(dropped[i - 1]?.end ?? 0, start),
      );
      yield pieces.join("").replace(/^(<\?xml[^>]*encoding=["'])(?!utf-8)[^"']*/i, "$1UTF-8");
    },
  };
}

function toMilliseconds(nanos: bigint | undefined): number {
  return nanos === undefined ? Number.NaN : Number(nanos / 1000n) / 1000;
}
