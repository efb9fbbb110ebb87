// On the sensor files, `stats` and `when` agree with DuckDB.
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { referencePath, SENSOR_FILES, scratchFolder, skipWithout } from "@mrpyca-tooling/testkit";
import { inspect, open, pack, stats, unpack, when } from "mrpyca";
import { expect, it, onTestFinished } from "vitest";

const duck = await (await DuckDBInstance.create(":memory:")).connect();
const rowsOf = async (sql) =>
  (await duck.runAndReadAll(sql)).getRows().map((row) => row.map((cell) => (cell === null ? null : Number(cell))));
const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

const MEASURES = {
  count: "count(x)",
  min: "min(x)",
  max: "max(x)",
  mean: "favg(x)",
  sum: "fsum(x)",
  std: "stddev_pop(x)",
  first: "first(x order by t, n) filter (x is not null)",
  last: "last(x order by t, n) filter (x is not null)",
  median: "quantile_cont(x, 0.5)",
  p95: "quantile_cont(x, 0.95)",
};

it.for(SENSOR_FILES)("%s", async (file, test) => {
  skipWithout(test, [file]);
  const [archive, table] = ["a.mrp", "a.parquet"].map((name) => join(scratchFolder(onTestFinished), name));
  await pack(referencePath(file), { output: archive });
  await unpack(archive, { output: table });
  const recording = await open(archive);
  onTestFinished(recording.close);
  const { channels, epochUnit, rows, columns, groups } = recording;
  expect([rows, groups]).toEqual([(await inspect(referencePath(file))).rows, []]);

  const timeName = columns.find(({ role }) => role === "time")?.name;
  const { time } = await recording.read();
  const times = Array.from({ length: rows }, (_, row) => (time?.[row] ?? row) / (epochUnit === "ms" ? 1000 : 1));
  const span = times.at(-1) - times[0];
  const every = [86_400, 3600, 900, 10].find((own) => own < Math.abs(span) / 3) ?? 1;
  const clock = (await stats(archive, { rows: [0, 1] })).stats[0].startTime ?? "";
  const types = await duck.runAndReadAll(`from '${table}' limit 0`);
  const isStamp = timeName && /TIMESTAMP/.test(String(types.columnType(types.columnNames().indexOf(timeName))));
  const stamps = isStamp ? `epoch_ms(${quoted(timeName)}) / 1000` : "file_row_number";
  // A clock of two columns, or of bare numbers, is left aside.
  const options = isStamp
    ? { every, ...(/(Z|[+-]\d\d:\d\d)$/.test(clock) && { zone: "UTC" }) }
    : { every: 10_000, time: timeName && "none" };

  const fromSums = await stats(archive, { ...options, measures: Object.keys(MEASURES).slice(0, 6) });
  const fromRows = await stats(referencePath(file), { ...options, measures: Object.keys(MEASURES) });
  for (const { name } of channels) {
    const source = `(select ${quoted(name)}::double as x, ${stamps} as t, file_row_number as n from read_parquet('${table}', file_row_number = true))`;
    const expected = await rowsOf(
      `select ${Object.values(MEASURES)} from ${source} group by floor(t / ${options.every}) order by floor(t / ${options.every})`,
    );
    for (const { stats: buckets } of [fromSums, fromRows]) {
      expect(buckets.length).toBe(expected.length);
      const isOff = (value, m, b) =>
        value === null
          ? expected[b][m] && true
          : !(Math.abs(value - expected[b][m]) <= 1e-9 * Math.abs(expected[b][m]) + 1e-15);
      expect(
        buckets.flatMap((own, b) =>
          Object.values(own.channels[name]).flatMap((value, m) =>
            isOff(value, m, b) ? [[name, b, m, value, expected[b][m]]] : [],
          ),
        ),
      ).toEqual([]);
    }
    const [[threshold]] = await rowsOf(`select quantile_disc(x, 0.9) from ${source}`);
    if (threshold === null) continue;
    const during = await when(archive, { where: `${quoted(name)} >= ${threshold}` });
    const [[count]] = await rowsOf(`select count(*) from ${source} where x >= ${threshold}`);
    const inPeriods = await stats(archive, { during, columns: [name], measures: "count" });
    expect(
      inPeriods.stats.reduce((sum, own) => sum + own.rows, 0),
      name,
    ).toBe(count);
  }
});
