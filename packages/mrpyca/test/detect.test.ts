// `detect` on files, folders and archives, at once and as they grow.
import { readFileSync, writeFileSync } from "node:fs";
import { scratchFolder, soundSignal } from "@mrpyca-tooling/testkit";
import { anomalies, detect, pack, stats, unpack } from "mrpyca";
import { afterAll, describe, expect, it, vi } from "vitest";

const START = Date.parse("2024-03-01T00:00:00Z");
const timeAt = (minute) => new Date(START + 60_000 * minute).toISOString().slice(0, 19);
const noise = soundSignal("noise", 20_000, 1);

/** Its flow is near 120, and near 1 in the rows of `stop`. */
function pump(first, end, stop = [0, 0], { zone = "", name = "flow" } = {}) {
  const lines = Array.from({ length: end - first }, (_, i) => {
    const row = first + i;
    const flow = (row >= stop[0] && row < stop[1] ? 1 : 120) + noise[row];
    return `${timeAt(row)}${zone},${(230 + noise[row + 10_000]).toFixed(2)},${flow.toFixed(2)}`;
  });
  return `time,volts,${name}\n${lines.join("\n")}\n`;
}

const PUMP = pump(0, 3000, [2000, 2200]);
const TWO = [
  "time,pump,flow",
  ...Array.from({ length: 6000 }, (_, row) => {
    const flow = row === 4001 ? 120 : (row % 2 ? 40 : 120) + noise[row];
    return `${timeAt(row >> 1)},${row % 2 ? "b" : "a"},${flow.toFixed(2)}`;
  }),
].join("\n");
const packed = async (text) => (await pack(new Blob([text]))).data;
const folder = scratchFolder(afterAll, {
  "pump.csv": PUMP,
  "pump.mrp": await packed(PUMP),
  "good.csv": pump(5000, 6000),
  "two.csv": TWO,
  "two.mrp": await packed(TWO),
  "site/north.csv": pump(0, 3000, [700, 701]),
  "site/south.csv": PUMP,
  "site/west.csv": pump(0, 1500),
});
const at = (name) => `${folder}/${name}`;
const STOP = { start: 2000, end: 2199, startTime: timeAt(2000), endTime: timeAt(2199), kind: "level" };

describe.each(["csv", "mrp"])("in a .%s file", (ending) => {
  const input = at(`pump.${ending}`);

  it.each([
    [{}, 3000],
    [{ rows: "1000:3000" }, 2000],
    [{ normal: at("good.csv") }, 3000],
    [{ normalRows: "100:600" }, 2500],
    [{ normalUntil: timeAt(499) }, 2500],
    [{ normalRows: [0, 500], from: timeAt(1800) }, 1200],
    [{ normalRows: "2500:3000", columns: "flow" }, 2500],
    [{ during: [{ startTime: timeAt(500), endTime: timeAt(2799) }] }, 2300],
  ])("the stop is found at the file's rows, with %j", async (options, rows) => {
    const result = await detect(input, options);
    expect(result).toMatchObject({ events: [{ ...STOP, series: `pump.${ending}` }], rows, warnings: [] });
    expect(result.events[0].description).toMatch(/^flow fell to -?[\d.]+, where it is usually 11\d to 12\d$/);
  });

  it("what lies outside the periods is not judged", async () => {
    const during = [{ startTime: timeAt(10), endTime: timeAt(1900) }];
    expect(await detect(input, { during })).toMatchObject({ events: [], rows: 1891 });
  });

  it("a range with no rows has no events", async () => {
    expect(await detect(input, { from: "2030-01-01" })).toMatchObject({
      events: [],
      series: 0,
      warnings: [expect.stringMatching(/no rows/)],
    });
  });

  it("each group is judged on its own", async () => {
    const two = at(`two.${ending}`);
    for (const options of [{}, { normalRows: "0:1000" }, { group: "b" }])
      expect((await detect(two, options)).events).toMatchObject([
        { group: "b", start: 4001, end: 4001, kind: "spike" },
      ]);
    expect((await detect(two, { group: "a" })).events).toEqual([]);
  });

  it.each([
    [{ normalRows: "0:3000" }, /normalRows.* takes all rows of .* for normal/],
    [{ normalRows: "0:5000" }, /normalRows.* within the 3000 rows/],
    [{ normalRows: "0:10" }, /too few to tell what is usual: 10 rows/],
    [{ normalUntil: "2020-01-01" }, /has no rows up to 2020-01-01/],
    [{ normalUntil: "soon" }, /"soon" is not a date/],
    [{ normal: at("two.csv") }, /lacks the channel "volts"/],
    [{ from: "2030-01-01", allowEmpty: false }, /has no rows from 2030/],
    [{ follow: true, k: 3 }, /follow.* cannot be used with/],
  ])("%j is refused", async (options, message) => {
    await expect(detect(input, options)).rejects.toThrow(message);
  });
});

it.each(["Z", "+05:30"])("times keep their zone %s", async (zone) => {
  const text = pump(0, 3000, [2000, 2200], { zone });
  for (const input of [new Blob([text]), await packed(text)])
    expect((await detect(input)).events).toMatchObject([{ startTime: timeAt(2000) + zone }]);
});

it.each(["", "Z"])("times of Parquet have a zone only if their column does: %j", async (zone) => {
  const output = at(`pump${zone}.parquet`);
  await unpack(await packed(pump(0, 3000, [2000, 2200], { zone })), { output });
  expect((await detect(output)).events).toMatchObject([{ startTime: timeAt(2000) + zone }]);
});

it("the events of a folder are ranked together, and one that lacks the range is named", async () => {
  const { events, series } = await detect(at("site"));
  expect([series, events.map((event) => [event.series, event.start]).sort()]).toEqual([
    3,
    [
      ["north.csv", 700],
      ["south.csv", 2000],
    ],
  ]);
  expect(events[0].score).toBeGreaterThan(events[1].score);
  expect((await detect(at("site"), { k: 1 })).events).toEqual(events.slice(0, 1));
  expect(await detect(at("site"), { from: timeAt(1500) })).toMatchObject({
    series: 2,
    warnings: [expect.stringMatching(/^west.csv has no rows from/)],
  });
});

it("events are periods, as a result and as a table", async () => {
  const result = await detect(at("pump.mrp"), { output: at("events.csv") });
  for (const during of [result, at("events.csv")])
    expect((await stats(at("pump.mrp"), { during })).stats).toMatchObject([
      { rows: 200, channels: { flow: { mean: expect.closeTo(1, 0) } } },
    ]);
  await detect(at("good.csv"), { output: at("none.csv") });
  expect((await stats(at("good.csv"), { during: at("none.csv") })).stats).toEqual([]);
});

it("says which channels have too few values to be judged", async () => {
  expect((await detect(new Blob([pump(0, 20)]))).warnings).toEqual([
    expect.stringMatching(/too few to judge "volts", "flow"/),
  ]);
});

describe("a picture", () => {
  const titles = (name) =>
    [...readFileSync(at(name), "utf8").matchAll(/font-size="12"[^>]*>([^<]*)/g)].map(([, title]) => title);

  it("shows the channel at fault beside what it usually does, and keeps its name as text", async () => {
    await detect(new Blob([pump(0, 3000, [2000, 2200], { name: "<b>" })]), { plot: at("events.svg") });
    expect(titles("events.svg")).toEqual([
      "&#60;b&#62;",
      expect.stringMatching(/^1\. &#60;b&#62; fell to/),
      "&#60;b&#62;, elsewhere",
    ]);
  });

  it("of anomalies shows the channel that differs, though it is the fifth", async () => {
    const lines = Array.from({ length: 1000 }, (_, row) =>
      [1, 2, 3, 4, 5]
        .map((c) => Math.sin(row / 5 + c) + noise[5 * row + c] / 50 + (c === 5 && row === 600 ? 9 : 0))
        .join(),
    );
    await anomalies(new Blob([`a,b,c,d,e\n${lines.join("\n")}`]), { length: 30, k: 1, plot: at("odd.svg") });
    expect([titles("odd.svg")[0], titles("odd.svg")[3]]).toEqual(["e", expect.stringMatching(/^1\. e, distance/)]);
  });
});

describe("following", () => {
  function started(input, options) {
    const stop = new AbortController();
    const told = [];
    const ended = detect(input, {
      ...options,
      follow: true,
      signal: stop.signal,
      onEvent: (event) => told.push(event),
    });
    const until = (count) => vi.waitFor(() => expect(told).toHaveLength(count), { timeout: 20_000 });
    return { told, until, ended, stop: () => stop.abort() };
  }

  it.each([
    {},
    { normalRows: "100:600" },
    { normalUntil: timeAt(499) },
    { normal: at("good.csv") },
    { from: timeAt(900) },
  ])("a table to its end gives the file's rows, with %j", async (options) => {
    const { told, ended } = started(at("pump.csv"), options);
    expect((await ended).events).toMatchObject([STOP]);
    expect(told).toMatchObject([
      { status: "begin", id: 1, row: expect.closeTo(2000, -1) },
      { status: "end", id: 1, ...STOP },
    ]);
  });

  it.each([{}, { normalRows: "100:1200" }, { from: timeAt(700) }])(
    "an archive sees what is appended, with %j",
    async (options) => {
      const output = at(`growing-${Object.keys(options)}.mrp`);
      await pack(new Blob([pump(0, 1000)]), { output });
      const { told, until, ended, stop } = started(output, options);
      await pack(new Blob([pump(1000, 2100, [2000, 2200])]), { output, append: true });
      await until(1);
      await pack(new Blob([pump(2100, 3000, [2000, 2200])]), { output, append: true });
      await until(2);
      stop();
      expect(told[1]).toMatchObject({ status: "end", ...STOP });
      expect((await ended).events).toMatchObject([STOP]);
    },
  );

  it("an archive that is replaced by a shorter one is an error, after its open event has ended", async () => {
    writeFileSync(at("replaced.mrp"), await packed(pump(0, 2100, [2000, 2200])));
    const { told, until, ended } = started(at("replaced.mrp"), {});
    const outcome = expect(ended).rejects.toThrow(/was replaced: it has 500 rows, and had 2100/);
    await until(1);
    await pack(new Blob([pump(0, 500)]), { output: at("replaced.mrp") });
    await outcome;
    expect(told[1]).toMatchObject({ status: "end", start: 2000, end: 2099 });
  });

  it("one group is watched alone, and a name that no row has yet is warned of", async () => {
    const resultFor = (group) => started(at("two.csv"), { group }).ended;
    expect(await resultFor("b")).toMatchObject({ events: [{ group: "b", start: 4001 }], warnings: [] });
    expect(await resultFor("B")).toMatchObject({
      events: [],
      warnings: [expect.stringMatching(/names "B", but .* only "a", "b"/)],
    });
  });

  it("says so if too few rows came to judge any", async () => {
    expect((await started(new Blob([pump(0, 100)]), {}).ended).warnings).toEqual([
      expect.stringMatching(/was not judged/),
    ]);
  });
});
