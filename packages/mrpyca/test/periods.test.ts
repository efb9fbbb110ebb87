// Periods go from any command that finds them into any that reads rows.
import { readFileSync } from "node:fs";
import { createSeries } from "@mrpyca/series";
import { generate, mrpyca, scratchFolder } from "@mrpyca-tooling/testkit";
import { anomalies, motifs, pack, search, stats, unpack, when } from "mrpyca";
import { afterAll, describe, expect, it } from "vitest";
import { workbook } from "../../io/test/workbook.js";

const START = Date.parse("2024-03-01T00:00:00Z");
const timeAt = (minute) => new Date(START + 60_000 * minute).toISOString().slice(0, 19);
const [walk] = generate("walk", 3000);
/** Two pumps take turns, and each is on for 100 minutes in 300. */
const PLANT = [
  "time,pump,on,flow",
  ...Array.from(
    walk,
    (flow, row) => `${timeAt(row >> 1)},${row % 2 ? "=b" : "007"},${Number((row >> 1) % 300 < 100)},${flow.toFixed(2)}`,
  ),
].join("\n");
const ROOM = ["time,temp", ...Array.from({ length: 150 }, (_, row) => `${timeAt(10 * row)},${row}`)].join("\n");
const packed = async (text, options) => (await pack(new Blob([text]), options)).data;
const folder = scratchFolder(afterAll, {
  "plant.csv": PLANT,
  "site/plant.mrp": await packed(PLANT, { by: "pump" }),
  "site/room.mrp": await packed(ROOM),
});
const at = (name) => `${folder}/${name}`;
const [plant, room] = ["site/plant.mrp", "site/room.mrp"].map(at);
const { periods } = await when(plant, { where: "on = 1" });
const typed = (text) => new Blob([text]);
const rowsOf = (result) => result.stats.map(({ rows }) => rows);

describe("a table of periods", () => {
  it.each(["csv", "tsv", "json", "jsonl", "parquet", "arrow", "csv.gz"])(
    "comes back from %s, with or without rows",
    async (extension) => {
      const output = at(`periods.${extension}`);
      await when(plant, { where: "on = 1", output });
      const result = await stats(plant, { during: output, columns: "on" });
      expect(result).toMatchObject({
        stats: periods.map(({ group, startTime }) => ({ group, startTime, rows: 100, channels: { on: { min: 1 } } })),
        warnings: [],
      });
      await when(plant, { where: "on = 2", output });
      expect((await stats(plant, { during: output })).stats).toEqual([]);
    },
  );

  it.each([
    "startTime,endTime\n2024-03-01T01:00,2024-03-01T02:00",
    "\ufeffFrom;To;Why\r\n2024/03/01 01:00;2024/03/01 02:00;cleaning, then a test\r\n",
    "# by hand\nstart, end\n\n2024-03-01 02:00+01:00, 1 Mar 2024 02:00\n",
    "2024-03-01T01:00,2024-03-01T02:00\n",
    "sep=;\nvon;start;end\nx;01.03.2024 01:00;01.03.2024 02:00\n",
    "Stops; checked\n\nfrom,until\n3/1/2024 1:00,3/1/2024 2:00\n3/13/2024 1:00,3/13/2024 2:00\n",
    "from,until\n01/03/2024 01:00,01/03/2024 02:00\n13/03/2024,14/03/2024\n",
    "start\tend\n6\t12",
    '[{ "start_time": "2024-03-01T01:00Z", "end_time": "2024-03-01T02:00Z" }]',
  ])("may be typed as %j", async (text) => {
    expect((await stats(room, { during: typed(text) })).stats).toMatchObject([
      { rows: 7, channels: { temp: { min: 6, max: 12 } } },
    ]);
  });

  it.each([
    ["time,temp\n1,2\n", "no table of periods"],
    ["from,until\n2024-03-01,\n", "line 2 needs both"],
    ["from,until\n2024-03-01,2024-03-02\n01/02/2024,2024-03-02\n", 'line 3 has "01/02/2024", which is no time'],
    ["from,until\n13/03/2024,03/14/2024\n", 'line 2 has "13/03/2024", which is no time'],
    ["from,until\n2024-03-01\n", "line 2 has 1 cell"],
    ["from,until\n2024-03-02,2024-03-01\n", "period 1, which ends at"],
  ])("is refused as %j", async (text, fault) => {
    await expect(stats(room, { during: typed(text) })).rejects.toThrow(fault);
  });

  it("may be a workbook, with a title and cells that are dates", async () => {
    const during = workbook([["Stops"], ["from", "until"], [{ serial: 45352 + 1 / 24 }, { serial: 45352 + 2 / 24 }]]);
    expect((await stats(room, { during })).stats).toMatchObject([{ rows: 7, channels: { temp: { min: 6, max: 12 } } }]);
  });

  it("is doubted where its times are a spreadsheet's counts of days", async () => {
    expect(await stats(room, { during: typed("from,until\n45352.04,45352.08\n") })).toMatchObject({
      stats: [],
      warnings: [expect.stringContaining("bare numbers")],
    });
  });

  it("goes through a pipe, and is never written over", () => {
    const found = mrpyca(["when", "plant.csv", "--by", "pump", "--where", "on = 1", "-o", "-"], { cwd: folder });
    const measured = mrpyca(["stats", "site/plant.mrp", "--during", "-", "--json"], {
      cwd: folder,
      input: found.stdout,
    });
    expect(rowsOf(JSON.parse(measured.stdout))).toEqual(periods.map(() => 100));
    expect(mrpyca(["stats", "-", "--during", "-"], { input: ROOM }).stderr).toMatch(/Standard input cannot be both/);
    expect(mrpyca(["stats", "site", "--during", "plant.csv", "-o", "plant.csv"], { cwd: folder }).status).toBe(2);
  });
});

it("measures a table with a late row, and gives no advice on packing it", async () => {
  const [head, first, second, ...rest] = ROOM.split("\n");
  const late = [head, first, ...rest, second].join("\n");
  expect((await pack(typed(late))).warnings).toContainEqual(expect.stringContaining("came late"));
  const { stats: whole, warnings } = await stats(typed(late));
  expect([whole[0].rows, warnings.filter((warning) => warning.includes("came late"))]).toEqual([150, []]);
});

it("applies a period to the input that it names, and otherwise to all by its times", async () => {
  const [first] = periods;
  const seriesOf = async (during) =>
    (await stats(at("site"), { during })).stats.map(({ series, group, rows }) => [series, group, rows]);
  expect(await seriesOf([first])).toEqual([["plant.mrp", "007", 100]]);
  expect(await seriesOf([{ ...first, series: "other.mrp" }])).toEqual([
    ["plant.mrp", "007", 100],
    ["room.mrp", undefined, 10],
  ]);
  expect((await stats(plant, { during: [{ ...first, group: "c" }] })).warnings).toEqual([
    expect.stringContaining("no such group"),
  ]);
});

it("unpacks each period in turn, with its number and the offset in it", async () => {
  const during = [
    { startTime: timeAt(25), endTime: timeAt(40) },
    { startTime: timeAt(0), endTime: timeAt(30) },
  ];
  const linesOf = async (options) =>
    new TextDecoder()
      .decode((await unpack(room, { during, ...options })).data)
      .trim()
      .replaceAll(/2024-03-01T/g, "")
      .split("\n");
  expect(await linesOf({ until: timeAt(35), from: timeAt(15) })).toEqual([
    "time,temp,period,offset",
    "00:30:00,3,1,300",
    "00:20:00,2,2,1200",
    "00:30:00,3,2,1800",
  ]);
  expect((await linesOf({ step: "15min" })).slice(-3)).toEqual([
    "00:00:00,0,2,0",
    "00:15:00,1.5,2,900",
    "00:30:00,3,2,1800",
  ]);
  await unpack(plant, { during: periods, output: at("rows.parquet") });
  const { stats: all } = await stats(at("rows.parquet"), { by: "pump", columns: "on,period,offset" });
  expect(all[1]).toMatchObject({
    rows: 500,
    channels: { on: { min: 1 }, period: { min: 6, max: 10 }, offset: { min: 0, max: 5940 } },
  });
  await unpack(at("site"), { during: periods, output: at("tables/"), jobs: 2 });
  expect(
    ["plant", "room"].map(
      (name) =>
        readFileSync(at(`tables/${name}.csv`), "utf8")
          .trim()
          .split("\n").length,
    ),
  ).toEqual([1001, 1]);
});

describe.each([
  ["an archive", plant, {}],
  ["a table", at("plant.csv"), { by: "pump" }],
])("in %s", (_, input, reading) => {
  const shared = { ...reading, columns: "flow" };
  const isInside = (match) =>
    periods.some(({ group, start, end }) => group === match.group && start <= match.start && match.end <= end);

  it.each([{}, { distance: "dtw", window: 0.2 }, { stretch: "0.9:1.1" }])(
    "search gives the best windows within the periods, with %j",
    async (more) => {
      const query = { ...shared, ...more, rows: "180:240", exclusion: 0 };
      const [all, within] = [
        await search(input, { ...query, k: 3000 }),
        await search(input, { ...query, k: 9, during: periods }),
      ];
      expect(within.matches).toHaveLength(9);
      expect(within.matches.every(isInside)).toBe(true);
      if (!more.stretch) expect(within.matches).toEqual(all.matches.filter(isInside).slice(0, 9));
    },
  );

  it("mining sees the periods alone, and no window joins two that touch", async () => {
    const odd = await anomalies(input, { ...shared, length: 20, k: 8, during: periods });
    const alike = await motifs(input, { ...shared, length: 20, during: periods });
    expect(odd.anomalies.filter(isInside)).toHaveLength(8);
    expect((await stats(input, { ...reading, during: odd, columns: "on" })).stats).toMatchObject(
      odd.anomalies.map(() => ({ rows: 20, channels: { on: { min: 1 } } })),
    );
    expect(new Set(rowsOf(await stats(input, { ...reading, during: alike })))).toEqual(new Set([20]));
    const touching = [0, 30, 60].map((minute) => ({ startTime: timeAt(minute), endTime: timeAt(minute + 29) }));
    const { anomalies: whole } = await anomalies(input, {
      ...shared,
      group: "007",
      length: 30,
      k: 9,
      spacing: 0,
      during: touching,
    });
    expect(whole.map(({ start }) => start).sort((a, b) => a - b)).toEqual([0, 60, 120]);
  });
});

it("searches a range of a long archive as it does of a series", { tags: "long" }, async () => {
  const series = createSeries({
    channels: [generate("walk", 300_000)[0].map((value) => Math.round(100 * value) / 100)],
  });
  const during = [
    [5000, 5300],
    [5301, 5700],
    [60_000, 140_000],
    [299_000, 400_000],
  ].map(([start, end]) => ({ start, end }));
  const placesIn = async (input, more) =>
    (await search(input, { rows: [5200, 5456], k: 12, during, ...more })).matches.map(({ start }) => start);
  const { data } = await pack(series);
  for (const more of [{}, { distance: "dtw" }]) {
    expect(await placesIn(data, more)).toEqual(await placesIn(series, more));
    expect(await placesIn(data, more)).not.toContain(5200);
  }
});

describe("a recording's own clock", () => {
  const daysOf = async (text, options) =>
    (await stats(typed(text), { every: "1d", ...options })).stats.map(({ startTime, rows }) => `${startTime} ${rows}`);

  it("gets no Z where it has no zone", async () => {
    expect(periods[0].startTime).toBe("2024-03-01T00:00:00");
    expect((await stats(room, { zone: "Europe/Berlin" })).warnings).toEqual([expect.stringContaining("state no zone")]);
  });

  it("follows the offsets that its dates state", async () => {
    const text = [
      "time,x",
      "2024-10-26T23:30+02:00,1",
      "2024-10-27T00:30+02:00,2",
      "2024-10-27T02:30+01:00,3",
      "2024-10-27T23:30+01:00,4",
      "2024-10-28T00:30+01:00,5",
    ].join("\n");
    expect(await daysOf(text)).toEqual([
      "2024-10-26T00:00:00+02:00 1",
      "2024-10-27T00:00:00+02:00 3",
      "2024-10-28T00:00:00+01:00 1",
    ]);
    expect(await daysOf(text, { zone: "UTC" })).toEqual(["2024-10-26T00:00:00Z 2", "2024-10-27T00:00:00Z 3"]);
  });

  it("may be a time of day", async () => {
    const text = "time,x\n09:59:58,1\n09:59:59,2\n10:00:00,3\n10:00:01,4\n";
    expect(await daysOf(text, { every: "1h", from: "09:59:59" })).toEqual(["09:00:00 1", "10:00:00 2"]);
  });
});

describe("many inputs", () => {
  it("give the same on threads, and leave out those that lack the column", async () => {
    const [here, threaded] = [
      await when(at("site"), { where: "temp > 140", jobs: 1 }),
      await when(at("site"), { where: "temp > 140", jobs: 2 }),
    ];
    expect(threaded).toEqual(here);
    expect(here).toMatchObject({
      periods: [{ series: "room.mrp", start: 141 }],
      warnings: [expect.stringMatching(/^Left out plant.mrp/)],
    });
  });

  it("fail as one does where all lack it", async () => {
    await expect(when(at("site"), { where: "rpm > 1", jobs: 2 })).rejects.toMatchObject({
      name: "OptionError",
      code: "UNKNOWN_COLUMN",
      option: "where",
    });
  });
});

it("keeps users' names as text in tables and pictures", async () => {
  const text = "time,__proto__,<b>,mode\n0,1,2,constructor\n1,3,4,constructor\n2,5,6,=off\n3,7,8,=off\n";
  const options = { states: "mode", output: at("names.csv"), plot: at("names.svg") };
  await stats(typed(text), { ...options, measures: "max", every: 2 });
  expect(readFileSync(options.output, "utf8").trim().split("\n")).toEqual([
    "series,startTime,endTime,rows,__proto___max,<b>_max,mode_changes,mode_seconds_constructor,mode_seconds_=off",
    "input,0,1,2,3,4,0,2,0",
    "input,2,3,2,7,8,1,0,1",
  ]);
  expect(readFileSync(options.plot, "utf8")).toContain("&#60;b&#62;");
  await when(typed(text), { ...options, where: '"<b>" > 3' });
  expect(readFileSync(options.plot, "utf8")).not.toMatch(/<b>|NaN/);
});

it("unpacks one group, in periods too", async () => {
  const pumpsOf = async (options) => {
    const lines = new TextDecoder()
      .decode((await unpack(plant, { ...options, to: "jsonl" })).data)
      .trim()
      .split("\n");
    return lines.map((line) => JSON.parse(line).pump);
  };
  expect(await pumpsOf({ group: "=b" })).toEqual(Array(1500).fill("=b"));
  expect(await pumpsOf({ group: "=b", during: periods })).toEqual(Array(500).fill("=b"));
  expect(await pumpsOf({ group: "=b", during: [{ startTime: timeAt(0), endTime: timeAt(9) }] })).toEqual(
    Array(10).fill("=b"),
  );
  await expect(unpack(plant, { group: "c" })).rejects.toMatchObject({ code: "INVALID_OPTION", option: "group" });
});

it("tells the periods that have ended so far, of one input and of several", async () => {
  const series = createSeries({
    channels: { on: Float64Array.from({ length: 200_000 }, (_, row) => Number(row % 50_000 > 49_000)) },
  });
  const countsOf = async (input) => {
    const told = [];
    const { periods: all } = await when(input, {
      where: "on = 1",
      onProgress: ({ partial }) => told.push(partial.periods),
    });
    for (const own of told) expect(own).toEqual(all.slice(0, own.length));
    return [...new Set(told.map(({ length }) => length))];
  };
  const { data } = await pack(series);
  expect(await countsOf(data)).toEqual([1, 2, 3]);
  expect(await countsOf([data, data.slice()])).toEqual([4, 8]);
});

it("lists the periods so far for no caller that only copies or logs the progress", async () => {
  const copies = [];
  await when(plant, { where: "on = 1", onProgress: (progress) => copies.push({ ...progress }) });
  expect(copies.at(-1)).toEqual({ stage: "searching", file: "plant.mrp", share: 1 });
});
