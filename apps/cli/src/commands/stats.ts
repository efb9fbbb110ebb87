import { counted } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type StatsOptions, stats } from "mrpyca";
import { call } from "../call.js";
import { list } from "../flags.js";
import { describeStats } from "../print/stats.js";
import { addQuestionFlags, INPUTS, namesSeries, printAnswer, type QuestionFlags } from "../questions.js";

const HELP = `
The measures are count, min, max, mean, sum, std, first, last, median, pNN as in p95, integral and timeMean.
--columns picks the channels and states. A state gives its changes, and the time in each value.

Examples:
  mrpyca stats pump.mrp --every 1d --zone Europe/Berlin -o days.csv
  mrpyca stats pump.mrp --during hot.csv --columns flow --measures mean,p95`;

export function register(program: Command): void {
  const command = program
    .command("stats")
    .summary("measure by the hour, the day or the period")
    .description(
      "Measure each channel: by the calendar, in each of some periods, or over all rows. The answer is exact. An archive's stored sums stand in for its rows wherever they fit.",
    )
    .argument("<inputs...>", INPUTS)
    .optionsGroup("The measures:")
    .option("--every <time|rows>", "a row for each 15min, 1h, 1d, 1w, 1mo or 1y")
    .option("--measures <a,b>", "default count,min,max,mean", list);
  addQuestionFlags(command, {
    during: "a row for each of these periods; with --every, only their rows count",
    output: "the measures",
    plot: "draw the measures against time",
  })
    .addHelpText("after", HELP)
    .action(run);
}

async function run(paths: string[], flags: QuestionFlags<StatsOptions>): Promise<void> {
  const result = await call(flags, (hooks) => stats(paths, { ...flags, ...hooks }));
  const rows = result.stats.reduce((sum, own) => sum + own.rows, 0);
  const part = flags.every === undefined ? flags.during && "period" : "bucket";
  const summary = counted(rows, "row") + (part ? ` in ${counted(result.stats.length, String(part))}` : "");
  printAnswer(
    result,
    flags,
    () => describeStats(result.stats, { isWhole: !part, hasSeries: namesSeries(result.stats, paths) }),
    summary,
  );
}
