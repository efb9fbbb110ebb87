// Writes COUNT series into FOLDER, one change each, going round NAMES names: writer.mjs FOLDER PREFIX COUNT NAMES

import { createSeries } from "@mrpyca/series";
import { buildPyramid } from "@mrpyca/solvers";
import { stageSeries, updateIndexFolder } from "@mrpyca/store/node";

const [folder, prefix, count, names] = process.argv.slice(2);
for (let i = 0; i < Number(count); i++) {
  const series = createSeries({ channels: [[i, 0, i]] });
  const item = { name: prefix + (i % Number(names)), series, pyramid: buildPyramid(series), summary: series };
  await updateIndexFolder(folder, { put: [await stageSeries(folder, item)] });
  console.log(i);
}
console.log("done");
