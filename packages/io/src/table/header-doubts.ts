// Where the top of a table can be read in two ways, the user is told of the other, and of the options that lead to it.
import { counted, show, showOption } from "@mrpyca/series/internal";
import type { ReadOptions } from "../recording.js";
import { isComment, isTyped, kindOf } from "./cell-kinds.js";
import { epochUnitOf } from "./epochs.js";
import { bare, type SampleRow } from "./fields.js";

/** A first value is a start time if no other comes within this factor of it. */
const FAR_LARGER = 1000;
const JUDGED_ROWS = 20;
/** Columns. */
const NARROW = 4;

interface Found {
  readonly above: readonly SampleRow[];
  readonly body: readonly SampleRow[];
  readonly width: number;
  readonly names: readonly string[];
  readonly namesRow: SampleRow | undefined;
  readonly aligned: boolean;
}

export function headerDoubts(file: string, found: Found, { header, dataStart }: ReadOptions): string[] {
  const doubts = [
    header === undefined ? twoRowsOfNames(found) : undefined,
    dataStart === undefined ? startTimeAsValue(found) : undefined,
    header === undefined && dataStart === undefined ? rowsAbove(found) : undefined,
    surplusNames(found),
  ];
  return doubts.flatMap((doubt) => (doubt ? [`${file} ${doubt}`] : []));
}

function twoRowsOfNames({ above, namesRow, width, aligned }: Found): string | undefined {
  const upper = above.find(({ line }) => namesRow && line === namesRow.line - 1);
  if (!namesRow || upper?.cells.length !== namesRow.cells.length) return undefined;
  // A comment or a title may have as many words as a narrow table has columns.
  if (isComment(upper.cells) !== isComment(namesRow.cells) || (aligned && width <= NARROW)) return undefined;
  if (!upper.cells.slice(0, width).every((cell) => kindOf(cell) === "word")) return undefined;
  const asValue =
    width === 1 ? `, and if line ${namesRow.line} is then a value, ${showOption("dataStart", namesRow.line)}` : "";
  return (
    `line ${namesRow.line} was taken for the names, though line ${upper.line} could hold them too. ` +
    `If it does, give ${showOption("header", upper.line)}${asValue}.`
  );
}

/** Some wearables write the start in seconds since 1970, and then the rate, in each column above its samples. */
function startTimeAsValue({ body }: Found): string | undefined {
  const [first, ...rest] = body.slice(0, JUDGED_ROWS).map(({ cells }) => cells.map((cell) => Number(bare(cell))));
  const [start] = first ?? [];
  const isStart = rest.length > 1 && epochUnitOf([start]) && first.every((value) => value === start);
  if (!isStart || rest.some(([value]) => Math.abs(value) > start / FAR_LARGER)) return undefined;
  const [rate] = rest[0];
  const isRate = rate > 0 && Number.isInteger(rate) && rest[0].every((value) => value === rate);
  const advice = isRate
    ? `If it is, and line ${body[1].line} is the rate, give ${showOption("dataStart", body[2].line)} and ${showOption("rate", Number(rate))}`
    : `If it is, give ${showOption("dataStart", body[1].line)}`;
  return `line ${body[0].line}: ${show(bare(body[0].cells[0]))} looks like a start time, not a sample. ${advice}.`;
}

/** Settings each have a name of their own. Rows of numbers that share their first word are more likely a sensor's. */
function rowsAbove({ above }: Found): string | undefined {
  const filled = above.filter(({ cells }) => !isComment(cells) && cells.filter(isTyped).length > 1);
  const keys = filled.map(({ cells }) => cells.find((cell) => cell.trim() !== ""));
  if (new Set(keys).size === keys.length) return undefined;
  const lines = `lines ${filled[0].line}-${filled[filled.length - 1].line}`;
  return `${lines} look like rows of another table, and were not read. To read them, put them in a file of their own.`;
}

/** Cut at spaces, a name of two words moves all those after it. */
function surplusNames({ names, namesRow, width, aligned }: Found): string | undefined {
  if (!aligned || !namesRow || names.length === width) return undefined;
  return (
    `line ${namesRow.line} has ${counted(names.length, "name")} over ${counted(width, "column")}, so some may stand ` +
    `over the wrong one. To go by number, give ${showOption("header", 0)}.`
  );
}
