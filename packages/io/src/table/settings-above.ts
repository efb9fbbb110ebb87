// What the lines above a table say of its rows: how far apart they are, and the units of its columns.
import { showOption } from "@mrpyca/series/internal";
import { isTyped } from "./cell-kinds.js";
import { bare, type SampleRow } from "./fields.js";
import type { TableOptions } from "./known-table.js";

interface Rate {
  readonly line: number;
  /** Rows a second. */
  readonly rate: number;
}

const SAMPLING =
  "(?:sampl[a-z]*|update|scan|frame|data|acquisition|output|record[a-z]*|log[a-z]*|time|horizontal|[hx])";
/** Only alone, or after one of those words: a baud rate and a filter's frequency are something else. */
const keyOf = (words: string): string => `(?:\\b${SAMPLING}[ _.-]?|^\\W*|\\t)(?:${words})(?![a-z])`;
/** The name, any unit in brackets, the number, and any unit behind that. */
const VALUE =
  "[ _]*(?:[([]([^)\\]]*)[)\\]])?[\\s:=,;]*(\\d+:\\d\\d:\\d\\d|\\d*[.,]?\\d+(?:e[-+]?\\d+)?)[ \\t]?([\\p{L}/]*)";
const RATE = new RegExp(keyOf("rate|freq(?:uency)?|fs") + VALUE, "iu");
const STEP = new RegExp(
  keyOf("interval|increment|period|step|delta[ _]?[xt]|dt|(?<=h ?|time ?)resolution") + VALUE,
  "iu",
);

/** What a unit multiplies its number by. In any other unit, the setting is not of time. */
const RATE_UNITS: readonly [RegExp, number][] = [
  [/^(hz|sps|fps|sa?(mples)?\/s(ec)?|)$/i, 1],
  [/^k(hz|sps|sa?\/s)$/i, 1e3],
  [/^M(Hz|SPS|Sa?\/s)$/, 1e6],
  [/^G(Hz|SPS|Sa?\/s)$/, 1e9],
];
const STEP_UNITS: readonly [RegExp, number][] = [
  [/^(s|sec(ond)?s?|)$/i, 1],
  [/^(ms(ec)?|milliseconds?)$/i, 1e-3],
  [/^([u\u00b5\u03bc]s(ec)?|microseconds?)$/i, 1e-6],
  [/^ns(ec)?$/i, 1e-9],
  [/^min(ute)?s?$/i, 60],
  [/^(h|hours?)$/i, 3600],
];
const UNITS_KEY = /^\W*((y|v|vertical|channel|phys[a-z]*)[ _]?)?units?([ _]?label)?\W*$/i;
const LONGEST_SETTING = 400;
/** Rates are the same if they differ by no more than this share, which a step of few digits may cause. */
const SAME_RATE = 1e-3;

/** For a table with no time. A setting may be misunderstood, so it is advised and not applied. */
export function rateWarnings(
  file: string,
  above: readonly SampleRow[],
  { rate: given, known }: TableOptions,
): string[] {
  const found = given === undefined && known?.time !== "none" ? (namedRate(above) ?? loneRate(above)) : undefined;
  if (!found || Math.abs(found.rate / (known?.rate ?? 0) - 1) <= SAME_RATE) return [];
  const now = known?.rate === undefined ? "it has no time column" : `the archive has ${known.rate}`;
  return [
    `${file} line ${found.line} seems to state ${found.rate} rows a second, and ${now}. If so, give ${showOption("rate", found.rate)}.`,
  ];
}

/** The value stands behind its name, or under it. */
function namedRate(above: readonly SampleRow[]): Rate | undefined {
  for (const [i, { cells, line }] of above.entries()) {
    const below = above[i + 1]?.cells ?? [];
    const settings = [cells.map(bare).join("\t"), ...cells.map((cell, c) => `${bare(cell)}\t${bare(below[c])}`)];
    const rate = settings.map((text) => rateIn(text.slice(0, LONGEST_SETTING))).find((each) => each > 0);
    if (rate !== undefined && Number.isFinite(rate)) return { line, rate: withoutNoise(rate) };
  }
  return undefined;
}

/** NaN if it states none. */
function rateIn(setting: string): number {
  return amountOf(RATE.exec(setting), RATE_UNITS) || 1 / amountOf(STEP.exec(setting), STEP_UNITS);
}

function amountOf(match: RegExpExecArray | null, units: typeof RATE_UNITS): number {
  if (!match) return Number.NaN;
  const [, unitBefore, number, unitBehind] = match;
  if (number.includes(":")) return number.split(":").reduce((seconds, part) => 60 * seconds + Number(part), 0);
  const factor = units.find(([unit]) => unit.test(unitBefore ?? unitBehind))?.[1];
  return Number(number.replace(",", ".")) * (factor ?? Number.NaN);
}

/** One over 2e-6 is 500000.00000000006. */
function withoutNoise(rate: number): number {
  const short = Number(rate.toPrecision(9));
  return Math.abs(short / rate - 1) < 1e-14 ? short : rate;
}

/** Motion capture writes the rate as a whole number on a line of its own, under a title. */
function loneRate(above: readonly SampleRow[]): Rate | undefined {
  const [title, number] = above.map(({ cells }) => cells.map(bare).filter(Boolean).join(" "));
  return /^[a-z ]+$/i.test(title) && /^[1-9]\d*$/.test(number)
    ? { line: above[1].line, rate: Number(number) }
    : undefined;
}

/** From a line such as `Y_Unit_Label,V,A`, whose first cell stands over the time or before all columns. Empty if there is none. */
export function unitsAbove(above: readonly SampleRow[], width: number): string[] {
  const cells = above.findLast((row) => UNITS_KEY.test(row.cells[0]))?.cells.map(bare) ?? [];
  const units = cells.slice(1, cells.findLastIndex(Boolean) + 1);
  if (units.length === 0 || units.some(isTyped)) return [];
  if (units.length === width) return units;
  return units.length === width - 1 ? ["", ...units] : [];
}
