import { readFileSync } from "node:fs";
import { readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { createSeries } from "@mrpyca/series";
import { buildPyramid, fullSearch, mrPyca, simplify } from "@mrpyca/solvers";
import { DATA } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

const entries = await Promise.all(
  JSON.parse(readFileSync(`${DATA}/optimum.json`, "utf8")).map(async (entry) => {
    const { series } = await readRecording(await openFile(`${DATA}/${entry.file}`), {
      columns: entry.columns,
      time: "none",
    });
    return {
      ...entry,
      series: createSeries({ channels: series.channels.map((values) => values.subarray(0, entry.rows)) }),
    };
  }),
);
const cases = entries.flatMap((entry) =>
  Object.entries(entry.error).map(([count, least]) => ({ ...entry, segments: Number(count), least })),
);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

it("simplify has mean fidelity of 99 and none under 97 on all 34 cases", () => {
  const fidelities = cases.map(
    ({ series, segments, scale, least }) => (100 * least) / simplify(series, { segments, scale }).error,
  );
  expect(fidelities).toHaveLength(34);
  expect(mean(fidelities)).toBeGreaterThanOrEqual(99);
  expect(Math.min(...fidelities)).toBeGreaterThanOrEqual(97);
});

it.each(cases.filter(({ rows, segments }) => rows * segments < 6e5))(
  "fullSearch reproduces $file at $segments",
  ({ series, segments, scale, least }) => {
    expect(fullSearch(series, { segments, scale }).error / least).toBeCloseTo(1, 7);
  },
);

it("a pyramid's levels have mean fidelity of 91, 3 points above mrPyca's", () => {
  const fidelities = entries.flatMap(({ series, scale }) =>
    buildPyramid(series, { scale })
      .levels.filter(({ indices }) => indices.length <= 1001)
      .map(({ indices, error }) => {
        const segments = indices.length - 1;
        const least = fullSearch(series, { segments, scale }).error;
        return [error, mrPyca(series, { segments, scale, rho: 0.25 }).levels[0].error].map(
          (own) => (100 * least) / own,
        );
      }),
  );
  const [ours, theirs] = [0, 1].map((side) => mean(fidelities.map((pair) => pair[side])));
  expect(ours).toBeGreaterThanOrEqual(Math.max(91, theirs + 3));
});
