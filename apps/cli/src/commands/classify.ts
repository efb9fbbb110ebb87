import type { Command } from "commander";
import { type ClassifyOptions, classify } from "mrpyca";
import { call, type Flags } from "../call.js";
import { addDistanceFlags } from "../flags.js";
import { print, printJson, say, warn } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("classify")
    .summary("label series by their nearest neighbour")
    .description(
      "Give each series of TEST the label of its nearest in TRAIN. Prints the labels, and says how many are wrong.",
    )
    .argument("<train>", "a UCR .tsv or sktime .ts file")
    .argument("<test>", "another")
    .option("--json", "print one JSON object");
  addDistanceFlags(command).action(run);
}

async function run(train: string, test: string, flags: Flags<ClassifyOptions>): Promise<void> {
  const result = await call(flags, (hooks) => classify([train, test], { ...flags, ...hooks }));
  if (flags.json) return printJson(result);
  const { errorRate, errors, predictions, known, warnings } = result;
  warn(warnings);
  print(predictions.join("\n"));
  say(`error rate ${errorRate.toFixed(4)}: ${errors} of ${predictions.length} series wrong, against ${known} known`);
}
