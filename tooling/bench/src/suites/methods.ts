import { createSeries } from "@mrpyca/series";
import { METHODS } from "@mrpyca/workflow/methods";
import { type Points, publishCharts } from "../chart.js";
import { load } from "../data.js";
import { publish, round, table } from "../report.js";
import { geometricMean, mean, race, timed } from "../timing.js";

const FILES = [
  "imu-fusion.csv",
  "imu-walk.csv",
  "skab-pump.csv",
  "daphnet-gait.csv",
  "nab-taxi.csv",
  "nab-machine-temperature.csv",
];
const SEGMENTS = 300;

export async function run(): Promise<void> {
  const entries = METHODS.flatMap((method) =>
    (method.takes.includes("effort") ? ["low", "medium", "high"] : [undefined]).map((effort) => ({ method, effort })),
  );
  const results: Points[] = [];
  for (const file of FILES) {
    const { channels, time } = (await load(`sensors/${file}`)).series;
    const outcomes = entries.map(({ method, effort }) => {
      const task = (): number =>
        method.solve(createSeries({ channels, time }), { segments: SEGMENTS, effort } as never).error;
      const [error, once] = timed(task);
      return { error, milliseconds: once > 500 ? once : race([task], 9)[0] };
    });
    const least = outcomes[entries.findIndex(({ method }) => method.name === "full-search")].error;
    results.push(outcomes.map(({ error, milliseconds }) => [milliseconds, (100 * least) / error]));
  }
  const rows = entries.map(({ method, effort }, i) => {
    const [milliseconds, fidelities] = [0, 1].map((side) => results.map((points) => points[i][side]));
    return [
      `${method.name}${effort ? `, ${effort} effort` : ""}`,
      mean(fidelities).toFixed(1),
      Math.min(...fidelities).toFixed(1),
      round(geometricMean(milliseconds)),
    ];
  });
  publish(
    "methods",
    table(
      ["Method", "Mean fidelity", "Worst", "Time, ms"],
      rows.sort((a, b) => Number(b[1]) - Number(a[1])),
    ),
  );
  // The two LTTBs share a colour, which keeps the legend to one line.
  const names = METHODS.map(({ name }) => name).filter((name) => name !== "min-max-lttb");
  publishCharts(
    "methods",
    `Fidelity against time, at ${SEGMENTS} segments`,
    names.map((name) => name.replace("douglas-peucker", "douglas-p.").replace("swinging-door", "door")),
    results.map((points, i) => ({
      title: FILES[i],
      label: "milliseconds",
      log: "x",
      lines: names.map((name) => points.filter((_, k) => entries[k].method.name.replace("min-max-", "") === name)),
    })),
  );
}
