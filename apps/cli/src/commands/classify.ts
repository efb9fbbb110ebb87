import { type LabelledSet, readLabelled } from "@mrpyca/io";
import { createIndex, findNearest } from "@mrpyca/search";
import { createSeries, InputError, type Series } from "@mrpyca/series";
import { allRows, channelVertices, counted, rebuildChannel } from "@mrpyca/series/internal";
import type { Command } from "commander";
import { openSource } from "../files.js";
import { addDistanceFlags, type DistanceFlags, distanceOptionsOf } from "../flags.js";
import { print, printJson, progressBar, say, warn } from "../terminal.js";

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

async function run(trainPath: string, testPath: string, flags: DistanceFlags & { json?: boolean }): Promise<void> {
  const options = distanceOptionsOf(flags);
  const warnings: string[] = [];
  const train = await readClasses(trainPath, warnings);
  const test = await readClasses(testPath, warnings);
  const known = train.series[0].channels.length;
  const given = test.series[0].channels.length;
  if (known !== given) {
    throw new InputError(`${trainPath} has ${counted(known, "channel")}, but ${testPath} has ${given}.`);
  }
  const index = createIndex(train.series);
  const progress = progressBar("classifying");
  const predictions = test.series.map((series, i) => {
    progress(i / test.series.length);
    return train.labels[findNearest(index, series, options)[0].series];
  });
  const errors = predictions.filter((label, i) => label !== test.labels[i]).length;
  const errorRate = errors / predictions.length;
  if (flags.json) return printJson({ errorRate, errors, predictions, warnings });
  warn(warnings);
  print(predictions.join("\n"));
  say(
    `error rate ${errorRate.toFixed(4)}: ${errors} of ${predictions.length} series wrong, against ${train.series.length} known`,
  );
}

async function readClasses(path: string, warnings: string[]): Promise<LabelledSet> {
  const set = await readLabelled(await openSource(path));
  if (set.regression) {
    throw new InputError(`${path} has numbers to predict (@targetLabel), not classes, so it cannot be classified.`);
  }
  const hasGaps = ({ stats }: Series): boolean => stats.some(({ missing }) => missing > 0);
  const gappy = set.series.filter(hasGaps).length;
  if (gappy > 0) warnings.push(`${path}: missing values in ${gappy} series were filled in along straight lines.`);
  return { ...set, series: set.series.map((series) => (hasGaps(series) ? filled(series) : series)) };
}

function filled(series: Series): Series {
  const rows = allRows(series.rows);
  const channels = series.channels.map((_, c) => rebuildChannel(series, c, channelVertices(series, c, rows)));
  return createSeries({ channels });
}
