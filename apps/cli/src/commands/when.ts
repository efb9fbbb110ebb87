import { setFlagsFromString } from "node:v8";
import { CHOICES, lengthOfPeriod, periodsCounted } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type WhenOptions, type WhenResult, when } from "mrpyca";
import { call } from "../call.js";
import { choice } from "../flags.js";
import { PRINTED_PLACE, printedTable } from "../print/places.js";
import { addQuestionFlags, INPUTS, namesSeries, printAnswer, type QuestionFlags } from "../questions.js";

const HELP = `
A condition has < <= > >= = !=, and, or, not, brackets, + - * /, abs(x), missing(x) and change(x, 5min).
A name with spaces goes in double quotes, and a state's word in single ones.

Examples:
  mrpyca when pump.mrp --where "temp > 80 and flow < 2" --for 10min --plot hot.svg
  mrpyca when archives/ --where "mode = 'run'" -o - | mrpyca stats archives/ --during -`;

export function register(program: Command): void {
  const command = program
    .command("when")
    .summary("find the periods in which a condition holds")
    .description(
      "Find the periods in which a condition holds. The answer is exact. Of an archive, only what its levels leave undecided is read.",
    )
    .argument("<inputs...>", INPUTS)
    .optionsGroup("The periods:")
    .option("--where <condition>", 'as in "temp > 80 and flow < 2"')
    .option("--ends <condition>", "a period goes on until a row satisfies this")
    .option("--bridge <time>", "join periods that are no further apart than this: 30s")
    .option("--for <time>", "then drop those that are shorter than this: 10min")
    .addOption(
      choice(
        "--certainty <kind>",
        "on a lossy archive: by the stored values (default), or the original's",
        CHOICES.certainty,
      ),
    );
  addQuestionFlags(command, {
    during: "only within these periods",
    output: "the periods",
    plot: "draw the channels, with the periods shaded",
  })
    .addHelpText("after", HELP)
    .action(run);
}

async function run(paths: string[], flags: QuestionFlags<WhenOptions>): Promise<void> {
  optimiseLess();
  const result = await call(flags, (hooks) => when(paths, { ...flags, ...hooks }));
  const { periods } = result;
  printAnswer(
    result,
    flags,
    () => (periods.length > 0 ? tableOf(periods, namesSeries(periods, paths)) : undefined),
    periodsCounted(periods),
  );
}

/**
 * The way down the levels is over before optimising its many functions would pay, and that takes a fifth of its time. A larger
 * budget leaves the compiler to the loops over rows. Later engines lack the flag, and would say so.
 */
function optimiseLess(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=600000");
}

function tableOf(periods: WhenResult["periods"], hasSeries: boolean): string {
  return printedTable(
    periods,
    [["series", ({ series }) => (hasSeries ? series : undefined)], ...PRINTED_PLACE.texts],
    [...PRINTED_PLACE.numbers, ["lasts", (period) => lengthOfPeriod(period)]],
  );
}
