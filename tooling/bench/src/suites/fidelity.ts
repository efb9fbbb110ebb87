import { readdirSync } from "node:fs";
import { douglasPeucker } from "@mrpyca/baselines";
import { createSeries, type Series } from "@mrpyca/series";
import { buildPyramid, createStreamSimplifier, fullSearch, mrPyca, simplify } from "@mrpyca/solvers";
import { DATA, generate, SHAPE_NAMES } from "@mrpyca-tooling/testkit";
import { load, loadReferences, type Reference } from "../data.js";
import { publish, table } from "../report.js";
import { mean } from "../timing.js";

type Case = Pick<Reference, "series" | "scale"> & { segments: number; least: number };

const EFFORTS = ["low", "medium", "high"] as const;
const SIZES = [10, 33, 100, 300];

function summary(fidelities: number[]): string {
  return `${mean(fidelities).toFixed(1)} (${Math.min(...fidelities).toFixed(1)})`;
}

function solved(series: Series, segments: number, scale: Case["scale"] = "std"): Case {
  return { series, segments, scale, least: fullSearch(series, { segments, scale }).error };
}

function byEffort(name: string, cases: Case[]): string[] {
  const fidelities = (effort: (typeof EFFORTS)[number]): number[] =>
    cases.map(
      ({ series, segments, scale, least }) => (100 * least) / simplify(series, { segments, scale, effort }).error,
    );
  return [name, String(cases.length), ...EFFORTS.map(fidelities).map(summary)];
}

function pyramids(references: Reference[]): string {
  const pairs = references.flatMap(({ series, scale }) =>
    buildPyramid(series, { scale })
      .levels.filter(({ indices }) => indices.length <= 1001)
      .map(({ indices, error }) => {
        const { segments, least } = solved(series, indices.length - 1, scale);
        return [error, mrPyca(series, { segments, scale, rho: 0.25 }).levels[0].error].map(
          (own) => (100 * least) / own,
        );
      }),
  );
  const [ours, theirs] = [0, 1].map((side) => summary(pairs.map((pair) => pair[side])));
  return `Over the ${pairs.length} levels of up to 1000 segments of the reference series, \`buildPyramid\` has ${ours}, and \`mrPyca\` at rho 1/4, run to each of those sizes, ${theirs}.`;
}

function streamedCount({ channels, rows, time }: Series, maxError: number[]): number {
  const stream = createStreamSimplifier({ maxError });
  let count = 0;
  for (let row = 0; row < rows; row++) {
    count += stream.push(
      channels.map((values) => values[row]),
      time?.[row],
    ).length;
  }
  return count + stream.flush().length;
}

function tolerances(recordings: Series[]): string {
  const rows = [0.1, 0.5].map((share) => {
    const ratios = recordings.map((series) => {
      const maxError = series.stats.map(({ deviation }) => share * deviation);
      const theirs = douglasPeucker(series, { maxError }).indices.length;
      return [simplify(series, { maxError }).indices.length, streamedCount(series, maxError)].map(
        (count) => (100 * count) / theirs,
      );
    });
    const sides = [0, 1].map((side) => ratios.map((pair) => pair[side]));
    return [`${share} deviations`, ...sides.map((own) => `${mean(own).toFixed(0)}% (${Math.max(...own).toFixed(0)}%)`)];
  });
  return table(["Tolerance", "`simplify`", "`createStreamSimplifier`"], rows);
}

export async function run(): Promise<void> {
  const references = await loadReferences();
  const files = readdirSync(`${DATA}/sensors`);
  const recordings = await Promise.all(files.map(async (file) => (await load(`sensors/${file}`)).series));
  const others = recordings
    .filter(
      ({ stats }, i) =>
        stats.every(({ missing }) => missing === 0) && !references.some(({ file }) => file.endsWith(files[i])),
    )
    .map(({ channels }) => createSeries({ channels: channels.map((values) => values.subarray(-8000)) }));
  const shapes = SHAPE_NAMES.flatMap((shape) =>
    [1, 3].map((width) => createSeries({ channels: generate(shape, 8000, width, 4100 + width) })),
  );
  const known = references.flatMap((each) =>
    Object.entries(each.error).map(([count, least]) => ({ ...each, segments: Number(count), least })),
  );
  const rows = [
    byEffort("Reference series", known),
    byEffort(
      "The other sensor files, last 8,000 rows",
      others.flatMap((series) => SIZES.map((segments) => solved(series, segments))),
    ),
    byEffort(
      "Bursts, steps, spikes and other shapes, 8,000 rows",
      shapes.flatMap((series) => SIZES.map((segments) => solved(series, segments))),
    ),
  ];
  publish(
    "fidelity",
    `${table(["Series", "Cases", "Low", "Medium (default)", "High"], rows)}\n\n${pyramids(references)}`,
  );
  publish("tolerance", tolerances(recordings));
}
