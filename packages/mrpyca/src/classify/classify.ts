import { type LabelledSet, readLabelled } from "@mrpyca/io";
import { createIndex, findNearest } from "@mrpyca/search";
import { createSeries, InputError, type Series } from "@mrpyca/series";
import { allRows, channelVertices, counted, rebuildChannel, show } from "@mrpyca/series/internal";
import type { Control } from "../control.js";
import { locateOne } from "../inputs/locate.js";
import { parseOptions } from "../options/parse-options.js";
import { DISTANCE, distanceOptionsOf } from "../options/shared.js";
import type { Input } from "../types.js";
import type { ClassifyOptions, ClassifyResult } from "./types.js";

export async function run(
  input: readonly [train: Input, test: Input],
  options: ClassifyOptions,
): Promise<ClassifyResult> {
  const { settings, control } = parseOptions(options, DISTANCE);
  const distance = distanceOptionsOf(settings);
  if (!Array.isArray(input) || input.length !== 2) {
    throw new InputError(
      `classify takes a list of two inputs, the training set and the test set, but got ${show(input)}.`,
    );
  }
  const warnings: string[] = [];
  const train = await readClasses(input[0], "train", control, warnings);
  const test = await readClasses(input[1], "test", control, warnings);
  const [known, given] = [train, test].map(({ series }) => series[0].channels.length);
  if (known !== given)
    throw new InputError(`${train.name} has ${counted(known, "channel")}, but ${test.name} has ${given}.`, {
      file: test.name,
    });
  const index = createIndex(train.series);
  const predictions = test.series.map((series, i) => {
    control.report({ stage: "searching", share: i / test.series.length });
    return train.labels[findNearest(index, series, distance)[0].series];
  });
  const errors = predictions.filter((label, i) => label !== test.labels[i]).length;
  return { errorRate: errors / predictions.length, errors, predictions, known: train.series.length, warnings };
}

async function readClasses(
  input: Input,
  role: string,
  control: Control,
  warnings: string[],
): Promise<LabelledSet & { name: string }> {
  const source = await (await locateOne(input, role, control)).source();
  const { name } = source;
  const set = await readLabelled(source);
  if (set.regression) {
    throw new InputError(`${name} has numbers to predict (@targetLabel), not classes, so it cannot be classified.`, {
      file: name,
    });
  }
  const hasGaps = ({ stats }: Series): boolean => stats.some(({ missing }) => missing > 0);
  const gappy = set.series.filter(hasGaps).length;
  if (gappy > 0) warnings.push(`${name}: missing values in ${gappy} series were filled in along straight lines.`);
  return { ...set, name, series: set.series.map((series) => (hasGaps(series) ? filled(series) : series)) };
}

function filled(series: Series): Series {
  const rows = allRows(series.rows);
  const channels = series.channels.map((_, c) => rebuildChannel(series, c, channelVertices(series, c, rows)));
  return createSeries({ channels });
}
