import { CHOICES, counted, duration, figure, furthestFirst, showCount } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type ComparedPeriod, type OverlayOptions, type OverlayResult, overlay } from "mrpyca";
import { callAndShow, type Flags } from "../call.js";
import { addReadFlags, choice, duringFlag } from "../flags.js";
import { PRINTED_PLACE, printedTable, withWords } from "../print/places.js";
import { INPUTS, ZONE_FLAG } from "../questions.js";
import { print, say, warn } from "../terminal.js";

const HELP = `
With neither --every nor --during, each input is one period, or each of its groups. A distance is in
deviations of each channel, so all channels count alike.

Examples:
  mrpyca overlay taxi.csv --every 1d --clusters 2 --plot days.svg
  mrpyca overlay good/ today.csv --align shift --plot runs.svg
  mrpyca when pump.mrp --where "flow > 5" -o - | mrpyca overlay pump.mrp --during - --align stretch`;

const PRINTED_PERIODS = 20;
/** A period with less than this share of the typical one's values has that said. */
const WHOLE_SHARE = 0.95;

export function register(program: Command): void {
  const command = program
    .command("overlay")
    .summary("compare days or runs, and sort them into kinds")
    .description(
      "Lay periods over each other: which is typical, how far each is from that, and in which channel and from when it departs.",
    )
    .argument("<inputs...>", INPUTS)
    .optionsGroup("The periods:")
    .option("--every <time>", "one for each so long: 8h, 1d, 1w, 1mo or 1y; rows where there is no time")
    .addOption(duringFlag("these periods"))
    .option("--from <time>", "only from this time")
    .option("--until <time>", "and up to this time, which is included")
    .option("--rows <first:end>", "only these rows, counted from 0, without the end")
    .option("--group <name>", "only this group")
    .option(...ZONE_FLAG)
    .optionsGroup("The comparison:")
    .addOption(choice("--align <how>", "default: start, or dtw with --normalize and no --every", CHOICES.align))
    .option("--normalize", "z-normalise each period, so that only its shape counts")
    .option("--clusters <count|auto>", "sort the periods into so many kinds")
    .optionsGroup("Output:")
    .option(
      "-o, --output <path>",
      "write all periods as a table: .csv, .tsv, .json, .jsonl, .parquet, .arrow, or - for a pipe",
    )
    .option("--plot <file.svg>", "draw every period, the median with a band, and the furthest by name")
    .option("--json", "print one JSON object");
  addReadFlags(command).addHelpText("after", HELP).action(run);
}

async function run(paths: string[], flags: Flags<OverlayOptions>): Promise<void> {
  await callAndShow<OverlayResult>(
    flags,
    (hooks) => overlay(paths, { ...flags, ...hooks, allowEmpty: false }),
    printAnswer,
  );
}

/** A table that has been written is not printed as well. */
function printAnswer(result: OverlayResult): void {
  const { periods, clusters, silhouette, align, seconds, written, warnings } = result;
  warn(warnings);
  const hasSeries = periods.some(({ series }) => series !== periods[0].series);
  if (!written) print(tableOf(result, hasSeries));
  const shown =
    !written && periods.length > PRINTED_PERIODS
      ? `; the furthest ${PRINTED_PERIODS} are shown, and -o writes all`
      : "";
  say(`${counted(periods.length, "period")}, aligned by ${align}, in ${duration(seconds)}${shown}`);
  for (const [cluster, { size, typical }] of clusters.entries()) {
    const { series, group, start, startTime } = periods[typical];
    const name = [hasSeries && series, group, `from ${startTime ?? `row ${start}`}`].filter(Boolean).join(", ");
    say(clusters.length > 1 ? `  cluster ${cluster}: ${showCount(size)}; typical: ${name}` : `  typical: ${name}`);
  }
  if (silhouette !== undefined)
    say(`  silhouette ${silhouette.toFixed(2)}; clusters are plainly apart above 0.5, and hardly under 0.25`);
}

function tableOf({ periods, clusters, unit }: OverlayResult, hasSeries: boolean): string {
  const shown = furthestFirst(periods).slice(0, PRINTED_PERIODS);
  const lengthOf = (elapsed: number): string => {
    if (unit === "seconds") return elapsed === 0 ? "0 s" : (elapsed < 0 ? "-" : "") + duration(Math.abs(elapsed));
    return unit === "rows" ? counted(Math.round(elapsed), "row") : figure(elapsed);
  };
  const isPartial = shown.some(({ coverage }) => coverage < WHOLE_SHARE);
  const table = printedTable(
    shown,
    [["series", ({ series }) => (hasSeries ? series : undefined)], ...PRINTED_PLACE.texts],
    [
      ...(shown.some(({ startTime }) => startTime === null) ? PRINTED_PLACE.numbers : []),
      ["cluster", ({ cluster }) => (clusters.length > 1 ? String(cluster) : undefined)],
      ["distance", ({ distance }) => distance?.toFixed(3) ?? "none"],
      ["covers", ({ coverage }) => (isPartial ? `${Math.round(100 * coverage)}%` : undefined)],
      ["later by", ({ shift }) => (shift === undefined ? undefined : lengthOf(shift))],
    ],
  );
  const wordsOf = ({ departure }: ComparedPeriod): string => {
    if (!departure) return "";
    const { channel, direction, from, until, time } = departure;
    return `${channel} ${direction} the usual ${from === until ? "at" : `from ${lengthOf(from)} to`} ${lengthOf(until)}${time?.includes(":") ? ` (${time})` : ""}`;
  };
  return shown.some(({ departure }) => departure)
    ? withWords(table, "where it departs, from its start", shown.map(wordsOf))
    : table;
}
