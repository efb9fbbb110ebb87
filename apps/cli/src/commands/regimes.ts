import { CHOICES, counted, duration, withFlags, wordShown } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type FoundRegime, type RegimesOptions, type RegimesResult, regimes } from "mrpyca";
import { callAndShow, type Flags } from "../call.js";
import { addReadFlags, choice, duringFlag } from "../flags.js";
import { PRINTED_PLACE, printedTable, withWords } from "../print/places.js";
import { print, say, warn } from "../terminal.js";

const HELP = `
Regimes that are alike share a label. A steady recording is one regime.

Examples:
  mrpyca regimes pump.mrp --plot regimes.svg
  mrpyca regimes pump.mrp --kind level --count 4 -o - | mrpyca stats pump.mrp --during -`;

const NAMED_CHANGES = 3;
/** Of more recordings and groups than this, only --json has the reasons. */
const MOST_REASONS = 10;

export function register(program: Command): void {
  const command = program
    .command("regimes")
    .summary("find where behaviour changed")
    .description(
      "Find change points: where the level or spread, the trend or the repeating shape changed, in which channels and by how much.",
    )
    .argument("<inputs...>", "recordings, their folders or URLs, or - for standard input; each is cut on its own")
    .optionsGroup("The regimes:")
    .addOption(choice("--kind <kind>", "what changes; default: what fits best", CHOICES.kind))
    .option("--count <count>", "this many regimes; default: as many as stand out from chance")
    .option("--min-length <rows|time>", "of a regime: 500 or 10min; default: by the recording's length and cycle")
    .optionsGroup("The rows:")
    .option("--rows <first:end>", "only these rows, counted from 0, without the end")
    .option("--from <time>", "only from this time")
    .option("--until <time>", "and up to this time, which is included")
    .addOption(duringFlag("only the rows of these periods"))
    .option("--group <name>", "only this group; default: each on its own")
    .option("--step <time|none>", "work on an even grid: 60, 500ms or 5min; none takes uneven rows as they are")
    .optionsGroup("Output:")
    .option(
      "-o, --output <path>",
      "write the regimes as a table: .csv, .tsv, .json, .jsonl, .parquet, .arrow, or - for a pipe",
    )
    .option("--plot <file.svg>", "draw the channels, with each regime in the colour of its label")
    .option("--json", "print one JSON object");
  addReadFlags(command).addHelpText("after", HELP).action(run);
}

async function run(paths: string[], flags: Flags<RegimesOptions>): Promise<void> {
  await callAndShow<RegimesResult>(
    flags,
    (hooks) => regimes(paths, { ...flags, ...hooks, allowEmpty: false }),
    printAnswer,
  );
}

/** A table that has been written is not printed as well. */
function printAnswer({ regimes: found, choices, kind, rows, seconds, written, warnings }: RegimesResult): void {
  warn(warnings);
  const hasSeries = choices.some(({ series }) => series !== choices[0].series);
  if (!written) {
    const table = printedTable(
      found,
      [
        ["series", ({ series }) => (hasSeries ? series : undefined)],
        ...PRINTED_PLACE.texts,
        ["label", ({ label }) => label],
      ],
      PRINTED_PLACE.numbers,
    );
    print(
      found.some(({ changes }) => changes.length > 0) ? withWords(table, "what changed", found.map(wordsOf)) : table,
    );
  }
  const ofKind = choices.every((own) => own.kind === kind) ? ` of ${kind}` : "";
  say(`${counted(found.length, "regime")}${ofKind} in ${counted(rows, "row")}, in ${duration(seconds)}`);
  for (const { series, group, why } of choices.length <= MOST_REASONS ? choices : []) {
    const owner = [hasSeries && series, group !== undefined && wordShown(group)].filter(Boolean).join(", ");
    say(`  ${owner && `${owner}: `}${withFlags(why)}`);
  }
}

function wordsOf({ changes }: FoundRegime): string {
  const more = changes.length > NAMED_CHANGES ? `; and ${changes.length - NAMED_CHANGES} more` : "";
  return (
    changes
      .slice(0, NAMED_CHANGES)
      .map(({ description }) => description)
      .join("; ") + more
  );
}
