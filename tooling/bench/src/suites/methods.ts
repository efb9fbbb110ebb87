import { basename } from "node:path";
import { createSeries } from "@mrpyca/series";
import { METHODS } from "@mrpyca/workflow/methods";
import { publishCharts } from "../chart.js";
import { available, load } from "../data.js";
import { publish, round, table } from "../report.js";
import { geometricMean, mean, race, timed } from "../timing.js";

const FILES = ["imu-fusion", "imu-walk", "skab-pump", "daphnet-gait", "nab-taxi", "nab-machine-temperature"].map(
  (name) => `sensors/${name}.csv`,
);
/** The examples of a like size. */
const STAND_INS = ["examples/seattle-hourly.csv", "examples/brittany.csv"];
const SEGMENTS = 300;
/** A method that takes longer than this is timed once. */
const SLOW_MS = 500;

/** Every method, at each effort if it has any. */
const ENTRANTS = METHODS.flatMap((method) => {
  const efforts = method.takes.includes("effort") ? ["low", "medium", "high"] : [undefined];
  return efforts.map((effort) => ({ method, effort }));
});

interface Outcome {
  method: string;
  milliseconds: number;
  fidelity: number;
}

/** One outcome for each entrant. */
async function runAllOn(file: string): Promise<Outcome[]> {
  const { channels, time } = (await load(file)).series;
  const runs = ENTRANTS.map(({ method, effort }) => {
    const task = (): number =>
      method.solve(createSeries({ channels, time }), { segments: SEGMENTS, effort } as never).error;
    const [error, once] = timed(task);
    return { method: method.name, error, milliseconds: once > SLOW_MS ? once : race([task], 9)[0] };
  });
  const [optimum] = runs.filter(({ method }) => method === "full-search");
  return runs.map(({ error, ...run }) => ({ ...run, fidelity: (100 * optimum.error) / error }));
}

function ranking(byFile: Outcome[][]): string {
  const rows = ENTRANTS.map(({ method, effort }, i) => {
    const fidelities = byFile.map((outcomes) => outcomes[i].fidelity);
    return [
      effort ? `${method.name}, ${effort} effort` : method.name,
      mean(fidelities).toFixed(1),
      Math.min(...fidelities).toFixed(1),
      round(geometricMean(byFile.map((outcomes) => outcomes[i].milliseconds))),
    ];
  });
  const bestFirst = rows.toSorted((a, b) => Number(b[1]) - Number(a[1]));
  return table(["Method", "Mean fidelity", "Worst", "Time, ms"], bestFirst);
}

/** The two LTTBs share a colour and long names are cut, which keeps the legend to one line. */
function legendName(method: string): string {
  const short: Record<string, string> = {
    "min-max-lttb": "lttb",
    "douglas-peucker": "douglas-p.",
    "swinging-door": "door",
  };
  return short[method] ?? method;
}

export async function run(): Promise<void> {
  const files = available(FILES, STAND_INS);
  const byFile: Outcome[][] = [];
  for (const file of files) byFile.push(await runAllOn(file));
  publish("methods", ranking(byFile));

  const legend = [...new Set(METHODS.map(({ name }) => legendName(name)))];
  const charts = byFile.map((outcomes, i) => ({
    title: basename(files[i]),
    label: "milliseconds",
    log: "x" as const,
    lines: legend.map((name) =>
      outcomes
        .filter(({ method }) => legendName(method) === name)
        .map(({ milliseconds, fidelity }) => [milliseconds, fidelity] as const),
    ),
  }));
  publishCharts("methods", `Fidelity against time, at ${SEGMENTS} segments`, legend, charts);
}
