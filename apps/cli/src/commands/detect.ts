import { counted, duration, eventsCounted, figure } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type DetectOptions, type DetectResult, detect, type FoundEvent } from "mrpyca";
import { call, callAndShow, Exit, type Flags } from "../call.js";
import { addReadFlags, duringFlag, questionQueueFlag } from "../flags.js";
import { PRINTED_PLACE, printedTable, withWords } from "../print/places.js";
import { print, printJson, say, warn } from "../terminal.js";

const HELP = `
A score means the same on every signal, and a sound recording seldom reaches 1. Reach for this command
before anomalies, which gives the exact discords of one length.

Examples:
  mrpyca detect pump.mrp --plot faults.svg
  mrpyca detect today.csv --normal good.mrp --fail
  tail -n +1 -f log.csv | mrpyca detect - --follow`;

/** The exit code of --fail. */
const EVENT_FOUND = 3;
const NAMED_CHANNELS = 3;

export function register(program: Command): void {
  const command = program
    .command("detect")
    .summary("find faults, with no settings, and keep watching")
    .description(
      "Find events: spikes, wrong levels, noise, flat stretches, odd shapes and channels that part from each other. Each has its rows, its kind and the channels at fault.",
    )
    .argument("<inputs...>", "recordings, their folders or URLs, or - for standard input; each is judged on its own")
    .optionsGroup("What is known to be good (default: what is usual in each recording):")
    .option("--normal <file>", "all of this recording")
    .option("--normal-rows <first:end>", "these rows of each recording, counted from 0, without the end")
    .option("--normal-until <time>", "its rows up to this time, which is included")
    .optionsGroup("The rows:")
    .option("--follow", "keep watching a pipe or a growing archive; print JSON as each event begins and ends")
    .option("--rows <first:end>", "only these rows")
    .option("--from <time>", "only from this time")
    .option("--until <time>", "and up to this time, which is included")
    .addOption(duringFlag("only the rows of these periods"))
    .option("--group <name>", "only this group; default: each on its own")
    .option("--step <time|none>", "work on an even grid: 60, 500ms or 5min; none takes uneven rows as they are")
    .optionsGroup("The answer:")
    .option("--threshold <score>", "the least score of an event; default 1")
    .option("-k <count>", "this many events, whatever their scores")
    .option("--fail", `exit with ${EVENT_FOUND} if an event reaches the threshold`)
    .addOption(questionQueueFlag())
    .optionsGroup("Output:")
    .option("-o, --output <path>", "write the events as a table: .csv, .tsv, .json, .jsonl, .parquet or .arrow")
    .option("--plot <file.svg>", "draw the channels at fault, beside what they usually do")
    .option("--json", "print one JSON object");
  addReadFlags(command).addHelpText("after", HELP).action(run);
}

async function run(paths: string[], flags: Flags<DetectOptions>): Promise<void> {
  const { failed } = await (flags.follow ? follow(paths, flags) : detectOnce(paths, flags));
  if (failed) throw new Exit(EVENT_FOUND, "An event was found.");
}

/** After a signal it prints the events of the recordings that are done, and writes no file. */
function detectOnce(paths: string[], flags: Flags<DetectOptions>): Promise<DetectResult> {
  return callAndShow<DetectResult>(
    flags,
    (hooks) => detect(paths, { ...flags, ...hooks, allowEmpty: false }),
    (result) => printAnswer(result, flags),
  );
}

/** It also ends once nothing reads its lines. */
async function follow(paths: string[], flags: Flags<DetectOptions>): Promise<DetectResult> {
  const closed = new AbortController();
  process.stdout.once("error", () => closed.abort());
  let events = 0;
  const onEvent: DetectOptions["onEvent"] = (event) => {
    if (event.status === "begin") events++;
    printJson(event);
  };
  const result = await call<DetectResult, DetectResult>(flags, (hooks) =>
    detect(paths, { ...flags, ...hooks, signal: AbortSignal.any([hooks.signal, closed.signal]), onEvent }),
  );
  say(`${counted(events, "event")} in ${counted(result.rows, "row")}`);
  return result;
}

function printAnswer(result: DetectResult, { output }: DetectOptions): void {
  const { events, final, threshold, rows, series, seconds, warnings } = result;
  warn(warnings);
  const judged = `${counted(rows, "row")}${series > 1 ? ` of ${series} recordings` : ""}`;
  if (!final) print(`Not final: ${counted(series, "recording")} judged so far.`);
  if (output !== "-" || !final) {
    if (events.length > 0) print(tableOf(result));
    else if (final) print(`No event: nothing in ${judged} scores ${figure(threshold)} or more.`);
  }
  const found = eventsCounted(events, threshold);
  say(
    final
      ? `${found} in ${judged}, in ${duration(seconds)}`
      : `stopped after ${duration(seconds)}; no file was written`,
  );
}

function tableOf({ events, series }: DetectResult): string {
  const table = printedTable(
    events,
    [
      ["series", (event) => (series > 1 ? event.series : undefined)],
      ...PRINTED_PLACE.texts,
      ["kind", ({ kind }) => kind],
    ],
    [...PRINTED_PLACE.numbers, ["score", ({ score }) => score.toFixed(2)]],
  );
  return withWords(table, "what happened", events.map(wordsOf));
}

function wordsOf({ description, channels }: FoundEvent): string {
  const shares = channels.slice(0, NAMED_CHANNELS).map(({ name, share }) => `${name} ${Math.round(100 * share)}%`);
  const more = channels.length > NAMED_CHANNELS ? ` and ${channels.length - NAMED_CHANNELS} more` : "";
  return channels.length > 1 ? `${description} (${shares.join(", ")}${more})` : description;
}
