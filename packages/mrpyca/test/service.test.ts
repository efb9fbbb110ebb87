// What a program meets that calls the library all day.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { scratchFolder } from "@mrpyca-tooling/testkit";
import { anomalies, channelOf, fromObjects, inspect, motifs, open, pack, search, simplify, unpack } from "mrpyca";
import { describe, expect, it, onTestFinished } from "vitest";
import { readings, START, textOf } from "./readings.mjs";

const ROWS = readings(600);
const ARCHIVE = (await pack(ROWS)).data;
const BEFORE_ALL = { from: "2020-01-01", until: "2020-01-02" };

describe("an empty batch", () => {
  it("adds nothing to an archive", async () => {
    const output = `${scratchFolder(onTestFinished, { "a.mrp": ARCHIVE })}/a.mrp`;
    expect(await pack([], { output, append: true })).toMatchObject({ added: 0, rows: 600 });
    expect(new Uint8Array(readFileSync(output))).toEqual(ARCHIVE);
  });

  it.each(["[]", "", "time,temp,flow\n"])("may be the body %j of a request", async (body) => {
    const output = `${scratchFolder(onTestFinished, { "a.mrp": ARCHIVE })}/a.mrp`;
    const request = new Blob([body]).stream();
    expect(await pack(request, { output, append: true })).toMatchObject({ added: 0, rows: 600 });
  });

  it("may be the first", async () => {
    const output = `${scratchFolder(onTestFinished)}/a.mrp`;
    expect(await pack([], { output, append: true })).toMatchObject({ added: 0, rows: 0 });
    expect(await pack(ROWS, { output, append: true })).toMatchObject({ added: 600, rows: 600 });
  });

  it("has no matches, motifs or anomalies", async () => {
    expect((await search([], { query: ROWS.slice(0, 30) })).matches).toEqual([]);
    expect((await motifs([])).motifs).toEqual([]);
    expect((await anomalies([])).anomalies).toEqual([]);
  });
});

describe("an empty range", () => {
  it("of an open recording has no rows, batches or lines", async () => {
    const recording = await open(ARCHIVE);
    const series = await recording.read(BEFORE_ALL);
    expect([series.rows, channelOf(series, "flow").length]).toEqual([0, 0]);
    expect((await recording.read({ rows: [600, 700] })).rows).toBe(0);
    expect((await recording.batches(BEFORE_ALL).next()).done).toBe(true);
    expect(await recording.estimateRows(BEFORE_ALL)).toBe(0);
    await expect(recording.view({ ...BEFORE_ALL, width: 10 })).resolves.toBeDefined();
  });

  it("is a table with only its header, unless that is asked to be an error", async () => {
    expect(textOf((await unpack(ARCHIVE, BEFORE_ALL)).data)).toBe("time,temp,flow\n");
    await expect(unpack(ARCHIVE, { ...BEFORE_ALL, allowEmpty: false })).rejects.toMatchObject({ code: "NO_ROWS" });
  });

  it.each([
    ["rows", ROWS],
    ["an archive", ARCHIVE],
  ])("of %s has no anomalies", async (_, input) => {
    expect((await anomalies(input, { ...BEFORE_ALL, length: 60 })).anomalies).toEqual([]);
  });
});

describe("readings", () => {
  it("may lack a channel, bring a new one, and be sent twice", async () => {
    const output = `${scratchFolder(onTestFinished)}/a.mrp`;
    const batches = [
      [{ time: new Date(START), temp: 1, flow: 2 }],
      [{ time: new Date(START + 1000), temp: 3 }],
      [{ time: new Date(START + 1000), temp: 3 }],
      [{ time: new Date(START + 2000), flow: 4, rpm: 5 }],
    ];
    const added = [];
    for (const batch of batches) added.push((await pack(batch, { output, append: true })).added);
    expect(added).toEqual([1, 1, 0, 1]);
    const recording = await open(output);
    onTestFinished(() => recording.close());
    const { channels } = await recording.read();
    expect(channels.map((values) => values.join())).toEqual(["1,3,NaN", "2,NaN,4", "NaN,NaN,5"]);
  });

  it("keep infinite values and every digit of a bigint", async () => {
    const rows = [1, Number.NEGATIVE_INFINITY, Number.NaN].map((v, i) => ({
      time: 1709251200000000001n + BigInt(i),
      v,
    }));
    const { data, warnings } = await pack(rows);
    expect(warnings).toEqual([expect.stringMatching(/row 2: "-Infinity".* counts as missing/)]);
    expect(textOf((await unpack(data)).data)).toBe(
      "time,v\n1709251200000000001,1\n1709251200000000002,-inf\n1709251200000000003,\n",
    );
  });

  it("of several devices become groups", async () => {
    const mixed = ROWS.slice(0, 50).flatMap((row) => ["0042", "7"].map((device) => ({ device, ...row })));
    const recording = await open(mixed, { by: "device" });
    expect(recording.groups).toEqual(["0042", "7"]);
    expect((await recording.read({ group: "0042" })).rows).toBe(50);
    const dated = mixed.map((row) => ({ ...row, time: new Date(row.time) }));
    expect(fromObjects(dated, { time: "time", channels: ["temp"], by: ["device"] }).by[0].words).toEqual(["0042", "7"]);
  });
});

describe("a result survives JSON.stringify", () => {
  const roundTrip = (value) => JSON.parse(JSON.stringify(value));

  it.each([
    ["inspect", () => inspect(ARCHIVE)],
    ["pack", () => pack(ROWS)],
    ["search", () => search(ARCHIVE, { rows: [0, 60], values: true })],
    ["motifs", () => motifs(ARCHIVE, { length: 60, values: true })],
    ["anomalies", () => anomalies(ARCHIVE, { length: 60, values: true })],
    ["simplify", () => simplify(ARCHIVE, { segments: 9 })],
  ])("of %s", async (_, call) => {
    const result = await call();
    expect(roundTrip(result)).toEqual(result);
  });

  it("of an open recording, with arrays for its typed arrays", async () => {
    const recording = await open(ARCHIVE);
    expect(roundTrip(await recording.read({ rows: "0:2" })).channels[0]).toEqual([ROWS[0].temp, ROWS[1].temp]);
    const { value: batch } = await recording.batches({ rows: "0:2" }).next();
    for (const result of [batch, await recording.view({ width: 4 }), await recording.chart({ width: 4 })]) {
      expect(JSON.stringify(result)).not.toContain('"0":');
    }
  });
});

describe("a call", () => {
  it("that is stopped rejects with the reason, and leaves no file", async () => {
    const folder = scratchFolder(onTestFinished);
    const stop = new AbortController();
    const options = { output: `${folder}/a.mrp`, signal: stop.signal, onProgress: () => stop.abort("enough") };
    await expect(pack(ROWS, options)).rejects.toBe("enough");
    expect([existsSync(options.output), readdirSync(folder)]).toEqual([false, []]);
  });

  it("leaves open what it was given open", async () => {
    const recording = await open(`${scratchFolder(onTestFinished, { "a.mrp": ARCHIVE })}/a.mrp`);
    onTestFinished(() => recording.close());
    await search(recording, { rows: [0, 60] });
    await unpack(recording);
    expect((await recording.read({ rows: [590, 600] })).rows).toBe(10);
  });

  it("waits for another that appends to the same archive", async () => {
    const output = `${scratchFolder(onTestFinished)}/a.mrp`;
    const batches = [0, 1, 2, 3].map((i) => ROWS.slice(150 * i, 150 * (i + 1)));
    await Promise.all(batches.map((batch) => pack(batch, { output, append: true })));
    expect(textOf((await unpack(output)).data)).toBe(textOf((await unpack(ARCHIVE)).data));
  });
});
